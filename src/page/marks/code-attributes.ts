// Which attributes hold code, and in which language.
import { unsafeScheme } from '../../message/checks.js';
import type { Delimiters } from '../../message/expressions.js';
import type { Attribute } from '../../message/message.js';
import type { Element } from '../parse/nodes.js';
import type { CodeLanguage } from '../slots/code-values.js';
import { hasRel, httpEquiv } from '../slots/url-syntax.js';

/** An event handler, or an attribute of Vue, Angular, AngularJS, Alpine, htmx or Knockout. */
const HANDLER_OR_BINDING = /^(?:on[a-z]|data-bind$|[@:[(*]|(?:data-)?(?:ng|v|x|hx)-)/;
/** The framework attributes whose value is text, such as a URL or a class name, and not an expression. */
const TEXT_BINDING =
  /^(?:data-)?(?:ng-(?:attr-|(?:href|src|srcset|bind-template|switch-when|app|form|message)$)|hx-(?!on|vals|vars|headers)|x-(?:transition|ref$|mask$|teleport$))/;

export function isHandlerOrBinding(name: string): boolean {
  return HANDLER_OR_BINDING.test(name);
}

/** Whether a browser or a framework runs an attribute, loads code from it, or reads it as HTML. */
export function runsCode(element: Element, name: string): boolean {
  if (isHandlerOrBinding(name) || name === 'style' || name === 'srcdoc' || name === 'http-equiv') return true;
  if (['script', 'base', 'animate', 'set'].includes(element.name)) return name !== 'title';
  if (element.name === 'link')
    return name === 'rel' || (name === 'href' && !hasRel(element, 'alternate') && !hasRel(element, 'canonical'));
  if (element.name === 'meta') return name === 'charset' || (name === 'content' && httpEquiv(element) !== undefined);
  if (element.name === 'iframe') return name === 'sandbox' || name === 'allow';
  return (element.name === 'object' && name === 'data') || (element.name === 'embed' && name === 'src');
}

/** The language that a value in an attribute must be escaped for, or `undefined` if the attribute is plain text. */
export function codeLanguageOf(
  { name, value }: Attribute,
  isUrl: boolean,
  [open]: Delimiters,
): CodeLanguage | undefined {
  if (name === 'style') return 'css';
  if (name === 'srcdoc') return 'html';
  if (isUrl && unsafeScheme(value) === 'javascript') return 'javascript-url';
  if (isHandlerOrBinding(name) && !TEXT_BINDING.test(name)) return 'javascript';
  return open !== '' && value.includes(open) ? 'interpolated' : undefined;
}
