import { type Diagnostic, type Location, quote, warning } from '../diagnostics/diagnostics.js';
import { type PluralRule, takesSingular } from '../locale/plural-rules.js';
import { isPseudoLocale } from '../locale/tag.js';
import { ignoredLinksIn } from '../message/link-targets.js';
import type { Message } from '../message/message.js';
import { pseudoTranslate } from '../message/pseudo.js';
import { withNewWording, type Replacements } from '../message/replacements.js';
import { joinTextParts } from '../message/parts.js';
import type { Grammar } from '../message/checks.js';
import { mayHaveExpression, type ParsedTranslation, readTranslation } from '../message/translation.js';
import { formFor } from '../runtime/plural.js';
import { type Entry, hasTranslation, isFilled, isFuzzy } from './catalog.js';
import type { EntryIndex } from './entry-index.js';
import { entryFromFormerIds, type FormerEntry, wasSeveral } from './former-entries.js';
import { isStale } from './previous.js';
import { fromRaw } from './raw-entry.js';

/** A catalog, ready for look-ups. */
export interface IndexedCatalog {
  locale: string;
  file: string;
  rule: PluralRule;
  index: EntryIndex;
}

export interface TranslatorOptions extends Grammar {
  sourceLocale: string;
  includeFuzzy: boolean;
  includeStale: boolean;
  replacements: Replacements;
}

/** `stale` is a fuzzy entry that `includeStale` shows. */
export type Status = 'translated' | 'stale' | 'fuzzy' | 'missing' | 'invalid';

/** An entry that has a translation for a message. */
export interface Match {
  catalog: IndexedCatalog;
  entry: Entry;
  /** The entry's id is the mark's raw HTML, as other tools write it. */
  isRaw: boolean;
  /** The entry was made from those under the message's former ids, and some of them have no translation. */
  isPartial?: boolean;
}

export interface Translation extends ParsedTranslation {
  /** The entry that it came from. A pseudo-translation has none. */
  match?: Match;
  /** Its text equals the id, so the page can keep its own spelling. */
  repeatsSource?: boolean;
}

export function locationOf({ catalog, entry }: Match): Location {
  return entry.line > 0 ? { file: catalog.file, line: entry.line } : { file: catalog.file };
}

/** Gives messages their text in one locale, from the catalogs of its fallback chain. */
export class Translator {
  constructor(
    readonly locale: string,
    readonly chain: readonly IndexedCatalog[],
    private readonly options: TranslatorOptions,
  ) {}

  /** The first valid translation in the chain. Returns `undefined` if the page is to keep its source text. */
  translate(source: Message, count: number | undefined, diagnostics: Diagnostic[]): Translation | undefined {
    const renamed = withNewWording(source, this.options.replacements);
    const message = renamed ?? source;
    const isPlural = count !== undefined && !takesSingular(this.options.sourceLocale, count);
    let translation: Translation | undefined;
    for (const catalog of this.chain) {
      const match = this.match(catalog, message);
      if (!match || (isFuzzy(match.entry) && !this.options.includeFuzzy && !this.showsStale(match, message))) continue;
      const { plural } = match.entry;
      // An entry with no plural forms can serve only as the singular.
      if (plural === undefined && isPlural) continue;
      const { rule, locale } = catalog;
      const form = plural === undefined ? 0 : formFor(rule.formula, rule.count, count ?? 1, locale);
      translation = this.read(match, form, message, isPlural, diagnostics);
      if (translation) break;
    }

    const isPseudo = isPseudoLocale(this.locale) && message.syntax !== 'literal' && message.syntax !== 'url';
    if (!translation && (renamed || (isPseudo && message.syntax !== 'key'))) {
      translation = this.readSource(message, isPlural, diagnostics);
    }
    if (translation && renamed) return this.finish({ ...translation, repeatsSource: false }, message, isPseudo);
    return translation && this.finish(translation, message, isPseudo);
  }

  /**
   * The text that `translate` would give, where a message and its translation in the locale's own catalog are both
   * nothing but text. That is the common case, and this makes none of the objects. `undefined` in any other case.
   */
  bareTranslationOf(message: Message): string | undefined {
    const { singular, plural, syntax, former } = message;
    const catalog = this.chain.length > 0 ? this.chain[0] : undefined;
    if (catalog?.locale !== this.locale || isPseudoLocale(this.locale) || this.options.replacements.size > 0)
      return undefined;
    if (syntax !== 'html' || plural || former || singular.elements.length + singular.placeholders.length > 0)
      return undefined;
    const text = catalog.index.bareForm(message);
    return text === undefined || mayHaveExpression(text, this.options) ? undefined : text;
  }

