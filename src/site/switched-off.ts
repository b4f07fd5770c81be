import { type Diagnostic, warning } from '../diagnostics/diagnostics.js';
import { displayNameOf, type Input } from '../project/input.js';

/** Warns if every page is switched off. Many themes do that, to keep a browser from offering its own translation. */
export function checkSwitchedOff(input: Input, isPageOff: readonly boolean[]): Diagnostic[] {
  const [first] = input.pages;
  if (first === undefined || isPageOff.length < input.pages.length || !isPageOff.every(Boolean)) return [];
  const message =
    'Every page is switched off by translate="no" or the class notranslate on <html> or <body>, so the site is not translated. Remove that from the template.';
  return [warning('switched-off', message, { file: displayNameOf(input, first) })];
}
