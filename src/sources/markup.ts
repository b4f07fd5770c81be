import type { File } from '@babel/types';
import { decodeHTMLAttribute } from 'entities';
import { splitExpressions } from '../message/expressions.js';
import { attributeValue, type PlainFields } from '../message/message.js';
import { collapseSpace, VOID_ELEMENTS } from '../message/parts.js';
import { MarkLexer } from '../page/parse/mark-lexer.js';
import { afterName, attributeRange, type Element, type Node, type SourceTree } from '../page/parse/nodes.js';
import { parseMarkup } from '../page/parse/source-tree.js';
import { expressionsIn, scanFilters, textOutsideExpressions } from './filters.js';
import { isParsable, mayHaveCalls, nodesOf, scanScript, scanSnippet } from './script.js';
import type { SourceText } from './source-text.js';
import { maskTemplateScript } from './template-syntax.js';

/** Parses a template. The default syntax is XHTML, because frameworks treat `<my-icon/>` as closed. */
export function parseTemplate({ text, settings }: SourceText, syntax: 'xhtml' | 'xml' = 'xhtml'): SourceTree {
  const [open] = settings.expressionDelimiters;
  // The "<" in {{ a < b }} starts no tag, so it is hidden behind a space, which keeps all offsets. A piece with a
  // second "{{" in it comes from an unclosed delimiter, and is left alone.
  const masked = splitExpressions(text, settings.expressionDelimiters)
    .map((piece, index) =>
      index % 2 === 1 && !piece.slice(open.length, -1).includes(open) ? piece.replaceAll('<', ' ') : piece,
    )
    .join('');
  return parseMarkup(masked, new MarkLexer(masked, settings), syntax, () => true);
}

const contentOf = (source: SourceText, { contentStart, contentEnd }: Element): SourceText =>
  source.slice(contentStart, contentEnd);
const typeOf = (element: Element): string => attributeValue(element, 'type')?.trim().toLowerCase() ?? '';

export function scanInlineScripts(source: SourceText, { elements }: SourceTree): void {
  for (const element of elements) {
    // Matches the types of JavaScript and TypeScript, and the empty type, which means JavaScript.
    const [isCode, kind = ''] =
      /^(?:module|(?:text|application)\/(?:javascript|ecmascript|babel|jsx|(typescript))|)$/.exec(typeOf(element)) ??
      [];
    if (element.name !== 'script' || isCode === undefined) continue;
    // A script that translates nothing is not parsed, so its syntax cannot stop the run.
    const script = contentOf(source, element);
    if (!mayHaveCalls(script)) continue;
    const language = kind ? 'ts' : (attributeValue(element, 'lang') ?? 'js');
    const masked = maskTemplateScript(script.text);
    // What looks like template syntax may be JavaScript, such as `{{ a: 1 }}` in JSX.
    const needsMask = masked !== script.text && !isParsable(script.text, language);
    scanScript(needsMask ? script.withText(masked) : script, language);
  }
}

/** Finds the messages of the templates that a script holds as strings, as the components of AngularJS do. */
export function scanTemplateStrings(source: SourceText, file: File): void {
  for (const node of nodesOf(file)) {
    if (node.type !== 'StringLiteral' && node.type !== 'TemplateLiteral') continue;
    const written = source.slice((node.start ?? 0) + 1, (node.end ?? 0) - 1);
    const template = node.type === 'StringLiteral' ? written.derive(node.value) : written;
    if (/[<|]/.test(template.text)) scanTemplate(template);
  }
}

function decoded(source: SourceText): SourceText {
  const text = decodeHTMLAttribute(source.text);
  return text === source.text ? source : source.derive(text);
}

/** Finds the messages of a template that a framework translates at run time. Their ids are those of easygettext. */
export function scanTemplate(
  source: SourceText,
  syntax: 'xhtml' | 'xml' = 'xhtml',
  tree = parseTemplate(source, syntax),
): void {
  for (const element of tree.elements) {
    const extras = extrasOf(source, element);
    const isMarked =
      scanAttributes(source, element, syntax === 'xml') || source.settings.attributes.includes(element.name);
    if (isMarked && element.height > source.settings.nesting)
      source.syntaxError(`This message nests more than ${source.settings.nesting} levels deep`, element.start);
    else if (isMarked) {
      const html = element.children
        .map((node) => serializeLikeEasygettext(source, node))
        .join('')
        .replace(/\r\n?/g, '\n');
      const id = (
        source.settings.removeHTMLWhitespaces
          ? collapseSpace(
              html
                .split('\n')
                .map((line) => line.trim())
                .join(' '),
            )
          : html
      ).trim();
      if (id) source.recordMessage({ ...extras, id }, element.contentStart);
    }

    // For example, <script type="text/ng-template">.
    const isTemplateScript = element.name === 'script' && /template|html/.test(typeOf(element));
    if (isTemplateScript) scanTemplate(contentOf(source, element), syntax);
    for (const node of element.children) {
      if (node.kind === 'text') {
        const inherited = element.children.length === 1 ? { context: extras.context, comment: extras.comment } : {};
        scanCode(source.slice(node.start, node.end), inherited, syntax === 'xml');
      } else if (node.kind === 'comment' && source.text.startsWith('<!--', node.start)) {
        // easygettext reads commented-out markup too.
        const comment = source.slice(node.start + 4, node.end - 3);
        if (!comment.text.includes('<!--')) scanTemplate(comment, syntax);
      }
    }
  }
}

