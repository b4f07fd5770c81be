import type { Options } from '../config/options.js';
import { type Diagnostic, throwIfErrors } from '../diagnostics/diagnostics.js';
import type { Message } from '../message/message.js';
import { type Coverage, coverageOf } from '../site/coverage.js';
import { targetLocales } from '../project/project.js';
import { inspect, statusesIn } from './inspection.js';

export interface StatusOptions extends Options {
  /** Also gives the coverage of each page. */
  pages?: boolean;
}

export interface StatusResult {
  locales: (Coverage & { wordsLeft: number })[];
  /** Each page in each locale, the least translated first. */
  pages?: (Coverage & { page: string })[];
  diagnostics: Diagnostic[];
}

let segmenter: Intl.Segmenter | undefined;

function countWords({ singular, plural }: Message): number {
  const text = `${singular.id} ${plural?.id ?? ''}`.replace(/<[^<>]*>|%#?[\w.-]+%|&\w+;/g, ' ');
  // Scripts that put no spaces between words need a dictionary.
  if (!/[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff]/.test(text))
    return text.match(/[\p{L}\p{N}]\S*/gu)?.length ?? 0;
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
  return [...segmenter.segment(text)].filter(({ isWordLike }) => isWordLike).length;
}

/**
 * Counts each locale's translated, fuzzy, missing and invalid messages, and the words that are left.
 *
 * @example
 * const { locales } = await status({ input: 'dist' });
 */
export async function status({ pages, ...options }: StatusOptions = {}): Promise<StatusResult> {
  const keysByPage = new Map<string, string[]>();
  const inspection = await inspect(options, { onPage: pages ? (page, keys) => keysByPage.set(page, keys) : undefined });
  const { project, template, diagnostics } = inspection;
  const byPage: NonNullable<StatusResult['pages']> = [];

  const locales = targetLocales(project).map((locale) => {
    const statuses = statusesIn(inspection, locale, diagnostics);
    for (const [page, keys] of keysByPage)
      byPage.push({
        page,
        ...coverageOf(
          locale,
          keys.map((key) => statuses.get(key) ?? 'missing'),
        ),
      });
    let wordsLeft = 0;
    for (const [key, { message }] of template.messages)
      if ((statuses.get(key) ?? 'translated') !== 'translated') wordsLeft += countWords(message);
    return { ...coverageOf(locale, statuses.values()), wordsLeft };
  });
  byPage.sort((a, b) => a.percent - b.percent || b.messages - a.messages);
  return { locales, ...(pages && { pages: byPage }), diagnostics: throwIfErrors(diagnostics, project.settings.strict) };
}
