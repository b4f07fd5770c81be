import type { Range } from '../../message/message.js';
import { splitAtPlaceholders } from '../../message/placeholders.js';
import { consume, type ElementState, type ElementStates, isSameState, stateOf } from './element-state.js';
import { markersInStrings, stringIn } from '../slots/code-values.js';
import { addFilter } from '../slots/filter-slots.js';
import { findMessages } from './find-messages.js';
import { readScript } from '../embedded/scripts.js';
import { readLanguage } from '../slots/labels/text-labels.js';
import { addKey } from '../slots/keys.js';
import { readElement } from './read-element.js';
import { type Element, NO_NODES, type Node } from '../parse/nodes.js';
import type { MarkedTree } from '../parse/source-tree.js';
import { BARE_TEXT } from '../parse/escape-context.js';
import type { Scan, Scope } from '../slots/scan.js';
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
      const context = {
        scan,
        states,
        scope: state.scope,
        isExplicit: hasOwnMark,
        isVersion1: false,
      };
      findMessages(element, context, readElements);
    }
    element.children = NO_NODES;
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
  scan.findings.hasMarks ||= tree.root.holdsMark;
  const states: ElementStates = [];
  let replacedUntil = -1;
  for (const element of tree.elements) {
    const outer = (element.parent && states[element.parent.index]?.scope) ?? scope;
    const state = stateOf(element, outer, scan);
    // Neighbours mostly have equal states, and sharing one saves much memory on a large page.
    const previous = states.length > 0 ? states[states.length - 1] : undefined;
    states.push(previous && isSameState(previous, state) ? previous : state);
    if (element.start < replacedUntil) {
      consume(element, states, true);
    } else if (readElement(scan, element, state) === 'replaced') {
      consume(element, states, true);
      readLanguage(scan, element, state.scope, outer);
      replacedUntil = element.contentEnd;
    } else {
      readLanguage(scan, element, state.scope, outer);
      readContent(scan, element, state);
    }
  }
  return states;
}

/** Adds the slots directly inside an element: URLs in CSS, the data in scripts, placeholders, markers and filters. */
function readContent(scan: Scan, element: Element, { scope, marksAttributes }: ElementState): void {
  if (element.name === 'style') {
    for (const range of codeRanges(element)) addUrls(scan, range, CSS, BARE_TEXT);
  } else if (element.name === 'script') {
    for (const range of codeRanges(element)) readScript(scan, element, range, marksAttributes);
  } else {
    if (scope.placeholders.length > 0)
      element.children = element.children.flatMap((node) => withPlaceholders(scan, node, scope));
    if (!element.holdsMark) return;
    // An attribute's code is escaped as a whole, by `renderCode`.
    const inStrings = scope.escaping.isDeferred ? undefined : markersInStrings(scan, element.children, scope.escaping);
    for (const node of element.children) {
      if (node.kind === 'marker')
        addKey(
          scan,
          node,
          node.key,
          inStrings?.has(node) ? { ...scope, escaping: stringIn(scope.escaping) } : scope,
          inStrings?.has(node) ? undefined : element,
        );
      else if (node.kind === 'filter') addFilter(scan, node, node.text, scope, element);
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