function valueOf(source: SourceText, element: Element, name: string): SourceText | undefined {
  const range = attributeRange(source.text, element, name)?.value;
  return range && source.slice(range.start, range.end);
}

/** Reads `translate-context`, `translate-comment` and `translate-plural`, under any configured name. */
function extrasOf(source: SourceText, element: Element): Omit<PlainFields, 'id'> {
  if (element.attributes.length === 0) return {};
  const names = source.settings.attributes.flatMap((name) => [name, `data-${name}`]);
  const extra = (role: string): string | undefined =>
    names.map((name) => valueOf(source, element, `${name}-${role}`)?.text).find(Boolean);
  return { context: extra('context'), comment: extra('comment'), plural: extra('plural') };
}

/** Finds the messages in an element's attributes, and returns whether one of them marks its content. */
function scanAttributes(source: SourceText, element: Element, isXml: boolean): boolean {
  const { context, comment } = extrasOf(source, element);
  let marksContent = false;
  for (const { name } of element.attributes) {
    const value = valueOf(source, element, name);
    const isMarkingAttribute = source.settings.attributes.includes(name.replace(/^data-/, ''));
    if (!value) continue;
    const { text } = decoded(value);
    if (isMarkingAttribute && /^(?:no|false)$/i.test(text)) continue;
    // In XML a marking attribute must have a value. Any value but "", "yes", "true" or its own name is a message.
    const holdsText = isXml && isMarkingAttribute && !['', 'yes', 'true', name].includes(text);
    marksContent ||= isMarkingAttribute && !holdsText;
    if (holdsText && expressionsIn(value).length === 0) value.recordMessage({ id: text, context, comment }, 0);
    else scanCode(value, { context, comment }, holdsText);
    // The values of Vue's directives are code.
    if (/^(?:[:@#]|v-)/.test(name)) scanSnippet(decoded(value));
  }
  return marksContent;
}

/**
 * Finds the filters and calls in each `{{ … }}` of a text. With `extractsAllStrings`, an expression that has neither
 * gives each of its quoted strings as a message.
 */
function scanCode(source: SourceText, extras: Omit<PlainFields, 'id'>, extractsAllStrings: boolean): void {
  if (source.settings.hasBareFilters) for (const text of textOutsideExpressions(source)) scanFilters(text, extras);
  for (const expression of expressionsIn(source)) {
    const count = source.findings.occurrences.length;
    scanFilters(expression, extras);
    scanSnippet(decoded(expression));
    if (!extractsAllStrings || source.findings.occurrences.length > count) continue;
    for (const match of expression.text.matchAll(/(["']|&quot;)((?:(?!\1)[^\\]|\\.)*)\1/gs)) {
      const id = (match[2] ?? '').replace(/\\(["'\\])/g, '$1');
      if (/\p{L}/u.test(id)) expression.recordMessage({ ...extras, id }, match.index);
    }
  }
}

/** Writes a node as easygettext does in ids: one space before each attribute, double quotes, and `<name/>` if empty. */
function serializeLikeEasygettext(source: SourceText, node: Node): string {
  const { text } = source;
  if (node.kind !== 'element') return text.slice(node.start, node.end);
  const name = text.slice(node.start + 1, afterName(node));
  const attributes = node.attributes.map((attribute) => {
    const range = attributeRange(text, node, attribute.name);
    return range
      ? ` ${text.slice(range.start, range.start + attribute.name.length)}="${text.slice(range.value.start, range.value.end)}"`
      : '';
  });
  const start = `<${name}${attributes.join('')}`;
  if (VOID_ELEMENTS.has(node.name) && !node.tag.selfClosing) return `${start}>`;
  return node.children.length === 0
    ? `${start}/>`
    : `${start}>${node.children.map((child) => serializeLikeEasygettext(source, child)).join('')}</${name}>`;
}
