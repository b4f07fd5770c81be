import { parseNumber } from '../../locale/formats.js';
import { attributeValue, type Range } from '../../message/message.js';
import { findPlaceholder, placeholderPattern } from '../../message/placeholders.js';
import { addAttributes, removeAttributes } from './attributes.js';
import { type ElementState, stateOf } from './element-state.js';
import { addFilter } from '../slots/filter-slots.js';
import { findMessages } from './find-messages.js';
import { addDate, addNumber } from '../slots/formatted-values.js';
import { jsonStrings } from '../parse/json-strings.js';
import { addKey, classKey } from '../slots/keys.js';
import { checkMark } from './mark-checks.js';
import { type Element, isBlank, isBlankOrComment, type Node } from '../parse/nodes.js';
import { type MarkedTree, parseText } from '../parse/source-tree.js';
import { BARE_TEXT, JSON_STRING } from '../parse/escape-context.js';
import { type Scan, type Scope, scopeIn } from '../slots/scan.js';
import { LAYERS } from '../slots/slotted-source.js';
import { addSwitcher } from '../slots/switcher.js';
import { addUrls } from '../slots/url-slots.js';
import { CSS } from '../slots/url-syntax.js';

/** Turns every mark and URL of an outline into slots. `isExplicit` says that its root is marked itself. */
export function readMarks(scan: Scan, tree: MarkedTree, scope: Scope, isExplicit = false): void {
  const states = readElements(scan, tree, scope);
  // Outer elements come first, and take those that are part of their sentences.
  for (const element of tree.elements) {
    const state = states[element.index];
    if (!state?.scope.isMarked || state.isConsumed || (element.mark && !element.isClosed)) continue;
    const context = {
      scan,
      states,
      scope: state.scope,
      isExplicit: element.parent ? state.marking?.content === true : isExplicit,
    };
    findMessages(element, context, readElements);
  }
}

/** Works out what each element inherits, and adds all slots other than the sentences. */
function readElements(scan: Scan, tree: MarkedTree, scope: Scope): ElementState[] {
  for (const { name, start, end } of tree.strayMarks) {
    if (scan.findings.isExcerpt) scan.slots.add({ start, end }, '');
    else scan.error('unopened-mark', `</${name}> closes nothing. Remove it, or open it in the same element.`, start);
  }
  const states: ElementState[] = [];
  let replacedUntil = -1;
  for (const element of tree.elements) {
    const state = stateOf(element, states[element.parent?.index ?? -1]?.scope ?? scope, scan);
    states.push(state);
    if (element.start < replacedUntil) {
      state.isConsumed = true;
      continue;
    }
    if (readElement(scan, element, state)) {
      state.isConsumed = true;
      replacedUntil = element.contentEnd;
    } else readContent(scan, element, state.scope);
  }
  return states;
}

/** Returns true if the element's content is replaced as a whole. */
function readElement(scan: Scan, element: Element, state: ElementState): boolean {
  const { marking, scope } = state;
  const { mark, name, start } = element;
  if (mark && scan.findings.isExcerpt && !element.isClosed) {
    removeTags(scan, element, scope);
    return false;
  }
  if (mark && !checkMark(scan, element)) return false;
  if (mark === 'date' || mark === 'number') {
    if (!isBlank(scan.source, { start: element.contentStart, end: element.contentEnd })) {
      scan.warn(
        'dropped-content',
        `What <${name}> holds is replaced by its value. Close it at once, as in <${name} …></${name}>.`,
        start,
      );
    }
    (mark === 'date' ? addDate : addNumber)(scan, element, scope.escaping);
    return true;
  }

  if (marking?.content && marking.plural !== undefined && parseNumber(marking.count ?? '') === undefined) {
    const count = marking.count === undefined ? 'is missing' : `"${marking.count}" is not a number`;
    scan.warn(
      'dynamic-count',
      `The count ${count}, so the message is extracted but the element is left alone. Give a number to translate it here.`,
      start,
    );
    // Its content stays as it is for the framework that will render it.
    scan.slots.add(
      { start: element.contentStart, end: element.contentEnd },
      scan.source.slice(element.contentStart, element.contentEnd),
      LAYERS.attribute,
    );
    return false;
  }

  if (mark === 'switcher') addSwitcher(scan, element);
  else if (mark || element.tag.isInText) removeTags(scan, element, scope);
  const messageCount = scan.findings.messages.length;
  if (!mark || mark === 'switcher') {
    if (marking) removeAttributes(scan, element, marking.removed);
    addAttributes(scan, element, state);
  }

  const content = { start: element.contentStart, end: element.contentEnd };
  const key =
    element.end > element.contentStart && !/^(?:html|body|script|style)$/.test(name)
      ? classKey(element, scan)
      : undefined;
  if (key !== undefined) {
    addKey(scan, content, key, scope);
    element.showsText = true;
    element.children = [];
    return true;
  }
  const isLeft = scan.findings.messages.length === messageCount && !scan.findings.isExcerpt;
  if (marking?.content && isLeft && element.children.every((node) => isBlankOrComment(scan.source, node))) {
    scan.warn(
      'empty-mark',
      `This marked <${name}> has no text, so there is nothing to translate. Fill it, or remove the mark.`,
      start,
    );
  }
  return false;
}

function removeTags(
  { slots }: Scan,
  { name, start, contentStart, contentEnd, end }: Element,
  { escaping }: Scope,
): void {
  slots.addInText({ start, end: contentStart }, escaping, name === 'br' ? ' ' : '');
  if (end > contentEnd) slots.addInText({ start: contentEnd, end }, escaping, '');
}

function readContent(scan: Scan, element: Element, scope: Scope): void {
  const content = { start: element.contentStart, end: element.contentEnd };
  if (element.name === 'style') addUrls(scan, content, CSS, BARE_TEXT);
  else if (element.name === 'script') {
    if (/^\s*application\/ld\+json/i.test(attributeValue(element, 'type') ?? '')) readJsonStrings(scan, content);
  } else {
    if (scope.placeholders.length > 0)
      element.children = element.children.flatMap((node) => withPlaceholders(scan, node, scope));
    if (!element.holdsMark) return;
    for (const node of element.children) {
      if (node.kind === 'marker') addKey(scan, node, node.key, scope);
      else if (node.kind === 'filter') addFilter(scan, node, node.text, scope);
    }
  }
}

/** Cuts the placeholders out of a text node, and gives each its slot. */
function withPlaceholders({ source, slots }: Scan, node: Node, { placeholders, escaping }: Scope): Node[] {
  if (node.kind !== 'text') return [node];
  let start = node.start;
  const pieces = source.slice(start, node.end).split(placeholderPattern(placeholders.map(({ token }) => token)));
  return pieces.flatMap((piece, index): Node[] => {
    const range = { start, end: (start += piece.length) };
    const known = index % 2 === 1 ? findPlaceholder(placeholders, piece) : undefined;
    if (typeof known?.value !== 'string') return piece ? [{ kind: 'text', ...range }] : [];
    slots.addInText(range, escaping, escaping.escape(known.value));
    return [{ kind: 'placeholder', ...range, placeholder: { ...known, token: piece.replace(/\s+/g, ' ') } }];
  });
}

function readJsonStrings(scan: Scan, content: Range): void {
  for (const range of jsonStrings(scan.source, content)) {
    if (!scan.lexer.mayHoldMarks(range.start, range.end)) continue;
    readMarks(scan, parseText(scan.source, range, scan.lexer, JSON_STRING), scopeIn(JSON_STRING));
  }
}
