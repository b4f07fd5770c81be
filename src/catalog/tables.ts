import { type GetTextTranslation, mo } from 'gettext-parser';
import { takesSingular } from '../locale/plural-rules.js';
import { isPseudoLocale, languageOf, regionOf } from '../locale/tag.js';
import type { Message } from '../message/message.js';
import { joinTextParts } from '../message/parts.js';
import type { Candidate, Table } from '../runtime/index.js';
import type { Formula } from '../runtime/plural.js';
import { type Catalog, type Entry, entryKey, isFinished } from './catalog.js';
import { groupBy } from './group-by.js';
import { completeHeader, headerField } from './header.js';
import type { Translator } from './translator.js';

/** The messages to include in a table, by `messageKey`. */
export type MessagesByKey = ReadonlyMap<string, Message>;

/** The JSON table for `html-l10n/runtime`. Each locale includes its fallbacks' texts, so it can be loaded alone. */
export function runtimeTable(translators: readonly Translator[], wanted: MessagesByKey, source: string): string {
  // Asked for a locale that the table lacks, the runtime takes the first with the same language and script. So the most
  // general come first: `de`, then `de-DE`, then `de-AT`.
  const rank = ({ locale }: Translator): number => {
    if (locale === source) return 0;
    if (isPseudoLocale(locale)) return 4;
    if (locale === languageOf(locale)) return 1;
    const { region } = new Intl.Locale(locale);
    return !region || region === regionOf(languageOf(locale)) ? 2 : 3;
  };
  const locales = translators
    .toSorted((a, b) => rank(a) - rank(b))
    .map((translator) => [translator.locale, localeTable(translator, wanted, source)] as const);
  const table: Table = { version: 1, source, locales: Object.fromEntries(locales) };
  return `${JSON.stringify(table)}\n`;
}

function localeTable(translator: Translator, wanted: MessagesByKey, source: string): Table['locales'][string] {
  const rules: Formula[] = [];
  const withRule = (formula: Formula, forms: readonly string[]): Candidate => {
    if (!rules.includes(formula)) rules.push(formula);
    return [rules.indexOf(formula), ...forms.map((form) => (form.trim() ? form : ''))];
  };
  const candidatesOf = (message: Message): Candidate[] => {
    if (isPseudoLocale(translator.locale)) {
      const pseudo = (count: number): string => joinTextParts(translator.translate(message, count, [])?.parts ?? []);
      return message.plural ? [pseudo(1), withRule(0, [pseudo(takesSingular(source, 2) ? 5 : 2)])] : [pseudo(1)];
    }
    const found = translator.chain.flatMap(({ index, rule }): Candidate[] => {
      const entry = index.own(message);
      if (!isFinished(entry)) return [];
      // A missing form is stored as an empty string, which makes the runtime try the next catalog's candidate.
      const forms = Array.from({ length: rule.count }, (_, form) => entry.forms[form] ?? '');
      return [entry.plural === undefined ? (entry.forms[0] ?? '') : withRule(rule.formula, forms)];
    });
    // Candidates after the first that covers every count would never be used.
    const firstComplete = found.findIndex((candidate) =>
      typeof candidate === 'string' ? !message.plural : !candidate.includes(''),
    );
    return firstComplete < 0 ? found : found.slice(0, firstComplete + 1);
  };
  const messages = [...wanted].flatMap(([key, message]) => {
    const candidates = candidatesOf(message);
    const [first] = candidates;
    return first === undefined
      ? []
      : [[key, candidates.length === 1 && typeof first === 'string' ? first : candidates] as const];
  });
  return { rules, messages: Object.fromEntries(messages) };
}

/** The finished entries of one locale's catalogs. If several catalogs have a message, the first wins. */
function finishedEntries(catalogs: readonly Catalog[], wanted: MessagesByKey): Entry[] {
  const byKey = new Map<string, Entry>();
  for (const entry of catalogs.flatMap(({ entries }) => entries)) {
    const key = entryKey(entry);
    if (isFinished(entry) && entry.forms[0] && wanted.has(key) && !byKey.has(key)) byKey.set(key, entry);
  }
  return [...byKey.values()];
}

/** The JSON of easygettext's `gettext-compile`, which names each locale as its Language header does. */
export function easygettextTable(catalogs: ReadonlyMap<string, readonly Catalog[]>, wanted: MessagesByKey): string {
  const translationOrForms = ({ forms }: Entry): string | string[] => (forms.length === 1 ? (forms[0] ?? '') : forms);
  const locales = Array.from(catalogs, ([locale, own]) => {
    const messages = [...groupBy(finishedEntries(own, wanted), ({ id }) => id)].map(([id, entries]) => {
      const [first] = entries;
      const isPlain = entries.length === 1 && first?.context === '';
      return [
        id,
        isPlain
          ? translationOrForms(first)
          : Object.fromEntries(entries.map((entry) => [entry.context, translationOrForms(entry)])),
      ] as const;
    });
    return [(own[0] && headerField(own[0], 'Language')) || locale, Object.fromEntries(messages)] as const;
  });
  return JSON.stringify(Object.fromEntries(locales));
}

function toTranslation({ context, id, plural, forms }: Entry): GetTextTranslation {
  return { msgctxt: context, msgid: id, msgid_plural: plural, msgstr: forms };
}

export function moFile(first: Catalog, catalogs: readonly Catalog[], wanted: MessagesByKey, locale: string): Buffer {
  const fields = (completeHeader(first, locale).forms[0] ?? '').matchAll(/^([^:\n]+):(.*)$/gm);
  const headers = Object.fromEntries(Array.from(fields, ([, name = '', value = '']) => [name, value.trim()]));
  const contexts = [...groupBy(finishedEntries(catalogs, wanted), ({ context }) => context)].map(
    ([context, entries]) =>
      [context, Object.fromEntries(entries.map((entry) => [entry.id, toTranslation(entry)]))] as const,
  );
  return mo.compile({ charset: 'utf-8', headers, translations: Object.fromEntries(contexts) });
}
