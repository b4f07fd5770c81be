import path from 'node:path';
import type { Config } from '../../src/index.js';

/** A base URL with no path of its own gets Eleventy's. */
export function withPathPrefix(baseUrl: Config['baseUrl'], pathPrefix = '/'): Config['baseUrl'] {
  const prefix = path.posix.join('/', pathPrefix, '/');
  const extend = (url: string): string => (/^https?:\/\/[^/]+\/?$/i.test(url) ? url.replace(/\/?$/, prefix) : url);
  if (typeof baseUrl !== 'object') return baseUrl === undefined ? prefix : extend(baseUrl);
  return Object.fromEntries(Object.entries(baseUrl).map(([locale, url]) => [locale, extend(url)]));
}
