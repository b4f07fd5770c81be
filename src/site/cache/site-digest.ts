import { catchDiagnostics } from '../../diagnostics/diagnostics.js';
import { digestOf } from '../../text/digest.js';
import { isRuleFile } from '../rules/host-rules.js';
import type { Site } from '../site.js';

/**
 * A digest of all that a page depends on, besides its own source and the entries that it looks up. When it changes,
 * every page is built again. So a feature that lets one file affect another's pages must add that fact here.
 */
export function siteDigestOf(site: Site, locales: readonly string[]): string {
  const { project, input, map } = site;
  const { standIns, translated } = map.assets;
  const { catalogs } = project.settings;
  const groups = [...map.groups.values()];
  const facts = [
    // Diagnostics name files from there.
    process.cwd(),
    locales,
    { ...project, settings: undefined },
    { ...project.settings, catalogs: typeof catalogs === 'string' && catalogs, strict: undefined },
    Array.from(site.translators.values(), ({ chain }) =>
      chain.map(({ file, rule }) => [file, rule.count, rule.formula]),
    ),
    input.pages,
    input.assets,
    input.assets.filter(isRuleFile).map((file) => contentDigestOf(site, file)),
    input.assets.filter((file) => translated.has(file)),
    standIns.list().map(({ file, standsIn }) => standsIn && standIns.hashOf(file, 'sha256')),
    groups.map((group) => site.sitemaps.strippedUrlSuffixOf(group)),
    map.hasTranslatedPaths && groups.map((group) => map.locales.map((locale) => map.versionPath(group, locale))),
  ];
  const withCollections = (_: string, value: unknown): unknown =>
    value instanceof Map || value instanceof Set ? [...value] : value;
  return digestOf(JSON.stringify(facts, withCollections));
}

/** A digest of a page's source. A hand-written page also depends on its source page, whose alternates it shares. */
export function pageDigestOf(site: Site, file: string, content: string | Uint8Array | undefined): string {
  const source = site.map.groupOf(file)?.source ?? file;
  // The same bytes may be read in another charset than text that is decoded already.
  const own = content === undefined ? '' : typeof content + digestOf(content);
  return source === file ? own : own + contentDigestOf(site, source);
}

/** A file that cannot be read is reported when its own turn comes. */
export function contentIfReadable(site: Site, file: string): string | Uint8Array | undefined {
  return catchDiagnostics([], () => site.findContent(file));
}

function contentDigestOf(site: Site, file: string): string {
  const content = contentIfReadable(site, file);
  return content === undefined ? '' : digestOf(content);
}
