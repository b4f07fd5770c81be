import { LANGUAGE_TABLE } from './language-table.js';

/** What the registries say about a language. Intl knows fewer languages, and which ones depends on Node's version. */
export interface Language {
  /** The script that it is usually written in, such as `Arab`. */
  script: string | undefined;
  /** The region where it is mostly used, such as `IR`. */
  region: string | undefined;
  /** The language that this is a form of (`ar` for `apc`), or another code for (`de` for `ger`). */
  parent: string | undefined;
  /** Its name in English. */
  name: string | undefined;
}

/** Looks up a language's code, or a tag such as `zh-TW` whose usual script or region is not that of its language. */
export function findLanguage(code: string): Language | undefined {
  const start = LANGUAGE_TABLE.indexOf(`\n${code}|`);
  if (start < 0) return undefined;
  const line = LANGUAGE_TABLE.slice(start + 1, LANGUAGE_TABLE.indexOf('\n', start + 1));
  const [, script, region, parent, name] = line.split('|').map((field) => field || undefined);
  return { script, region, parent, name };
}
