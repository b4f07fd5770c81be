import fs from 'node:fs';
import path from 'node:path';
import { lookup } from 'mrmime';
import { isWithin, statOf } from '../files/access.js';
import { SHARED } from '../output/manifest.js';
import { bytesOf, isSitemapName } from '../site/sitemap/sitemap.js';
import type { Output } from '../site/outputs.js';
import { readAsset } from '../site/site-asset.js';
import { splitLocale } from '../site/urls/locale-folders.js';
import { decodePath } from '../site/urls/url-paths.js';
import { addressOnLocaleHost, localeOfHost } from './locale-hosts.js';
import { ownPage } from './overview.js';
import { OWN_PATH, previewPage, type Visit, withToolbar } from './pages.js';
import { findSearchFile } from './search-files.js';
import type { Snapshot } from './snapshot.js';

export interface Answer {
  status?: number;
  type?: string;
  location?: string;
  body: string | Buffer | fs.ReadStream;
}

export const HTML = 'text/html; charset=utf-8';
export const SCRIPT = 'text/javascript; charset=utf-8';

/** Answers as a static host would for the built site. A script that fetches a page gets it with no toolbar. */
export async function answerFromSite(visit: Visit, url: URL, isFetched: boolean): Promise<Answer> {
  const { snapshot } = visit;
  const { map } = snapshot.withPseudoLocales;
  const root = `/${map.baseOf(map.sourceLocale).path}`;
  const wanted = decodePath(url.pathname);
  if (root !== '/' && (wanted === '/' || `${wanted}/` === root))
    return { status: 302, location: encodeURI(root), body: '' };

  const inSite = outputPathOf(snapshot, url);
  const searchFile = await findSearchFile(snapshot.withPseudoLocales, inSite);
  if (searchFile) return { type: lookup(inSite) ?? 'application/octet-stream', body: searchFile };

  const output = outputFor(snapshot, url) ?? (await findSitemap(visit, inSite));
  if (output) return answerOutput(visit, output, isFetched);
  if (snapshot.outputAt(`${inSite}/index.html`))
    return { status: 302, location: `${url.pathname}/${url.search}`, body: '' };
  const elsewhere = map.layout === 'separate' && addressOnLocaleHost(url, map);
  if (elsewhere) return { status: 302, location: elsewhere, body: '' };

  const locale = splitLocale(inSite, map)?.locale;
  const notFound =
    (locale && snapshot.outputAt(map.outputPath(`${map.prefixOf(locale)}404.html`, locale))) ||
    snapshot.outputAt('404.html');
  return notFound && !isFetched
    ? { ...answerOutput(visit, notFound, false), status: 404 }
    : nothingHere(visit, isFetched);
}

/** The path from the output folder that an address names. */
function outputPathOf({ withPseudoLocales: { map } }: Snapshot, url: URL): string {
  const root = `/${map.baseOf(map.sourceLocale).path}`;
  const wanted = decodePath(url.pathname);
  // No output's path starts with a slash, so an address outside the base path finds none.
  return wanted.startsWith(root) ? map.outputPath(wanted.slice(root.length), localeOfHost(url, map)) : '/';
}

function outputFor(snapshot: Snapshot, url: URL): Output | undefined {
  const endings = url.pathname.endsWith('/') ? ['index.html', 'index.htm'] : ['', '.html'];
  return endings.map((ending) => snapshot.outputAt(outputPathOf(snapshot, url) + ending)).find(Boolean);
}

/** The input page that an address shows. A router may leave the slash off a folder. */
export function fileAt(snapshot: Snapshot, url: URL): string | undefined {
  const output = outputFor(snapshot, url) ?? snapshot.outputAt(`${outputPathOf(snapshot, url)}/index.html`);
  return output?.kind === 'page' ? output.file : undefined;
}

/** Our own 404 page. It has the toolbar's script, so it reloads once a generator has written the page again. */
function nothingHere(visit: Visit, isFetched: boolean): Answer {
  const html = ownPage(
    'Not found',
    `<p>The site has nothing at this address. The <a href="${OWN_PATH}">overview</a> lists its pages.</p>`,
  );
  return { status: 404, type: HTML, body: isFetched ? html : withToolbar(html, visit) };
}

function answerOutput(visit: Visit, output: Output, isFetched: boolean): Answer {
  const { snapshot } = visit;
  if (output.kind === 'generated') {
    const type = output.isGzipped ? 'application/gzip' : `${lookup(output.path) ?? 'text/xml'}; charset=utf-8`;
    return { type, body: bytesOf(output) };
  }
  const { kind, file, owner } = output;
  // The file may have been replaced by a symbolic link since the site was listed.
  const absolute = path.join(snapshot.input.folder, file);
  if (!statOf(absolute)?.isFile() || !isWithin(absolute, snapshot.input.folder)) return nothingHere(visit, isFetched);
  if (kind === 'asset') {
    const body =
      readAsset(snapshot.siteOf(owner === SHARED ? snapshot.settings.sourceLocale : owner), file, []).contentOf(
        output,
      ) ?? fs.createReadStream(absolute);
    return { type: lookup(file) ?? 'application/octet-stream', body };
  }
  if (kind === 'page' && !isFetched) return { type: HTML, body: previewPage(visit, file, owner) };
  return { type: HTML, body: snapshot.parse(file, kind === 'page' ? owner : undefined).renderOutput(output, []) };
}

/** The sitemaps are not among the site's known outputs, since it takes all pages to make them. */
async function findSitemap({ snapshot }: Visit, file: string): Promise<Output | undefined> {
  if (!isSitemapName(file, snapshot.served)) return undefined;
  return (await snapshot.report()).generatedFiles().find((output) => output.path === file);
}
