import { isPagefindFile } from '../site/search/pagefind-bundle.js';
import { rebuildPagefind } from '../site/search/pagefind-rebuild.js';
import type { Site } from '../site/site.js';

const made = new WeakMap<Site, Promise<Map<string, Buffer>>>();

/** A file of the site's new Pagefind bundles. They are made when the first is asked for, since that takes all pages. */
export async function findSearchFile(site: Site, file: string): Promise<Buffer | undefined> {
  if (!isPagefindFile(file)) return undefined;
  const files = made.get(site) ?? makeFiles(site);
  made.set(site, files);
  return (await files).get(file);
}

async function makeFiles(site: Site): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  await rebuildPagefind(site, site.map.locales, ({ path, content }) => files.set(path, content));
  return files;
}
