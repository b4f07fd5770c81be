import type { Settings } from '../../config/settings.js';
import { catchDiagnostics } from '../../diagnostics/diagnostics.js';
import { detectHydration, MAY_HAVE_SIGN } from '../../page/frameworks.js';
import { MarkLexer } from '../../page/parse/mark-lexer.js';
import { parseMarkup } from '../../page/parse/source-tree.js';
import { contentOf, decodeContent, findInput } from '../../project/input.js';

/** Whether a framework takes over any page in the input folder. A page that cannot be read is left for `extract` to report. */
export function hasHydratingPage(settings: Settings): boolean {
  const input = findInput(settings, []);
  return input.pages.some((file) =>
    catchDiagnostics([], () => {
      const source = decodeContent(contentOf(input, file, settings), file, settings, []);
      if (!MAY_HAVE_SIGN.test(source)) return false;
      const { elements } = parseMarkup(source, new MarkLexer(source, settings), 'html');
      return detectHydration(source, elements)?.isIdle === false;
    }),
  );
}
