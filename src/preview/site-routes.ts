import fs from 'node:fs';
import path from 'node:path';
import { lookup } from 'mrmime';
import { isWithin, statOf } from '../files/access.js';
import { contentOf, isFeedToRead, displayNameOf } from '../project/input.js';
import { splitLocale } from '../site/urls/page-groups.js';
import { choiceScript } from '../site/files/picker.js';
import { decodePath } from '../site/urls/url-paths.js';
import { ownPage } from './overview.js';
import { OWN_PATH, previewPage, type Visit, withToolbar } from './pages.js';
import type { Route, Snapshot } from './snapshot.js';

export interface Answer {
  status?: number;
  type?: string;
  location?: string;
  body: string | fs.ReadStream;
}

export const HTML = 'text/html; charset=utf-8';
export const SCRIPT = 'text/javascript; charset=utf-8';

/** Answers as a static host would for the built site. A script that fetches a page gets it with no toolbar. */
export function answerFromSite(visit: Visit, url: URL, isFetched: boolean): Answer {
  const { routes, withPseudoLocales, settings } = visit.snapshot;
  const root = `/${withPseudoLocales.map.baseOf(settings.sourceLocale).path}`;
  const wanted = decodePath(url.pathname);
  if (root !== '/' && (wanted === '/' || `${wanted}/` === root))
    return { status: 302, location: encodeURI(root), body: '' };
  const inSite = wanted.startsWith(root) ? wanted.slice(root.length) : '\0';

  const endings = wanted.endsWith('/') ? ['index.html', 'index.htm'] : ['', '.html'];
  const route = endings.map((ending) => routes.get(inSite + ending)).find(Boolean);
  if (route) return answerRoute(visit, route, isFetched);
  if (routes.has(`${inSite}/index.html`)) return { status: 302, location: `${url.pathname}/${url.search}`, body: '' };

  const notFound =
    routes.get(`${splitLocale(inSite, withPseudoLocales.map.locales)?.locale}/404.html`) ?? routes.get('404.html');
  return notFound && !isFetched
    ? { ...answerRoute(visit, notFound, false), status: 404 }
    : nothingHere(visit, isFetched);
}

/** It has the script, so that it gives way to a page that a generator is about to write again. */
function nothingHere(visit: Visit, isFetched: boolean): Answer {
  const html = ownPage(
    'Not found',
    `<p>The site has nothing at this address. The <a href="${OWN_PATH}">overview</a> lists its pages.</p>`,
  );
  return { status: 404, type: HTML, body: isFetched ? html : withToolbar(html, visit) };
}

function answerRoute(visit: Visit, route: Route, isFetched: boolean): Answer {
  const { snapshot } = visit;
  const { file } = route;
  if (route.kind === 'generated') return { type: SCRIPT, body: choiceScript() };
  // The file may have become a link since the site was listed.
  const absolute = path.join(snapshot.input.folder, file);
  if (!statOf(absolute)?.isFile() || !isWithin(absolute, snapshot.input.folder)) return nothingHere(visit, isFetched);
  if (route.kind === 'page') {
    return {
      type: HTML,
      body: isFetched
        ? snapshot.parse(file, route.locale).render(route.locale, [])
        : previewPage(visit, file, route.locale),
    };
  }
  if (route.kind === 'root') return { type: HTML, body: snapshot.parse(file).rootFile([])?.content ?? '' };
  return {
    type: lookup(file) ?? 'application/octet-stream',
    body: resolvedFeed(snapshot, file) ?? fs.createReadStream(absolute),
  };
}

function resolvedFeed({ built, input, settings }: Snapshot, file: string): string | undefined {
  return isFeedToRead(input, file, settings)
    ? built.resolveMarks(file, displayNameOf(input, file), contentOf(input, file, settings), [])
    : undefined;
}
