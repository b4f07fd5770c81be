import { build, createLocalizer, L10nError } from 'html-l10n';
import { parse } from 'parse5';
import { expect } from 'vitest';
import { po } from './fixtures.js';
import { project } from './project.js';

export const ORIGIN = 'https://example.org';
export const MANIFEST = '.html-l10n.json';
export const STAGING = '.html-l10n-staging';
export const CATALOGS = { de: po('de', { Hello: 'Hallo' }), fr: po('fr', { Hello: 'Bonjour' }) };

/** The files of the site that `render` puts a page in. */
export const FILES = [
  'index.html',
  'about/index.html',
  'blog/index.html',
  'blog/post.html',
  'café/index.html',
  'my page.html',
  'blog/photo.png',
  'css/site.css',
  'img/a.png',
  'img/a,b.png',
  'img/icons.svg',
  'img/logo.png',
  'img/logo.de.png',
  'guide.pdf',
  'robots.txt',
];

/** Renders one page of a site in memory. */
export async function render(html, { path = 'blog/post.html', locale = 'de', ...options } = {}) {
  const localizer = await createLocalizer({ config: false, catalogs: CATALOGS, files: FILES, ...options });
  return localizer.parse(html, { path }).render(locale);
}

/** A project with `files` in `dist`, and a `build` that writes to `out`. */
export function site(files, shared = {}) {
  const self = project(Object.fromEntries(Object.entries(files).map(([file, text]) => [`dist/${file}`, text])));
  const defaults = { config: false, input: self.at('dist'), catalogs: CATALOGS, ...shared };
  return {
    ...self,
    build: ({ out = 'out', ...options } = {}) => build({ ...defaults, out: self.at(out), ...options }),
    paths: (folder = 'out') => Object.keys(self.tree(folder)).filter((file) => file !== MANIFEST),
  };
}

/** Builds `files`, and gives the project with the build's result. */
export async function built(files, options) {
  const self = site(files, options);
  return { ...self, ...(await self.build()) };
}

/** The `L10nError` that a job must fail with. */
export async function failureOf(job) {
  const outcome = await job.catch((failure) => failure);
  expect(outcome).toBeInstanceOf(L10nError);
  return outcome;
}

/** The attributes of each element of a name, as a browser reads them, and its `text`. */
export function elements(html, name) {
  const childrenOf = (node) => (node.content ?? node).childNodes ?? [];
  const textOf = (node) => node.value ?? childrenOf(node).map(textOf).join('');
  const all = (node) => [node, ...childrenOf(node).flatMap(all)];
  return all(parse(html, { scriptingEnabled: false }))
    .filter((node) => node.tagName === name)
    .map((node) => ({ ...Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])), text: textOf(node) }));
}

export const hrefs = (html) => elements(html, 'a').map(({ href }) => href);

export const canonicals = (html) =>
  elements(html, 'link')
    .filter(({ rel }) => rel === 'canonical')
    .map(({ href }) => href);

/** A page's alternates by language. None may stand twice. */
export function alternates(html) {
  const links = elements(html, 'link').filter(({ rel, hreflang, type }) => /alternate/i.test(rel) && hreflang && !type);
  const byLanguage = Object.fromEntries(links.map(({ hreflang, href }) => [hreflang, href]));
  expect(Object.keys(byLanguage)).toHaveLength(links.length);
  return byLanguage;
}

/** Where a browser goes from a page. The origin is left off if it is the site's. */
export function resolve(url, from) {
  return new URL(url, new URL(from, ORIGIN)).href.replace(`${ORIGIN}/`, '/');
}

export const locations = (xml) => Array.from(xml.matchAll(/<loc>\s*(.*?)\s*<\/loc>/g), ([, url]) => url);
