import type { Settings } from '../config/settings.js';
import type { Project } from './project.js';
import type { LocaleCallback } from './rendered-file.js';

/** The project of a site that has a page for each locale already. No path changes in it, so the layout does not apply. */
export function withPageLocales(project: Project, pages: readonly string[], localeOf: LocaleCallback): Project {
  const { sourceLocale } = project.settings;
  const pageLocales = new Map(
    pages.map((page) => [page, toSiteLocale(localeOf(page), project.locales) ?? sourceLocale]),
  );
  const settings: Settings = { ...project.settings, layout: 'root', baseUrl: undefined, translatePaths: false };
  return { ...project, settings, pageLocales };
}

/**
 * A callback's answer as one of the site's locales, or as a regional form of one, such as `en-GB`. A callback that takes
 * a path's first segment also gives `about` and `index.html`, for which this returns `undefined`.
 */
function toSiteLocale(name: unknown, locales: readonly string[]): string | undefined {
  if (typeof name !== 'string') return undefined;
  const tag = name.replaceAll('_', '-').toLowerCase();
  const exact = locales.find((locale) => locale.toLowerCase() === tag);
  if (exact) return exact;
  const [, language, region] = /^([a-z]{2,3})(-(?:[a-z]{2}|\d{3}))?$/.exec(tag) ?? [];
  const isKnown = locales.some((locale) => locale.split('-')[0] === language);
  return isKnown ? `${language}${region?.toUpperCase() ?? ''}` : undefined;
}