  /** The text of a message that has no elements. */
  translateText(message: Message, diagnostics: Diagnostic[]): string {
    const translation = this.translate(message, undefined, diagnostics);
    return translation ? joinTextParts(translation.parts) : message.singular.id;
  }

  withoutCatalogs(): Translator {
    return new Translator(this.locale, [], this.options);
  }

  /** A translator that leaves every text as the page has it. Only keys, which have none there, are looked up. */
  asAuthored(): Translator {
    const { sourceLocale } = this.options;
    const chain = this.chain.filter(({ locale }) => locale === sourceLocale);
    return new KeyTranslator(sourceLocale, chain, this.options);
  }

  private finish(translation: Translation, { syntax }: Message, isPseudo: boolean): Translation {
    if (!isPseudo) return translation;
    return {
      isPlural: translation.isPlural,
      dropped: translation.dropped,
      match: translation.match,
      repeatsSource: false,
      parts: pseudoTranslate(translation.parts, this.locale, this.options.expressionDelimiters, syntax === 'plain'),
    };
  }

  /**
   * How far this locale has come with a message. A translation from a fallback language counts, but the source
   * locale's text does not. Every plural form is checked.
   */
  statusOf(message: Message, diagnostics: Diagnostic[]): Status {
    if (isPseudoLocale(this.locale) || this.bareTranslationOf(message) !== undefined) return 'translated';
    const status = this.statusInChain(message, diagnostics);
    // The page itself has the source locale's text, except for a key.
    const isInPage = this.locale === this.options.sourceLocale && message.syntax !== 'key';
    return isInPage && status !== 'invalid' ? 'translated' : status;
  }

  /** Whether any catalog of the chain has some text for a message, valid or not. */
  hasTextFor(source: Message): boolean {
    const message = withNewWording(source, this.options.replacements) ?? source;
    return this.chain.some((catalog) => this.match(catalog, message));
  }

  private statusInChain(source: Message, diagnostics: Diagnostic[]): Status {
    const message = withNewWording(source, this.options.replacements) ?? source;
    let status: Status = 'missing';
    for (const catalog of this.chain) {
      const isFallbackToSource = catalog.locale === this.options.sourceLocale && catalog.locale !== this.locale;
      const match = isFallbackToSource ? undefined : this.match(catalog, message);
      if (!match) continue;
      const found = this.statusOfMatch(match, message, diagnostics);
      if (found === 'translated' || found === 'invalid') return found;
      if (found === 'stale' || (found === 'fuzzy' && status !== 'stale')) status = found;
    }
    return status;
  }

  /** The entry of `catalog` that has a translation for `message`, preferring one that is not fuzzy. */
  match(catalog: IndexedCatalog, message: Message): Match | undefined {
    const former = message.former && this.matchFormerIds(catalog, message);
    // Until `extract` has moved them, the former entries are what the page showed, so they come first.
    if (former && !isFuzzy(former.entry)) return former;
    return this.matchOwnOrRaw(catalog, message) ?? former;
  }

  private matchFormerIds(catalog: IndexedCatalog, message: Message): Match | undefined {
    if (wasSeveral(message) && catalog.index.own(message)) return undefined;
    const finder =
      (catalogs: readonly IndexedCatalog[], takesFuzzy: boolean) =>
      (former: Message): Entry | undefined => {
        const match = catalogs
          .map((each) => this.matchOwnOrRaw(each, former))
          .find((each) => each && (takesFuzzy || !isFuzzy(each.entry)));
        return match?.isRaw ? fromRaw(match.entry, former, match.catalog.rule, this.options) : match?.entry;
      };
    const made = (catalogs: readonly IndexedCatalog[], takesFuzzy: boolean): FormerEntry | undefined =>
      entryFromFormerIds(message, finder(catalogs, takesFuzzy), this.options);
    const own = made([catalog], this.options.includeFuzzy) ?? made([catalog], true);
    // Each piece used to fall back by itself.
    const whole =
      own?.isPartial && !isFuzzy(own.entry) ? made(this.chain.slice(this.chain.indexOf(catalog)), false) : own;
    return whole && { catalog, entry: whole.entry, isRaw: false, isPartial: whole.isPartial };
  }

