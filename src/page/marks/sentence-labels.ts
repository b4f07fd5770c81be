import type { Message, Range } from '../../message/message.js';
import type { Element, Node } from '../parse/nodes.js';
import type { MessageUse } from '../slots/labels/regions.js';
import { labelMessage } from '../slots/labels/text-labels.js';
import type { SentenceContext } from './sentence.js';

/** Keeps `lang` and `dir` true around and inside a sentence. It was read from `nodes`, which are children of `parent`. */
export function labelSentence(
  message: Message | undefined,
  range: Range,
  parent: Element,
  nodes: readonly Node[],
  context: SentenceContext,
): void {
  const { scan, scope, states } = context;
  if (!message || !scope.region) return;
  // The sentence may lie deeper, as it does in <p><b>All bold</b></p>.
  let [innermost, content] = [parent, nodes];
  for (let inner = elementAround(range, content); inner; inner = elementAround(range, content))
    [innermost, content] = [inner, inner.children];
  const use = { message, count: undefined };
  const region = states[innermost.index]?.scope.region ?? scope.region;
  labelMessage(scan, range, use, region === scope.region ? scope : { ...scope, region }, innermost);
  if (message.singular.elements.length > 0 && scan.findings.pageLanguage?.regions.length !== 1)
    joinInlineRegions(content, use, context);
}

function elementAround({ start, end }: Range, nodes: readonly Node[]): Element | undefined {
  return nodes.find(
    (node): node is Element => node.kind === 'element' && node.contentStart <= start && end <= node.contentEnd,
  );
}

/** An inline element with a `lang` is translated with its sentence, so that decides whether the `lang` changes. */
function joinInlineRegions(nodes: readonly Node[], use: MessageUse, context: SentenceContext): void {
  const { states } = context;
  const translated = new Set(
    use.message.singular.elements.flatMap(({ kind, start }) => (kind === 'pair' ? start : [])),
  );
  const pending = [...nodes];
  for (const node of pending) {
    if (node.kind !== 'element' || !(node.mark || translated.has(node.start))) continue;
    const region = states[node.index]?.scope.region;
    // A quotation in another language is mostly left as it is by the translator.
    if (region && !region.standsApart && region !== states[node.parent?.index ?? -1]?.scope.region)
      region.sentence = use;
    for (const child of node.children) pending.push(child);
  }
}
