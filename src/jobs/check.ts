import { entryKey } from '../catalog/catalog.js';
import type { Options } from '../config/options.js';
import { type Diagnostic, error, isError, quote, sortDiagnostics } from '../diagnostics/diagnostics.js';
import { displayPath } from '../files/access.js';
import { type Coverage, coverageOf } from '../site/coverage.js';
import { targetLocales } from '../project/project.js';
import { inspect, type Inspection, statusesIn } from './inspection.js';

export interface CheckOptions extends Options {
  /** Also warns of each visible text that nobody marked. */
  unmarked?: boolean;
}

export interface CheckResult {
  /** There is no error, and under `strict` no warning. */
  ok: boolean;
  locales: Coverage[];
  diagnostics: Diagnostic[];
}

/** One run of `extract` mends them all, so a longer list would only bury the other faults. */
const MOST_LISTED = 25;

/**
 * Checks that the catalogs are current and valid, and translated far enough. It writes nothing.
 *
 * @example
 * const { ok, diagnostics } = await check({ input: 'dist', minCoverage: 95 });
 */
export async function check({ unmarked, ...options }: CheckOptions = {}): Promise<CheckResult> {
  const inspection = await inspect(options, { unmarked });
  const { project, catalogs, template } = inspection;
  const { minCoverage, sourceLocale, strict } = project.settings;
  const found = [...inspection.diagnostics, ...template.diagnostics];
  if (catalogs.has(sourceLocale)) statusesIn(inspection, sourceLocale, found);

  const locales = targetLocales(project).map((locale) => {
    const coverage = coverageOf(locale, statusesIn(inspection, locale, found).values());
    found.push(...checkFreshness(inspection, locale));
    if (coverage.translated * 100 < minCoverage * coverage.messages) {
      const lacking = Math.ceil((minCoverage * coverage.messages) / 100) - coverage.translated;
      const message = `${locale} is ${coverage.percent}% translated, and must be ${minCoverage}%. Translate ${lacking} more.`;
      found.push(error('low-coverage', message, { file: catalogs.get(locale)?.[0]?.file }));
    }
    return coverage;
  });
  const diagnostics = sortDiagnostics(
    found.map((fault) => (fault.code === 'invalid-translation' ? { ...fault, severity: 'error' } : fault)),
  );
  return { ok: !diagnostics.some((fault) => strict || isError(fault)), locales, diagnostics };
}

function checkFreshness({ project, catalogs, template }: Inspection, locale: string): Diagnostic[] {
  const own = catalogs.get(locale) ?? [];
  const [first] = own;
  if (!first)
    return [
      error('missing-catalog', `There is no catalog for ${locale}. Run "html-l10n extract" with the same options.`),
    ];
  const { file } = first;
  const live = new Map(
    own
      .toReversed()
      .flatMap(({ entries }) => entries.filter((entry) => !entry.obsolete).map((entry) => [entryKey(entry), entry])),
  );
  const lacking = [...template.messages]
    .filter(([key, { message }]) => !live.has(key) || (message.plural && message.plural.id !== live.get(key)?.plural))
    .map(([, { message, references }]) =>
      error(
        'missing-message',
        `${quote(message.singular.id)} is in ${references[0]}, but not in this catalog. Run "html-l10n extract" with the same options.`,
        { file },
      ),
    );
  // The other domains of a locale hold messages that are not this site's.
  const written = project.files.get(locale)?.write;
  const ours =
    own.length === 1 ? first : own.find((catalog) => written !== undefined && catalog.file === displayPath(written));
  const stale = (ours?.entries ?? [])
    .filter((entry) => !entry.obsolete && !template.messages.has(entryKey(entry)))
    .map(({ id, line }) =>
      error('stale-message', `${quote(id)} is no longer on the site. Run "html-l10n extract" with the same options.`, {
        file,
        line: line || undefined,
      }),
    );
  return [lacking, stale].flatMap((faults) => {
    const [next] = faults.slice(MOST_LISTED);
    const rest = next
      ? [
          {
            ...next,
            message: `There are ${faults.length - MOST_LISTED} more such messages. Run "html-l10n extract" with the same options.`,
          },
        ]
      : [];
    return [...faults.slice(0, MOST_LISTED), ...rest];
  });
}
