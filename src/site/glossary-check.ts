import { entryKey, isFinished } from '../catalog/catalog.js';
import { entryKindsOf, keyTextsIn } from '../catalog/entry-kind.js';
import { followsTerm, type Glossary, termsFor, termsIn } from '../catalog/glossary.js';
import { type Diagnostic, quote, warning } from '../diagnostics/diagnostics.js';
import { loadCatalogs } from '../project/catalogs.js';
import type { Site } from './site.js';

/** Warns of each of a locale's live translations that does not follow the glossary. */
export function checkGlossary({ catalogs, project }: Site, glossary: Glossary, locale: string): Diagnostic[] {
  const terms = termsFor(glossary, locale);
  if (terms.length === 0) return [];
  const keyTexts = keyTextsIn(catalogs.get(project.settings.sourceLocale));
  // In a catalog of version 1 only the notes tell what is prose, and the site's own copy has none.
  const withNotes = loadCatalogs(project, [], { locales: [locale], detail: 'all' });
  return (withNotes.get(locale) ?? []).flatMap((catalog) => {
    const kindOf = entryKindsOf(catalog);
    const prose = catalog.entries
      .filter((entry) => isFinished(entry) && kindOf(entry) !== 'not-prose')
      .map((entry) => ({ ...entry, text: kindOf(entry) === 'key' ? keyTexts.get(entryKey(entry)) : entry.id }));
    return prose.flatMap(({ id, text = '', plural = '', forms, line }) =>
      termsIn(`${text}\n${plural}`, terms, project.settings.expressionDelimiters)
        // Plural forms inflect a term, so one of them is enough.
        .filter((term) => !forms.some((form) => followsTerm(form, term)))
        .map(({ source, translation }) => {
          const rule =
            source === translation
              ? `keeps ${quote(source)} as it is`
              : `translates ${quote(source)} as ${quote(translation)}`;
          const message = `The translation of ${quote(id)} does not follow the glossary, which ${rule}. Correct one of the two.`;
          return warning('glossary-mismatch', message, { file: catalog.file, line: line || undefined });
        }),
    );
  });
}
