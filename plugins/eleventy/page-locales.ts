/**
 * What `langCallback` gave, as one of the site's locales or a regional form of one, such as `en-GB`. A callback that
 * takes a path's first segment also gives `about` and `index.html`, which mean none.
 */
export function siteLocale(name: unknown, locales: readonly string[]): string | undefined {
  if (typeof name !== 'string') return undefined;
  const tag = name.replaceAll('_', '-').toLowerCase();
  const exact = locales.find((locale) => locale.toLowerCase() === tag);
  if (exact) return exact;
  const [, language, region] = /^([a-z]{2,3})(-(?:[a-z]{2}|\d{3}))?$/.exec(tag) ?? [];
  const isKnown = locales.some((locale) => locale.split('-')[0] === language);
  return isKnown ? `${language}${region?.toUpperCase() ?? ''}` : undefined;
}
