import type { Project } from '../../project/project.js';

/** The input pages that are versions of one another. */
export interface PageGroup {
  /** Their path without a locale's folder. */
  path: string;
  /** The page that other locales are generated from. */
  source: string | undefined;
  /** Pages that were already written for a locale, in its folder. */
  handWrittenPages: Map<string, string>;
}

/** The folder that a locale's pages are in, from its site root. */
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

/** The groups, by their path. */
export function groupPages(pages: readonly string[], { locales, settings }: Project): Map<string, PageGroup> {
  const groups = new Map<string, PageGroup>();
  for (const page of pages) {
    const { locale, rest = page } = splitLocale(page, locales) ?? {};
    let group = groups.get(rest);
    if (!group) groups.set(rest, (group = { path: rest, source: undefined, handWrittenPages: new Map() }));
    if (locale !== undefined) group.handWrittenPages.set(locale, page);
    if (locale === settings.sourceLocale) group.source = page;
    else if (locale === undefined) group.source ??= page;
  }
  return groups;
}

export function isNotFoundPage({ path }: PageGroup): boolean {
  return /(?:^|\/)404(?:\/index)?\.\w+$/i.test(path);
}
