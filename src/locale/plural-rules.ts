import { evaluate, type Formula } from '../runtime/plural.js';
import { findLanguage } from './languages.js';
import { parseFormula } from './plural-formula.js';
import { PLURAL_TABLE } from './plural-table.js';

export interface PluralRule {
  /** How many forms a plural has. */
  count: number;
  formula: Formula;
  /** The index of the form to use for a whole number. */
  formOf: (n: number) => number;
}

const MAX_FORMS = 20;
const HEADERS = new Map(
  PLURAL_TABLE.flatMap(([header, locales]) => locales.split(' ').map((locale) => [locale, header] as const)),
);

/** The languages that have a known rule. */
export const LANGUAGES: ReadonlySet<string> = new Set([...HEADERS.keys()].filter((tag) => !tag.includes('-')));

/** The Plural-Forms header that a new catalog gets. A language with no rule of its own takes that of its parent. */
export function usualPluralHeader(locale: string): string {
  const [language = ''] = locale.split('-');
  const parent = findLanguage(language)?.parent ?? '';
  return HEADERS.get(locale) ?? HEADERS.get(language) ?? HEADERS.get(parent) ?? 'nplurals=2; plural=(n != 1);';
}

export function usualPluralRule(locale: string): PluralRule {
  const rule = parsePluralHeader(usualPluralHeader(locale));
  if (!rule) throw new Error(`The built-in plural rule for ${locale} is broken.`);
  return rule;
}

const rulesByHeader = new Map<string, PluralRule | undefined>();

/** Parses a Plural-Forms header. Returns `undefined` if it is malformed, or picks a form beyond `nplurals`. */
export function parsePluralHeader(header: string): PluralRule | undefined {
  if (!rulesByHeader.has(header)) rulesByHeader.set(header, readRule(header));
  return rulesByHeader.get(header);
}

function readRule(header: string): PluralRule | undefined {
  const count = Number(/nplurals\s*=\s*(\d+)/.exec(header)?.[1]);
  const formula = parseFormula(/\bplural\s*=([^;]*)/.exec(header)?.[1] ?? '');
  if (formula === undefined || !(count >= 1 && count <= MAX_FORMS)) return undefined;
  // Check that the formula stays in range for 0 to 1000, as gettext's msgfmt does.
  for (let n = 0; n <= 1000; n++) if (!(evaluate(formula, n) < count)) return undefined;
  return { count, formula, formOf: (n) => evaluate(formula, Math.abs(n)) };
}

/** For each form, the first few numbers that take it. */
export function exampleCounts({ count, formOf }: PluralRule): number[][] {
  const numbers = [...Array.from({ length: 201 }, (_, n) => n), 1000, 1_000_000];
  return Array.from({ length: count }, (_, form) => numbers.filter((n) => formOf(n) === form).slice(0, 4));
}

/**
 * Whether a form with these `exampleCounts` is translated from the source's singular. That may say "one", so it is no
 * use for a form that also covers 21, as in Russian.
 */
export function isSingularForm(counts: readonly number[]): boolean {
  return counts.at(-1) === 1;
}

const sourceRules = new Map<string, Intl.PluralRules>();

/** Whether a count takes the singular in the source text, which has only a singular and a plural. In French, 0 does. */
export function takesSingular(locale: string, n: number): boolean {
  let rules = sourceRules.get(locale);
  if (!rules) sourceRules.set(locale, (rules = new Intl.PluralRules([locale, 'en'])));
  return n === 1 || rules.select(n) === 'one';
}
