// Makes a value that names the page's language, as in <meta name="language" content="en">, follow the page.
import { englishName, languageOf, openGraphLocale } from '../../../locale/tag.js';
import { attributeValue, type Range } from '../../../message/message.js';
import type { Element } from '../../parse/nodes.js';
import type { Scan } from '../scan.js';
import { hasOwnLanguage, itemTypeOf } from '../schema-org.js';
import { setAttribute } from '../set-attribute.js';
import type { Rendering } from '../slotted-source.js';
import { httpEquiv, metaName } from '../url-syntax.js';

/** `language`, `content-language`, `docsearch:language`, `DC.language`, `docusaurus_locale`, `inLanguage` and their like. */
const LANGUAGE_META = /(?:^|^in|[:._-])(?:lang|language|locale)$/;

/** Whether a value is the tag or the English name of the language that the file is written in. */
export function namesTextLanguage({ findings, settings }: Scan, value: string): boolean {
  const typed = value.trim().toLowerCase();
  return [settings.sourceLocale, findings.pageLanguage?.root.textLanguage ?? settings.sourceLocale]
    .map(languageOf)
    .some(
      (language) =>
        (/^[a-z\d_-]+$/.test(typed) && languageOf(typed) === language) ||
        typed === englishName(language)?.toLowerCase(),
    );
}

/** A value that names the text's language, for a locale and spelt as it was: `de`, `de_DE` or `German`. */
function languageValue(old: string, { locale, labels }: Rendering, { settings }: Scan): string | undefined {
  const name = englishName(languageOf(locale));
  const isName = /^\s*[a-z]{4}/i.test(old);
  const isRight = isName
    ? old.trim().toLowerCase() === name?.toLowerCase()
    : languageOf(old.trim()) === languageOf(locale);
  if (labels?.keepsLanguage || (isRight && (isName || locale === settings.sourceLocale))) return undefined;
  if (isName && name && /^[A-Za-z]+$/.test(name)) return name;
  return old.includes('_') ? openGraphLocale(locale) : locale;
}

/** Adds a slot for a range that holds a language, if that is the text's. Returns whether it is. */
export function addLanguageValue(scan: Scan, range: Range): boolean {
  const old = scan.source.slice(range.start, range.end);
  if (!namesTextLanguage(scan, old)) return false;
  scan.slots.add(range, (rendering) => languageValue(old, rendering, scan));
  return true;
}

export function addLanguageMetas(scan: Scan, metas: readonly Element[]): void {
  const { sourceLocale } = scan.settings;
  for (const meta of metas) {
    const name = httpEquiv(meta) ?? metaName(meta);
    const content = attributeValue(meta, 'content') ?? '';
    if (name === 'og:locale') {
      setAttribute(scan, meta, 'content', ({ locale, labels }) =>
        labels?.keepsLanguage || (locale === sourceLocale && languageOf(content) === locale)
          ? undefined
          : openGraphLocale(locale),
      );
    } else if (name === 'og:locale:alternate') {
      // The page is now in this locale itself, and the source locale has become an alternate.
      setAttribute(scan, meta, 'content', ({ locale, labels }) =>
        !labels?.keepsLanguage && [openGraphLocale(locale), locale].includes(content)
          ? openGraphLocale(sourceLocale)
          : undefined,
      );
    } else if (LANGUAGE_META.test(name) && namesTextLanguage(scan, content)) {
      if (name === 'inlanguage' && hasOwnLanguage(itemTypeOf(meta))) continue;
      setAttribute(scan, meta, 'content', (rendering) => languageValue(content, rendering, scan));
    }
  }
}
