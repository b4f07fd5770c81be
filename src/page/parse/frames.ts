import type { Element } from './nodes.js';

/**
 * An entry on the stack of open elements. Its depth is its index on that stack.
 *
 * HTML's rules search up the stack for the element that a tag ends, and stop at certain elements. Each frame stores the
 * depth at which each kind of search stops, so that no search has to walk the stack. The root has depth 0.
 */
export interface Frame {
  element: Element;
  /** The depths of all open elements with this element's name, innermost last. Their frames share the array. */
  sameNameDepths: number[];
  /** Where the element's children start in the parser's list of nodes. */
  firstChild: number;
  /** The nearest element, such as `<td>`, that a block's end tag cannot reach past. */
  scopeDepth: number;
  /** The nearest `<table>` or `<template>`, which a tag such as `</tr>` cannot reach past. */
  tableDepth: number;
  /** The nearest element, such as `<div>`, that an inline end tag cannot reach past. */
  specialDepth: number;
  /** The nearest element, such as `<ul>`, that a new `<li>`, `<dd>` or `<dt>` cannot reach past to end the last one. */
  listItemDepth: number;
  /** The nearest of our own tags, such as `<l10n:t>`. */
  markDepth: number;
  /** Its children are SVG, MathML or XML. */
  holdsForeign: boolean;
  /** It is or is inside `<code>` or `<pre>`, where markers and escaped tags are examples and not marks. */
  isLiteral: boolean;
  /** Its end tag came while a block in it was open, as in `<b><p>Text</b></p>`. It ends when that block does. */
  hasEarlyEndTag: boolean;
}

/** The elements of SVG and MathML whose children are HTML again. */
const HOLDS_HTML = new Set(['foreignobject', 'desc', 'title', 'mi', 'mo', 'mn', 'ms', 'mtext']);

export function rootFrame(root: Element, isXml: boolean): Frame {
  return {
    element: root,
    sameNameDepths: [],
    firstChild: 0,
    scopeDepth: 0,
    tableDepth: 0,
    specialDepth: 0,
    listItemDepth: 0,
    markDepth: 0,
    holdsForeign: isXml,
    isLiteral: false,
    hasEarlyEndTag: false,
  };
}

export function childFrame(
  parent: Frame,
  element: Element,
  depth: number,
  sameNameDepths: number[],
  firstChild: number,
  isXml: boolean,
): Frame {
  const { name, isForeign, traits } = element;
  const isSpecial = !isForeign && traits.isSpecial;
  const limitsListItems = isSpecial && name !== 'div' && name !== 'p' && name !== 'address';
  return {
    element,
    sameNameDepths,
    firstChild,
    scopeDepth: traits.limitsScope ? depth : parent.scopeDepth,
    tableDepth: name === 'table' || name === 'template' ? depth : parent.tableDepth,
    specialDepth: isSpecial || traits.limitsScope ? depth : parent.specialDepth,
    listItemDepth: limitsListItems ? depth : parent.listItemDepth,
    markDepth: element.mark ? depth : parent.markDepth,
    holdsForeign: isForeign && (isXml || !HOLDS_HTML.has(name)),
    isLiteral: parent.isLiteral || name === 'code' || name === 'pre',
    hasEarlyEndTag: false,
  };
}
