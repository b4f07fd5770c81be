import type { ElementState } from '../marks/element-state.js';
import { DOUBLE_QUOTED, HTML_TEXT, SINGLE_QUOTED } from '../parse/escape-context.js';
import { mayHoldMarks } from '../parse/mark-lexer.js';
import { type Element, rangeOfAttribute, type SourceAttribute } from '../parse/nodes.js';
import { newRegion } from '../slots/labels/regions.js';
import { type Scan, scopeIn } from '../slots/scan.js';
import { addEmbedded, type EmbeddedOptions, type Embedding, REFERENCES } from './embedded-text.js';

/** Each level is decoded and read again, so the depth of frames within frames is limited. */
const DEEPEST_FRAME = 4;

/**
 * Reads the document in an `<iframe srcdoc>` like a part of the page. Returns false if the value has variables or our
 * tags, since those may stand anywhere in it, and are filled in as they are in other code.
 */
export function addInlineFrame(
  scan: Scan,
  frame: Element,
  attribute: SourceAttribute,
  { scope, marksAttributes }: ElementState,
): boolean {
  const range = rangeOfAttribute(scan.source, frame, attribute);
  const hasValues = mayHoldMarks(attribute.value, scan.settings) || scope.placeholders.length > 0;
  if (!range || frame.name !== 'iframe' || hasValues || scan.depth >= DEEPEST_FRAME) return false;
  const { decode, escape } = range.quote === "'" ? SINGLE_QUOTED : DOUBLE_QUOTED;
  const embedding: Embedding = range.quote
    ? { decode, escape, escapes: REFERENCES }
    : { decode, escape: (text) => `"${escape(text)}"` };
  // A frame does not inherit the page's direction.
  const region =
    scope.region && newRegion(scope.region, { textLanguage: scope.region.textLanguage, dir: 'ltr', isFixed: true });
  if (region) scan.findings.pageLanguage?.regions.push(region);
  // Under a <base> of its own, the frame's URLs do not depend on where the page is.
  const adapt: EmbeddedOptions['adapt'] = ({ elements }) =>
    elements.some(({ name }) => name === 'base') ? (rendering) => ({ ...rendering, links: undefined }) : undefined;
  addEmbedded(scan, range.value, embedding, { scope: { ...scopeIn(HTML_TEXT, marksAttributes), region }, adapt });
  return true;
}
