import fc from 'fast-check';
import { entry, po } from '../support/fixtures.js';
import { workspace } from './workspace.js';

/** Seeded texts of one to four lines: words, with `pieces` between them. */
export function proseWith(pieces, count) {
  const word = fc.constantFrom('a', 'tea', 'Straße', 'чай', 'brewing', '2026');
  const text = fc.array(fc.oneof(word, fc.constant(' '), fc.constantFrom(...pieces)), {
    minLength: 20,
    maxLength: 90,
    size: 'max',
  });
  return fc.sample(text, { seed: 1, numRuns: count }).map((list) => `A ${list.join('')}z`);
}

/** A project whose German catalog `extract` has written anew, with `texts` as its translations. */
export async function rewrittenWith(texts) {
  const site = workspace({ 'l10n/de.po': po('de', ...texts.map((text, index) => entry(`Text ${index}`, text))) });
  await site.show('New', ...texts.map((_, index) => `Text ${index}`)).extract();
  return site;
}
