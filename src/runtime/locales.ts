/** A key that is equal for locales of one language and script: `de` and `de-AT`, but not `zh` and `zh-TW`. */
export function languageAndScript(tag: string): string {
  try {
    const { language, script } = new Intl.Locale(tag.replaceAll('_', '-')).maximize();
    return language + script;
  } catch {
    return tag;
  }
}

/** The best of `available` for `wanted`: the same tag, or else the first with the same language and script. */
export function matchLocale(wanted: string, available: readonly string[]): string | undefined {
  return (
    available.find((tag) => tag.toLowerCase() === wanted.replaceAll('_', '-').toLowerCase()) ??
    available.find((tag) => languageAndScript(tag) === languageAndScript(wanted))
  );
}

/** The page's language, or else the browser's. */
export function ambientLocale(): string | undefined {
  return globalThis.document?.documentElement.lang || globalThis.navigator?.language;
}
