// The frameworks that take a page over in the browser, and how to tell a page of each.
import { attributeValue } from '../message/message.js';
import type { Element } from './parse/nodes.js';

/**
 * What a framework's router needs in order to work in a locale's folder.
 *
 * - `none`: it has no routes of its own.
 * - `page`: it reads its base from the page, where the build can set it.
 * - `history`: it takes no notice of the address, so the mask adds the folder to each address that it sets.
 * - `bundle`: its base is compiled into its scripts, so it works only at the path that it was built for.
 */
export type Router = 'none' | 'page' | 'history' | 'bundle';

export interface Framework {
  name: string;
  router: Router;
  /** What visitors of a locale see without the mask, if it is more than the source language coming back. */
  inFolder?: string;
  /** A selector for the elements that it takes over. Default: the whole page. */
  scope?: string;
  /** The attribute that makes its router leave a link to the browser. */
  reloadAttribute?: [name: string, value: string];
}

interface Signs {
  /** The code of an inline script. */
  script?: RegExp;
  /** The id, the name or an attribute of an element. */
  id?: string;
  element?: string;
  attribute?: string;
}

const SHOWS_404 = 'the router shows its 404 page';
const ASTRO: Framework = {
  name: 'Astro',
  router: 'none',
  scope: 'astro-island',
  reloadAttribute: ['data-astro-reload', ''],
};
const VITEPRESS: Framework = {
  name: 'VitePress',
  router: 'bundle',
  inFolder: SHOWS_404,
  reloadAttribute: ['target', '_self'],
};

const FRAMEWORKS: readonly (Framework & Signs)[] = [
  { name: 'Next', router: 'history', script: /\bself\.__next_f\b/, id: '__NEXT_DATA__' },
  {
    name: 'Nuxt',
    router: 'page',
    inFolder: 'the router leaves the locale',
    script: /\bwindow\.__NUXT__\s*=/,
    id: '__NUXT_DATA__',
  },
  {
    name: 'SvelteKit',
    router: 'page',
    inFolder: 'the router misses its data files',
    reloadAttribute: ['data-sveltekit-reload', ''],
    script: /\b__sveltekit_\w+\s*=/,
  },
  { ...VITEPRESS, script: /\b__VP_(?:SITE_DATA|HASH_MAP)__\s*=/ },
  { name: 'Docusaurus', router: 'bundle', inFolder: SHOWS_404, id: '__docusaurus' },
  { name: 'Gatsby', router: 'bundle', id: '___gatsby' },
  { name: 'React Router', router: 'bundle', script: /\bwindow\.__(?:reactRouter|remix)Context\s*=/ },
  { name: 'Angular', router: 'bundle', attribute: 'ng-server-context' },
  { name: 'Vue', router: 'bundle', attribute: 'data-server-rendered' },
  { ...ASTRO, element: 'astro-island' },
];

/** A quick test that spares other pages the search. It must match every page that has one of the signs. */
export const MAY_HAVE_SIGN =
  /__(?:next_f|NEXT|NUXT|sveltekit|VP|docusaurus|gatsby|reactRouter|remix)|astro-|VitePress|-server-(?:context|rendered)/;

export interface Hydration {
  framework: Framework;
  /** Nothing hydrates in this page, but its router can bring in a page where something does. */
  isIdle: boolean;
  /** The `src` of each of its scripts. */
  scriptUrls: string[];
}

/** Only tags and scripts count, so a page that writes about a framework is not taken for one of its pages. */
export function detectHydration(source: string, elements: readonly Element[]): Hydration | undefined {
  if (!MAY_HAVE_SIGN.test(source)) return undefined;
  const real = elements.filter(({ tag }) => !tag.isInText);
  const has = (name: string, attribute: string, pattern: RegExp): boolean =>
    real.some((element) => element.name === name && pattern.test(attributeValue(element, attribute) ?? ''));
  const scripts = real
    .filter((element) => element.name === 'script' && !/json/i.test(attributeValue(element, 'type') ?? ''))
    .map(({ contentStart, contentEnd }) => source.slice(contentStart, contentEnd));
  const shows = ({ script, id, element: name, attribute }: Signs): boolean =>
    scripts.some((code) => script?.test(code)) ||
    real.some(
      (element) =>
        element.name === name ||
        element.attributes.some((each) => each.name === attribute || (each.name === 'id' && each.value === id)),
    );
  const scriptUrls = real.flatMap((element) => (element.name === 'script' && attributeValue(element, 'src')) || []);
  const framework = FRAMEWORKS.find(shows);
  if (framework) return { framework, isIdle: false, scriptUrls };
  // With its option metaChunk, VitePress has no inline data.
  if (has('meta', 'content', /^VitePress /) && has('script', 'src', /\/app\.[\w-]+\.js$/))
    return { framework: VITEPRESS, isIdle: false, scriptUrls };
  return has('meta', 'name', /^astro-view-transitions-enabled$/)
    ? { framework: ASTRO, isIdle: true, scriptUrls }
    : undefined;
}
