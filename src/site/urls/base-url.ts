import type { Settings } from '../../config/settings.js';
import { usageError } from '../../diagnostics/diagnostics.js';
import { decodePath } from './url-paths.js';

/** Where a locale's site root is served. */
export interface Base {
  /** Empty when it is not known. */
  origin: string;
  /** Decoded, with a slash at the end and none at the start: `wiki/`, or empty. */
  path: string;
}

export function basesOf({ baseUrl, layout }: Settings, locales: readonly string[]): Map<string, Base> {
  const isPerLocale = typeof baseUrl === 'object' || !!baseUrl?.includes('{locale}');
  if (isPerLocale && layout !== 'separate') {
    throw usageError('bad-option', 'A base URL for each locale needs the layout "separate". Set it, or give one URL.');
  }
  if (layout === 'separate' && !isPerLocale && baseUrl !== undefined && parseBase(baseUrl).origin) {
    throw usageError(
      'bad-option',
      'The layout "separate" needs a base URL for each locale. Write https://{locale}.example.org/, or give each as de=URL.',
    );
  }
  return new Map(
    locales.map((locale) => {
      const url = typeof baseUrl === 'object' ? baseUrl[locale] : (baseUrl?.replaceAll('{locale}', locale) ?? '/');
      if (url === undefined)
        throw usageError('bad-option', `There is no base URL for ${locale}. Give one for every locale.`);
      return [locale, parseBase(url)];
    }),
  );
}

function parseBase(text: string): Base {
  const isPath = /^\/(?!\/)/.test(text);
  const url = (isPath || /^https?:\/\//i.test(text)) && !/[?#]/.test(text) ? URL.parse(text, 'http://base') : null;
  if (!url) throw usageError('bad-option', `"${text}" is not a base URL. Write it as https://example.org/ or /path/.`);
  return { origin: isPath ? '' : url.origin, path: decodePath(url.pathname.replace(/\/?$/, '/')).slice(1) };
}
