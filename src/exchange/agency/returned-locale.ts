import path from 'node:path';
import { isWellKnown, languageOf, localeTag } from '../../locale/tag.js';
import { badImport, type ReturnedPart } from './returned.js';

function withLikelySubtags(tag: string): string {
  return new Intl.Locale(tag).maximize().toString();
}

/** The `de` of `de.csv` or `shop.de.csv`. */
function localeInName(file: string): string | undefined {
  const tag = localeTag(path.parse(file).name.split('.').at(-1) ?? '');
  return tag && isWellKnown(tag) ? tag : undefined;
}

/**
 * Which of `locales` a file is for. `isChosen` says that the user named them for this run, so that one locale can take a
 * file for another region of its language.
 */
export function localeOfPart({ file, language }: ReturnedPart, locales: readonly string[], isChosen: boolean): string {
  const named = localeInName(file);
  const tag = localeTag(language) ?? named;
  // People copy one language's sheet for the next translator, and leave its heading as it is.
  if (tag && named && locales.includes(named) && languageOf(named) !== languageOf(tag))
    throw badImport(`This is named for ${named}, but says that it is for ${tag}. Correct the one that is wrong.`, file);
  const only = locales.length === 1 ? locales[0] : undefined;
  if (!tag) {
    if (only && (isChosen || !language)) return only;
    throw badImport('Nothing tells which locale this is. Pass it, as in --locales de.', file);
  }
  if (locales.includes(tag)) return tag;
  // Translation tools want a region, and give `de` back as `de-DE`.
  const [alike, second] = locales.filter((locale) => withLikelySubtags(locale) === withLikelySubtags(tag));
  if (alike && !second) return alike;
  if (only && isChosen && languageOf(only) === languageOf(tag)) return only;
  const relative = locales.find((locale) => languageOf(locale) === languageOf(tag));
  const remedy = relative
    ? `To take it as ${relative}, pass --locales ${relative}.`
    : `Add ${tag} to the locales and run "html-l10n extract", or correct the language in the file.`;
  throw badImport(
    `This is for ${tag}, which is not among the locales with a catalog (${locales.join(', ')}). ${remedy}`,
    file,
  );
}
