// Sites put a locale's name in their paths, as in `de/faq.html` and `faq.de.html`. Paths are compared without it.
import { languageOf, scriptOf, tidyLocaleTag } from '../../locale/tag.js';

/** Whether a name such as `de`, `de-DE` or `de_DE` can mean a locale. `pt-PT` cannot mean `pt-BR`. */
export function namesLocale(name: string, locale: string): boolean {
  const language = languageOf(locale);
  const tag = languageOf(name) === language ? tidyLocaleTag(name) : undefined;
  if (tag === undefined || tag === locale) return tag === locale;
  // `de-luxe` is a valid tag too, but is far more likely a word.
  const isUsual = /^[a-z]+(?:-(?:Han[st]|Latn|Cyrl|Arab))?(?:-[A-Z]{2}|-\d{3})?$/.test(tag);
  const hasRegion = (each: string): boolean => /-(?:[A-Z]{2}|\d{3})$/.test(each);
  return isUsual && !(hasRegion(tag) && hasRegion(locale)) && scriptOf(tag) === scriptOf(locale);
}

/** A path without the folders and the endings that name a locale. */
export function withoutLocale(path: string, locale: string): string {
  return path.replace(/(?<=^|\/)([\w-]+)\/|(?<=[^/.])\.([\w-]+)(?=\.|$)/g, (match, folder?: string, ending?: string) =>
    namesLocale(folder ?? ending ?? '', locale) ? '' : match,
  );
}
