import { createRequire } from 'node:module';
import type * as Lexer from 'es-module-lexer';
import type { Range } from '../../message/message.js';
import type { Scan } from '../slots/scan.js';

/** A quick test that spares most scripts the lexer. */
const RELATIVE_STRING = /["'`]\.\.?\//;

let lexer: typeof Lexer | undefined;

function importsIn(code: string): readonly Lexer.ImportSpecifier[] {
  if (!lexer) {
    const load: (name: string) => typeof Lexer = createRequire(import.meta.url);
    lexer = load('es-module-lexer');
    lexer.initSync();
  }
  try {
    return lexer.parse(code)[0];
  } catch {
    // A browser will not run a script with a syntax error either.
    return [];
  }
}

/** Adds a slot for each relative import of an inline script, since a browser resolves those from the page's address. */
export function readScriptImports({ source, slots }: Scan, content: Range): void {
  const code = source.slice(content.start, content.end);
  if (!/\b(?:import|export)\b/.test(code) || !RELATIVE_STRING.test(code)) return;
  for (const { s: start, e: end, d: dynamicStart } of importsIn(code)) {
    // The range of a dynamic import is its whole argument, with the quotes.
    const pattern =
      dynamicStart < 0 ? /^()(\.\.?\/[^?#\\]*)(?:[?#].*)?$/ : /^(["'`])(\.\.?\/[^?#\\"'`]*)(?:[?#].*)?\1\s*$/;
    const [, quote = '', path] = pattern.exec(code.slice(start, end)) ?? [];
    if (path === undefined) continue;
    const pathStart = content.start + start + quote.length;
    slots.add({ start: pathStart, end: pathStart + path.length }, ({ links }) =>
      // Without its `./`, a specifier would name a package.
      links?.rewrite(path, 'if-known')?.replace(/^(?!\.{0,2}\/|https?:)/, './'),
    );
  }
}
