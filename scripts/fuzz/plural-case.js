import { entry } from '../../test/support/fixtures.js';
import { withPoEscapes } from './markup.js';

/** A catalog whose one plural has the forms `f0`, `f1` and so on. */
export function pluralCatalog(formula, count) {
  const header = entry('', `Plural-Forms: nplurals=${count}; plural=${formula};\n`);
  const forms = Array.from({ length: count }, (_, index) => `f${index}`);
  return withPoEscapes(header + entry('a', forms, { plural: 'b' }));
}

export function pluralPage(counts) {
  return counts
    .map((n) => `<l10n:n #num=${n}><l10n:singular>a</l10n:singular><l10n:plural>b</l10n:plural></l10n:n>`)
    .join(' ');
}