  /** Whether a fuzzy entry is shown under `includeStale`. It must still be valid, with all of its placeholders. */
  private showsStale(match: Match, message: Message): boolean {
    if (!this.options.includeStale || !isStale(match.entry)) return false;
    const faults: Diagnostic[] = [];
    return (
      this.statusOfForms(match, message, faults) === 'translated' && faults.every(({ code }) => code === 'ignored-link')
    );
  }

  private matchOwnOrRaw(catalog: IndexedCatalog, message: Message): Match | undefined {
    const entry = catalog.index.own(message);
    const own = entry && hasTranslation(entry) ? { catalog, entry, isRaw: false } : undefined;
    if (own && !isFuzzy(own.entry)) return own;
    const candidates = catalog.index.raw(message);
    const raw = candidates.find((candidate) => !isFuzzy(candidate)) ?? (own ? undefined : candidates[0]);
    return raw ? { catalog, entry: raw, isRaw: true } : own;
  }

  private statusOfMatch(match: Match, message: Message, diagnostics: Diagnostic[]): Status {
    if (isFuzzy(match.entry)) return this.showsStale(match, message) ? 'stale' : 'fuzzy';
    const status = this.statusOfForms(match, message, diagnostics);
    return match.isPartial && status === 'translated' ? 'missing' : status;
  }

  private statusOfForms(match: Match, message: Message, diagnostics: Diagnostic[]): Status {
    const { entry, catalog } = match;
    if (message.plural && entry.plural === undefined) return 'missing';
    const singularForm = entry.plural === undefined ? 0 : catalog.rule.formOf(1);
    const lastForm = message.plural ? catalog.rule.count - 1 : singularForm;
    let status: Status = 'translated';
    for (let form = message.plural ? 0 : singularForm; form <= lastForm; form++) {
      if (!isFilled(entry.forms[form])) {
        if (status === 'translated') status = 'missing';
      } else if (!this.read(match, form, message, form !== singularForm, diagnostics)) status = 'invalid';
    }
    return status;
  }

  private read(
    match: Match,
    form: number,
    message: Message,
    isPlural: boolean,
    diagnostics: Diagnostic[],
  ): Translation | undefined {
    const text = match.entry.forms[form];
    if (!isFilled(text)) return undefined;
    const reading = readTranslation(text, message, this.options, {
      isRaw: match.isRaw,
      isPlural: isPlural && form !== match.catalog.rule.formOf(1),
      prefersPlural: isPlural,
    });
    if ('fault' in reading) {
      diagnostics.push(invalidTranslation(message, reading.fault, locationOf(match)));
      return undefined;
    }
    for (const token of reading.dropped) {
      const text = `The translation of ${quote(message.singular.id)} lacks ${token}, so its value is not shown. Add it.`;
      diagnostics.push(warning('dropped-placeholder', text, locationOf(match)));
    }
    for (const fault of ignoredLinksIn(reading.parts))
      diagnostics.push(
        warning('ignored-link', `The translation of ${quote(message.singular.id)} ${fault}`, locationOf(match)),
      );
    return {
      parts: reading.parts,
      isPlural: reading.isPlural,
      dropped: reading.dropped,
      match,
      repeatsSource: text === message.singular.id,
    };
  }

  /** Reads the id itself, as the text to pseudo-translate or as the new wording of a replaced message. */
  private readSource(message: Message, isPlural: boolean, diagnostics: Diagnostic[]): ParsedTranslation | undefined {
    const { id } = (isPlural ? message.plural : undefined) ?? message.singular;
    const reading = readTranslation(id, message, this.options, { isPlural });
    if (!('fault' in reading)) return reading;
    const text = `The wording ${quote(id)} is not used: ${reading.fault}. Give it the tags of the page's text.`;
    diagnostics.push(warning('invalid-wording', text));
    return undefined;
  }
}

class KeyTranslator extends Translator {
  override bareTranslationOf(): undefined {
    return undefined;
  }

  override translate(source: Message, count: number | undefined, diagnostics: Diagnostic[]): Translation | undefined {
    return source.syntax === 'key' ? super.translate(source, count, diagnostics) : undefined;
  }
}

function invalidTranslation(message: Message, fault: string, location: Location): Diagnostic {
  const text = `The translation of ${quote(message.singular.id)} is not used: ${fault}. Correct it to match the source.`;
  return warning('invalid-translation', text, location);
}
