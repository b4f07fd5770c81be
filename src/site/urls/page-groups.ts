import type { Project } from '../../project/project.js';

/** Input pages that are the same page in different languages, such as `faq.html` and `de/faq.html`. */
export interface PageGroup {
  /** Their path without a locale's folder. */
  path: string;
  /** The page that other locales are generated from. */
  source: string | undefined;
  /** By locale: the pages that the input already has in a locale's folder. */
  handWrittenPages: Map<string, string>;
}

/** The folder that a locale's pages are in, such as `de/`. It is empty for a locale that has the site root to itself. */
export function prefixOf(
  locale: string,
  { layout, sourceLocale }: Pick<Project['settings'], 'layout' | 'sourceLocale'>,
): string {
  return layout === 'separate' || (layout === 'root' && locale === sourceLocale) ? '' : `${locale}/`;
}

/** Splits off the first segment of a path, if it is one of the locales. */
export function splitLocale(file: string, locales: readonly string[]): { locale: string; rest: string } | undefined {
  const slash = file.indexOf('/');
  const folder = file.slice(0, Math.max(slash, 0)).toLowerCase().replaceAll('_', '-');
  const locale = locales.find((known) => known.length === slash && known.toLowerCase() === folder);
  return locale === undefined ? undefined : { locale, rest: file.slice(slash + 1) };
}

/** The locale that a page was written for by hand, and its path within that locale's folder. */
function splitHandWritten(page: string, { locales, pageLocales }: Project): ReturnType<typeof splitLocale> {
  return pageLocales ? undefined : splitLocale(page, locales);
}

/** Whether a page is in the source language, as every page is that was not written for another locale. */
export function hasSourceText(page: string, project: Project): boolean {
  const { sourceLocale } = project.settings;
  return (splitHandWritten(page, project)?.locale ?? sourceLocale) === sourceLocale;
}

/** Sorts pages into groups, by their path without a locale's folder, in Unicode's composed form. */
export function groupPages(pages: readonly string[], project: Project): Map<string, PageGroup> {
  const groups = new Map<string, PageGroup>();
  const all = new Set(pages);
  for (const page of pages) {
    const { locale, rest = page } = splitHandWritten(page, project) ?? {};
    // Linux can have two files whose names differ only in their normal form. They stay two pages.
    const key = all.has(page.normalize()) ? rest : rest.normalize();
    let group = groups.get(key);
    if (!group) groups.set(key, (group = { path: rest, source: undefined, handWrittenPages: new Map() }));
    if (locale !== undefined) group.handWrittenPages.set(locale, page);
    if (locale === project.settings.sourceLocale) group.source = page;
    else if (locale === undefined) [group.path, group.source] = [page, group.source ?? page];
  }
  return groups;
}

/** The group of an input page, or of a version that the build will make, such as `de/faq.html`. */
export function findGroup(
  groups: ReadonlyMap<string, PageGroup>,
  page: string,
  locales: readonly string[],
): PageGroup | undefined {
  const find = (path: string): PageGroup | undefined => groups.get(path) ?? groups.get(path.normalize());
  return find(page) ?? find(splitLocale(page, locales)?.rest ?? page);
}

/** The locales that an input page is rendered in. They are all locales, unless some have a hand-written version. */
export function localesOfPage(
  groups: ReadonlyMap<string, PageGroup>,
  page: string,
  { locales, settings, pageLocales }: Project,
): string[] {
  if (pageLocales) return [pageLocales.get(page) ?? settings.sourceLocale];
  const group = findGroup(groups, page, locales);
  const own = locales.filter((locale) => !group || pageFor(group, locale) === page);
  // A page that hand-written versions replace in every locale still keeps its own URL.
  return own.length === 0 && settings.layout === 'root' ? [settings.sourceLocale] : own;
}

/** The input page that a group's version in a locale is made from, or `undefined` if it has no such version. */
export function pageFor({ source, handWrittenPages }: PageGroup, locale: string): string | undefined {
  return handWrittenPages.get(locale) ?? source;
}

/** The page that stands for a group: its source page, or else its first hand-written one. */
export function mainPageOf({ source, handWrittenPages }: PageGroup): string | undefined {
  return source ?? [...handWrittenPages.values()][0];
}

export function isNotFoundPage({ path }: PageGroup): boolean {
  return /(?:^|\/)404(?:\/index)?\.\w+$/i.test(path);
}
