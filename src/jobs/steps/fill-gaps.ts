import { type Catalog, type Entry, entryKey, hasTranslation, isFuzzy } from '../../catalog/catalog.js';
import { entryKindsOf } from '../../catalog/entry-kind.js';
import { pluralRuleOf } from '../../catalog/header.js';
import { type Diagnostic, error, throwIfErrors } from '../../diagnostics/diagnostics.js';
import { exampleCounts, type PluralRule } from '../../locale/plural-rules.js';
import { loadCatalogs } from '../../project/catalogs.js';
import { type Project, targetLocales } from '../../project/project.js';
import { detached } from '../../text/detached.js';

/** An empty entry, with the text to translate for each of its forms. */
export interface Gap {
  entry: Entry;
  source: Pick<Entry, 'context' | 'id' | 'plural'>;
  texts: string[];
}

/** Finds each locale's empty entries. It keeps nothing else of the catalogs, which may be very large. */
export function findWork(project: Project, diagnostics: Diagnostic[]): { locale: string; file: string; gaps: Gap[] }[] {
  const { settings } = project;
  const catalogs = loadCatalogs(project, diagnostics, { detail: 'all' });
  const locales = targetLocales(project);
  for (const locale of locales)
    if (!catalogs.has(locale))
      diagnostics.push(error('missing-catalog', `There is no catalog for ${locale}. Run "html-l10n extract" first.`));
  throwIfErrors(diagnostics);

  const sourceEntries = (catalogs.get(settings.sourceLocale) ?? []).flatMap(({ entries }) => entries);
  const sourceTexts = new Map(
    sourceEntries
      .filter((entry) => hasTranslation(entry) && !isFuzzy(entry))
      .map((entry) => [entryKey(entry), entry.forms[0]]),
  );
  const work = locales.flatMap((locale) => {
    const [catalog] = catalogs.get(locale) ?? [];
    return catalog
      ? { locale, file: catalog.file, gaps: findGaps(catalog, pluralRuleOf(catalog, locale), sourceTexts) }
      : [];
  });
  return detached(work);
}

function findGaps(catalog: Catalog, rule: PluralRule, sourceTexts: ReadonlyMap<string, string | undefined>): Gap[] {
  // The source's singular may say "one", so it is no use for a form that also covers 21, as in Russian.
  const takesSingular = exampleCounts(rule).map((counts) => counts.includes(1) && counts.every((count) => count <= 1));
  const kindOf = entryKindsOf(catalog);
  return catalog.entries.flatMap((entry) => {
    const kind = kindOf(entry);
    const id = kind === 'key' ? sourceTexts.get(entryKey(entry)) : entry.id;
    if (entry.obsolete || hasTranslation(entry) || kind === 'not-prose' || !id?.trim()) return [];
    const { plural } = entry;
    return {
      entry,
      source: { ...entry, id },
      texts: plural === undefined ? [id] : takesSingular.map((isSingular) => (isSingular ? id : plural)),
    };
  });
}
