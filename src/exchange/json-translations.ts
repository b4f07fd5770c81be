import fs from 'node:fs';
import path from 'node:path';
import type { Settings } from '../config/settings.js';
import { catchDiagnostics, type Diagnostic, error, L10nError } from '../diagnostics/diagnostics.js';
import { displayPath, readBytes, statOf, withFileErrors } from '../files/access.js';
import { LANGUAGES } from '../locale/plural-rules.js';
import { languageOf, localeTag } from '../locale/tag.js';
import { isRecord, parseJson } from '../text/json.js';

type Texts = Record<string, unknown>;

interface LocaleTexts {
  locale: string;
  texts: Texts;
  /** The file's name when its folder names the locale: `common` for `de/common.json`. */
  namespace?: string;
}

type LocaleSettings = Pick<Settings, 'sourceLocale' | 'locales'>;

function readLocaleTexts(file: string, { sourceLocale, locales = [] }: LocaleSettings): LocaleTexts[] {
  /** Names such as `nav` and `app` are also the codes of rare languages, so those count only if the options name them. */
  const evidentLocale = (name: string): string | undefined => {
    const tag = localeTag(name);
    if (!tag) return undefined;
    const isCommon = languageOf(tag).length === 2 || LANGUAGES.has(languageOf(tag));
    return isCommon || [sourceLocale, ...locales].includes(tag) ? tag : undefined;
  };
  const fail = (message: string): never => {
    throw new L10nError([error('bad-import', message, { file: displayPath(file) })]);
  };
  const json = parseJson(readBytes(file), displayPath(file));
  if (!isRecord(json)) return fail('This must hold one JSON object of texts. Put them in { }.');
  const { name, dir } = path.parse(file);
  const byName = evidentLocale(name) ?? evidentLocale(path.extname(name).slice(1));
  const byFolder = evidentLocale(path.basename(dir));
  const byTopKey = Object.entries(json).flatMap(([key, texts]) => {
    const locale = evidentLocale(key);
    return locale && isRecord(texts) ? { locale, texts } : [];
  });
  const hasLocaleKeys = byTopKey.length > 0 && byTopKey.length === Object.keys(json).length;
  const locale = byName ?? byFolder;
  // Keys such as `id` or `no` only look like locales. If the path names a locale, the keys must confirm that they are.
  if (hasLocaleKeys && (!locale || byTopKey.some((group) => group.locale === locale || group.locale === sourceLocale)))
    return byTopKey;
  if (!locale)
    return fail(
      'Nothing tells which locale this is. Name it as in de.json or de/texts.json, or make every top key a locale.',
    );
  return [{ locale, texts: json, namespace: byName ? undefined : name }];
}

/** Merges two nested objects of texts. Where both have a key, `texts` wins. */
export function mergeTexts(texts: Texts, more: Texts): Texts {
  const merged = new Map(Object.entries(texts));
  for (const [key, value] of Object.entries(more)) {
    const old = merged.get(key);
    merged.set(key, isRecord(old) && isRecord(value) ? mergeTexts(old, value) : (old ?? value));
  }
  return Object.fromEntries(merged);
}

/** Reads nested JSON translations from files and folders, and returns them merged by locale. */
export function readJsonTranslations(
  paths: readonly string[],
  settings: LocaleSettings,
  diagnostics: Diagnostic[],
): Map<string, Texts> {
  const files = paths.flatMap((given) => {
    if (!statOf(given)?.isDirectory()) return path.resolve(given);
    const names = withFileErrors('read', given, () => fs.readdirSync(given, { recursive: true, encoding: 'utf8' }));
    return names
      .filter((name) => /\.json$/i.test(name) && !/^strings\.json$/i.test(name))
      .sort()
      .map((name) => path.resolve(given, name));
  });
  const allTexts = files.flatMap((file) => catchDiagnostics(diagnostics, () => readLocaleTexts(file, settings)) ?? []);
  // With files of several names, such as `common.json` and `shop.json`, each name becomes the first part of its keys.
  const hasNamespaces = new Set(allTexts.flatMap(({ namespace }) => namespace ?? [])).size > 1;
  const byLocale = new Map<string, Texts>();
  for (const { locale, texts, namespace } of allTexts) {
    byLocale.set(
      locale,
      mergeTexts(byLocale.get(locale) ?? {}, hasNamespaces && namespace ? { [namespace]: texts } : texts),
    );
  }
  return byLocale;
}
