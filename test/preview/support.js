import http from 'node:http';
import { serve } from 'html-l10n';
import { onTestFinished } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { plural } from '../support/messages.js';
import { project } from '../support/project.js';
import { elements } from '../support/site.js';

export const HOME = page(
  `<h1 translate>Hello</h1>
<p id="late" translate translate-comment="On the door.">Open late</p>
<p id="map" translate>See <a href="/about/">the map</a>.</p>
<p id="dark" translate>Come at night</p>
<p id="seats">${plural(3)}</p>
<p id="book"><l10n:x #context="verb">Book</l10n:x></p>
<img src="logo.svg" alt="Logo" translate><select><option translate>Tea</option></select>`,
  '<title translate>Home</title><link rel="icon" href="data:,">',
);

/** In German, "Open late" and the plural are missing, the map is invalid, and the night is fuzzy. */
export const FILES = {
  'dist/index.html': HOME,
  'dist/about/index.html': page('<h1 translate>Hello</h1><l10n:switcher></l10n:switcher>'),
  'dist/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"/>',
  'l10n/de.po': po(
    'de',
    { Home: 'Start', Hello: 'Hallo', 'Open late': '', 'See <a>the map</a>.': 'Zur Karte.' },
    '# Ask Kim.\n#, fuzzy, keep-me\n#| msgid "Come at \\"dusk\\""\nmsgid "Come at night"\nmsgstr "Kommt abends"\n',
    entry('Book', 'Buchen', { context: 'verb' }),
    { Logo: 'Zeichen', Tea: 'Tee' },
  ),
  'l10n/pl.po': po('pl', { Hello: 'Cześć' }),
  'l10n/ar.po': po('ar', { Hello: 'مرحبا' }),
};

/** Sends the path and the headers just as they are given, which `fetch` would not. */
export function request(origin, path, { body, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const answered = async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    };
    http
      .request(origin, { path, agent: false, ...options }, answered)
      .on('error', reject)
      .end(body);
  });
}

/** What a page tells its toolbar. */
export function dataOf(html) {
  return JSON.parse(elements(html, 'script').find((script) => script['data-l10n-preview'])['data-l10n-preview']);
}

/** A project of `FILES` and `files`, with a preview on a port of its own until the test ends. */
export async function previewed(files = {}, options = {}) {
  const site = project({ ...FILES, ...files });
  const settings = { config: false, input: site.at('dist'), catalogs: site.at('l10n'), ...options };
  let preview = await serve({ ...settings, port: 0 });
  onTestFinished(() => preview.close());
  const { origin, port } = new URL(preview.url);
  const get = (path, headers) => request(origin, path, { headers });
  return Object.assign(site, {
    settings,
    preview,
    origin,
    port,
    get,
    async restart() {
      await preview.close();
      preview = await serve({ ...settings, port: Number(port) });
    },
    /** Opens a message as the editor does. It can be checked or saved later. */
    async open(path, source) {
      const { token, page: shown } = dataOf((await get(path)).text);
      const message = shown.messages.find((candidate) => candidate.source[0] === source);
      const post =
        (action) =>
        async (forms, { headers = { 'x-l10n-token': token }, ...changes } = {}) => {
          const { file, locale } = shown;
          const body = JSON.stringify({ file, locale, key: message.key, base: message.base, forms, ...changes });
          const answer = await request(origin, `/__l10n/${action}`, { method: 'POST', headers, body });
          return { ...answer, ...(answer.headers['content-type'] === 'application/json' && JSON.parse(answer.text)) };
        };
      return { token, message, check: post('check'), save: post('save') };
    },
  });
}
