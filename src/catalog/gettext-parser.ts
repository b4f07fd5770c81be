import { createRequire } from 'node:module';
import type * as GettextParser from 'gettext-parser';

const require: (id: 'gettext-parser') => typeof GettextParser = createRequire(import.meta.url);

/** Loads the library on first use. That is slow, and most builds do not need it. */
export function gettextParser(): typeof GettextParser {
  return require('gettext-parser');
}
