import type L10n from './index.js';

/** New wordings of messages, by context (`""` for none) and then by the old text. */
export type Replacements = Readonly<Record<string, Readonly<Record<string, string>>>>;

/**
 * Makes `l10n` show the new wording of each message that is being renamed, and returns it.
 *
 * @example
 * const l10n = withReplacements(new L10n(table), { '': { Basket: 'Cart' } });
 */
export function withReplacements<Instance extends L10n>(l10n: Instance, replacements: Replacements): Instance {
  const translate = l10n.n.bind(l10n);
  // `t`, `x` and `tl` all call `n`, so wrapping it covers them too.
  l10n.n = (singular, plural, count, context, locale) => {
    const reword = (text: string): string => {
      const texts = replacements[context ?? ''] ?? {};
      return (Object.hasOwn(texts, text) && texts[text]) || text;
    };
    return translate(reword(singular), reword(plural), count, context, locale);
  };
  return l10n;
}
