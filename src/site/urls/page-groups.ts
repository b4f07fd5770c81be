import { isWellKnown, localeTag } from '../../locale/tag.js';
import type { Project } from '../../project/project.js';
import { type FolderNaming, splitLocale } from './locale-folders.js';

/** Input pages that are the same page in different languages, such as `faq.html` and `de/faq.html`. */
export interface PageGroup {
  /** Their path without a locale's folder. */
  path: string;
  /** The page that other locales are generated from. */
  source: string | undefined;
  /** By locale: the pages that the input already has in a locale's folder. */
  handWrittenPages: Map<string, string>;
}

/** The locale that a page was written for by hand, and its path within that locale's folder. */
function splitHandWritten(page: string, project: Project): ReturnType<typeof splitLocale> {
  return project.pageLocales ? undefined : splitLocale(page, project);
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
  naming: FolderNaming,
): PageGroup | undefined {
  const find = (path: string): PageGroup | undefined => groups.get(path) ?? groups.get(path.normalize());
  return find(page) ?? find(splitLocale(page, naming)?.rest ?? page);
}

/** The locales that an input page is rendered in. They are all locales, unless some have a hand-written version. */
export function localesOfPage(groups: ReadonlyMap<string, PageGroup>, page: string, project: Project): string[] {
  const { locales, settings, pageLocales } = project;
  if (pageLocales) return [pageLocales.get(page) ?? settings.sourceLocale];
  const group = findGroup(groups, page, project);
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

/** Whether hosts show a page for missing addresses. It stands at the root or in a language's folder; `posts/404/` is a post. */
export function isNotFoundPage({ path }: PageGroup): boolean {
  const match = /^(?:([^/]+)\/)?404(?:\/index)?\.\w+$/i.exec(path);
  if (match?.[1] === undefined) return match !== null;
  const tag = localeTag(match[1]);
  return tag !== undefined && isWellKnown(tag);
}
