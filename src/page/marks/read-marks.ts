import { attributeValue, type Range } from '../../message/message.js';
import { splitAtPlaceholders } from '../../message/placeholders.js';
import { consume, type ElementStates, isSameState, stateOf } from './element-state.js';
import { markersInStrings, stringIn } from '../slots/code-values.js';
import { addFilter } from '../slots/filter-slots.js';
import { findMessages } from './find-messages.js';
import { jsonStrings } from '../parse/json-strings.js';
import { addKey } from '../slots/keys.js';
import { readElement } from './read-element.js';
import { type Element, type Node } from '../parse/nodes.js';
import { type MarkedTree, parseText } from '../parse/source-tree.js';
import { BARE_TEXT, JSON_STRING, JSON_STRING_IN_XML } from '../parse/escape-context.js';
import { type Scan, type Scope, scopeIn } from '../slots/scan.js';
import { addScriptImports } from '../slots/script-imports.js';
import { addUrls } from '../slots/url-slots.js';
import { CSS } from '../slots/url-syntax.js';

/**
 * Turns every mark and URL of a tree into slots. `isExplicit` says that the root counts as having its own mark.
 * It empties the tree as it goes, so that a large page never holds all its elements and all its messages at once.
 */
export function readMarks(scan: Scan, tree: MarkedTree, scope: Scope, isExplicit = false): void {
  const states = readElements(scan, tree, scope);
  // Outer elements come first, so an element that is part of a sentence is consumed before the loop reaches it.
  const pending = tree.elements.reverse();
  for (let element = pending.pop(); element; element = pending.pop()) {
    const state = states[element.index];
    if (state?.scope.isMarked && !state.isConsumed && (!element.mark || element.isClosed)) {
      const hasOwnMark = element.parent ? state.marking?.content === true : isExplicit;
      findMessages(element, { scan, states, scope: state.scope, isExplicit: hasOwnMark }, readElements);
    }
    element.children = [];
    states[element.index] = undefined;
  }
}

/** Works out what each element inherits, and adds every slot except those for the sentences in its content. */
function readElements(scan: Scan, tree: MarkedTree, scope: Scope): ElementStates {
  for (const { name, start, end } of tree.strayMarks) {
    // A feed's summary may have cut off the start tag, so there the end tag is just removed.
    if (scan.findings.isExcerpt) scan.slots.add({ start, end }, '');
    else scan.error('unopened-mark', `</${name}> closes nothing. Remove it, or open it in the same element.`, start);
  }
  const states: ElementStates = [];
  let replacedUntil = -1;
  for (const element of tree.elements) {
    const state = stateOf(element, states[element.parent?.index ?? -1]?.scope ?? scope, scan);
    // Neighbours mostly have equal states, and sharing one saves much memory on a large page.
    const previous = states.at(-1);
    states.push(previous && isSameState(previous, state) ? previous : state);
    if (element.start < replacedUntil) {
      consume(element, states);
    } else if (readElement(scan, element, state) === 'replaced') {
      consume(element, states);
      replacedUntil = element.contentEnd;
    } else {
      readContent(scan, element, state.scope);
    }
  }
  return states;
}

/** Adds the slots directly inside an element: URLs in CSS, marks in JSON-LD, placeholders, markers and filters. */
function readContent(scan: Scan, element: Element, scope: Scope): void {
  if (element.name === 'style') {
    for (const range of codeRanges(element)) addUrls(scan, range, CSS, BARE_TEXT);
  } else if (element.name === 'script') {
    if (/^\s*application\/ld\+json/i.test(attributeValue(element, 'type') ?? ''))
      for (const range of codeRanges(element)) readJsonStrings(scan, range);
    else addScriptImports(scan, element);
  } else {
    if (scope.placeholders.length > 0)
      element.children = element.children.flatMap((node) => withPlaceholders(scan, node, scope));
    if (!element.holdsMark) return;
    // An attribute's code is escaped as a whole, by `renderCode`.
    const inStrings = scope.escaping.isDeferred ? undefined : markersInStrings(scan, element.children, scope.escaping);
    for (const node of element.children) {
      if (node.kind === 'marker')
        addKey(scan, node, node.key, inStrings?.has(node) ? { ...scope, escaping: stringIn(scope.escaping) } : scope);
      else if (node.kind === 'filter') addFilter(scan, node, node.text, scope);
    }
  }
}

/** The content of a style or a script. In SVG it may hold elements, which are read in their own turn and are left out. */
function codeRanges({ children, contentStart, contentEnd }: Element): Range[] {
  const ranges: Range[] = [];
  let start = contentStart;
  for (const node of children) {
    if (node.kind !== 'element' || node.mark) continue;
    ranges.push({ start, end: node.start });
    start = node.end;
  }
  return [...ranges, { start, end: contentEnd }];
}

/** Splits a text node at placeholders such as `%name%`, and adds a slot with the value of each. */
function withPlaceholders({ source, slots }: Scan, node: Node, { placeholders, escaping }: Scope): Node[] {
  if (node.kind !== 'text') return [node];
  let start = node.start;
  return splitAtPlaceholders(source.slice(start, node.end), placeholders).map(({ text, placeholder: known }): Node => {
    const range = { start, end: (start += text.length) };
    if (typeof known?.value !== 'string') return { kind: 'text', ...range };
    slots.addInText(range, escaping, escaping.escape(known.value));
    return { kind: 'placeholder', ...range, placeholder: { ...known, token: text.replace(/\s+/g, ' ') } };
  });
}

function readJsonStrings(scan: Scan, content: Range): void {
  const escaping = scan.slots.isXml ? JSON_STRING_IN_XML : JSON_STRING;
  for (const range of jsonStrings(scan.source, content)) {
    if (!scan.lexer.mayHoldMarks(range.start, range.end)) continue;
    readMarks(scan, parseText(scan.source, range, scan.lexer, escaping), scopeIn(escaping));
  }
}
