import { type Catalog, type Entry, entryKey, hasTranslation, isFuzzy } from '../../catalog/catalog.js';
import { entryKindsOf, type KeyTexts, keyTextsIn } from '../../catalog/entry-kind.js';
import { pluralRuleOf } from '../../catalog/header.js';
import { isMachineTranslation, withoutMachineMark } from '../../catalog/machine-mark.js';
import { hasMinorEdit, previousField } from '../../catalog/previous.js';
import { type Diagnostic, error, throwIfErrors } from '../../diagnostics/diagnostics.js';
import type { Gap } from '../../exchange/engines/gap.js';
import { exampleCounts, isSingularForm, type PluralRule } from '../../locale/plural-rules.js';
import { loadCatalogs } from '../../project/catalogs.js';
import { type Project, targetLocales } from '../../project/project.js';
import { detached } from '../../text/detached.js';
import { firstPageOf, pageTitles } from './page-titles.js';

export interface LocaleWork {
  locale: string;
  /** The catalog, as diagnostics name it. */
  file: string;
  rule: PluralRule;
  gaps: Gap[];
  /** How many reworded messages are not among the gaps. */
  reworded: number;
}

/** Finds each locale's entries to fill. It keeps nothing else of the catalogs, which may be very large. */
export function findWork(project: Project, takesStale: boolean, diagnostics: Diagnostic[]): LocaleWork[] {
  const { settings } = project;
  const catalogs = loadCatalogs(project, diagnostics, { detail: 'all' });
  const locales = targetLocales(project);
  for (const locale of locales)
    if (!catalogs.has(locale))
      diagnostics.push(error('missing-catalog', `There is no catalog for ${locale}. Run "html-l10n extract" first.`));
  throwIfErrors(diagnostics);

  const sourceTexts = keyTextsIn(catalogs.get(settings.sourceLocale));
  return locales.flatMap((locale) => {
    const [catalog] = catalogs.get(locale) ?? [];
    if (!catalog) return [];
    const rule = pluralRuleOf(catalog, locale);
    const all = findGaps(catalog, rule, sourceTexts, pageTitles(catalog, settings));
    const gaps = takesStale ? all : all.filter(({ entry }) => !hasTranslation(entry));
    return { locale, file: catalog.file, rule, gaps: detached(gaps), reworded: all.length - gaps.length };
  });
}

/** Whether an entry has a translation of an earlier wording. A person's is left to `accept` if only punctuation changed. */
function isReworded(entry: Entry): boolean {
  return isFuzzy(entry) && entry.previous !== '' && (isMachineTranslation(entry) || !hasMinorEdit(entry));
}

function findGaps(
  catalog: Catalog,
  rule: PluralRule,
  sourceTexts: KeyTexts,
  titleOf: (page: string) => string | undefined,
): Gap[] {
  const examples = exampleCounts(rule);
  const kindOf = entryKindsOf(catalog);
  const textOf = (entry: Entry | undefined): string | undefined => {
    if (!entry || entry.obsolete || kindOf(entry) === 'not-prose') return undefined;
    return kindOf(entry) === 'key' ? sourceTexts.get(entryKey(entry)) : entry.id;
  };
  return catalog.entries.flatMap((entry, index) => {
    const id = textOf(entry);
    if (!id?.trim() || (hasTranslation(entry) && !isReworded(entry))) return [];
    const page = firstPageOf(entry);
    const neighbour = (other: Entry | undefined): string | undefined =>
      other && firstPageOf(other) === page ? textOf(other) : undefined;
    const { plural } = entry;
    const forms =
      plural === undefined
        ? [{ text: id }]
        : examples.map((counts) => ({ text: isSingularForm(counts) ? id : plural, counts }));
    return {
      entry,
      id,
      forms,
      earlierId: hasTranslation(entry) ? previousField(entry, 'msgid') : undefined,
      details: {
        context: entry.context || undefined,
        pageTitle: titleOf(page),
        notes: `${entry.notes}\n${withoutMachineMark(entry).comments}`.split('\n').filter(Boolean),
        before: neighbour(catalog.entries[index - 1]),
        after: neighbour(catalog.entries[index + 1]),
      },
    };
  });
}
