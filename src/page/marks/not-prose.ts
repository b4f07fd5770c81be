// Text that looks like prose to a parser, and that no translator should get.
import { attributeValue } from '../../message/message.js';
import type { Element } from '../parse/nodes.js';
import type { Scan } from '../slots/scan.js';
import { spelledDateOf } from '../slots/time-text.js';

/** What a script in the browser turns into a picture, and what KaTeX, MathJax or their plugins have set. */
const SOURCE_CLASS = /(?:^|\s)(?:mermaid|plantuml|wavedrom|markmap|arithmatex|katex|MathJax\w*)(?:\s|$)/;
const LANGUAGE_LABEL_CLASS = /(?:^|\s)(?:code[-_]?(?:block[-_]+)?)?lang(?:uage)?(?:[-_]?(?:label|name|tag))?(?:\s|$)/i;
const TEX_START = /^\s*(?:\\[[(]|\$|\\begin\{)/;

/** Whether a text is nothing but one formula in TeX. */
export function isFormula(text: string): boolean {
  if (!TEX_START.test(text)) return false;
  const [, inner] =
    /^(?:\$\$(.*)\$\$|\\\[(.*)\\\]|\\\((.*)\\\)|\\begin\{(.*)\\end\{[\w*]+\})$/s
      .exec(text.trim())
      ?.filter((group) => group !== undefined) ?? [];
  return inner !== undefined && !/\$\$|\\[\])]/.test(inner);
}

/** Whether an element holds the source of a diagram or a formula, the name of a code block's language, or a date. */
export function holdsNoProse(element: Element, scan: Scan): boolean {
  const { name, parent, contentStart, contentEnd } = element;
  if (element.holdsMark) return false;
  if (name === 'time') return spelledDateOf(scan, element) !== undefined;
  if (name === 'mjx-container') return true;
  const classes = name === 'div' || name === 'span' || name === 'p' ? attributeValue(element, 'class') : undefined;
  if (
    !classes ||
    (element.breaksSentence && element.children.some((node) => node.kind === 'element' && node.breaksSentence))
  )
    return false;
  if (SOURCE_CLASS.test(classes)) return true;
  // "math" may also be the name of a subject, so that class alone is not enough.
  if (/(?:^|\s)math(?:\s|$)/.test(classes))
    return (
      /\b(?:inline|display)\b/.test(classes) ||
      TEX_START.test(scan.source.slice(contentStart, Math.min(contentStart + 200, contentEnd)))
    );
  if (!LANGUAGE_LABEL_CLASS.test(classes) || contentEnd - contentStart > 40) return false;
  const isBesideCode = (outer: Element | undefined): boolean =>
    !!outer &&
    outer.children.length < 20 &&
    outer.children.some((node) => node.kind === 'element' && node.name === 'pre');
  return isBesideCode(parent) || isBesideCode(parent?.parent);
}
