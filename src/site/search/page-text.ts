import { type DefaultTreeAdapterTypes as Tree, parseFragment } from 'parse5';
import { setOf } from '../../text/patterns.js';

/** A heading, and the text up to the next one. */
interface Section {
  title: string;
  blocks: string[];
}

/** The text of a page's main content. A block is the text of a paragraph, a list item or the like. */
export interface PageText {
  /** Its first `<h1>`, or empty. */
  title: string;
  blocks: string[];
  /** What comes before the first heading below the title. */
  opening: string[];
  /** By the `id` of the heading. */
  sections: Map<string, Section>;
}

/** Where themes put the content, the most exact first. Parsing from there skips a long navigation. */
const CONTENT_STARTS = [
  /<article\b[^<>]*\bmd-content__inner/i,
  /<\w+\s[^<>]*\brole=["']?main\b/i,
  /<main[\s>]/i,
  /<article[\s>]/i,
];
const NOT_CONTENT = setOf('script style template noscript object nav form title');
const THEME_CLASS = /(?:^|\s)(?:headerlink|linenos|linenodiv|md-source-file|md-source-date|md-content__button)(?:\s|$)/;
const WITHIN_A_LINE = setOf(`
  a abbr b bdi bdo cite code data del dfn em i ins kbd mark q s samp small span strong sub sup time u var wbr`);

export function readPageText(html: string): PageText {
  const start = CONTENT_STARTS.map((pattern) => html.search(pattern)).find((offset) => offset >= 0);
  const { childNodes } = parseFragment(html.slice(start));
  const page: PageText = { title: '', blocks: [], opening: [], sections: new Map() };
  let current = page.opening;
  for (const { text, heading } of blocksIn(start === undefined ? childNodes : childNodes.slice(0, 1))) {
    if (text) page.blocks.push(text);
    const id = heading && attributeOf(heading, 'id');
    const isTitle = heading?.tagName === 'h1' && page.title === '';
    if (isTitle) page.title = text;
    else if (id) current = [];
    else if (text) current.push(text);
    if (id) page.sections.set(id, { title: text, blocks: current });
  }
  return page;
}

function attributeOf({ attrs }: Tree.Element, name: string): string | undefined {
  return attrs.find((attribute) => attribute.name === name)?.value;
}

/** It keeps its own stack, since a page may nest its elements deeper than calls can go. */
function* blocksIn(nodes: readonly Tree.ChildNode[]): Generator<{ text: string; heading: Tree.Element | undefined }> {
  const pending: (Tree.ChildNode | { endOf: Tree.Element })[] = nodes.toReversed();
  let text = '';
  let heading: Tree.Element | undefined;
  for (let node = pending.pop(); node ?? text; node = pending.pop()) {
    if (node && 'value' in node) text += node.value;
    const element = node && 'tagName' in node ? node : undefined;
    const ended = node && 'endOf' in node ? node.endOf : undefined;
    if (element && (NOT_CONTENT.has(element.tagName) || THEME_CLASS.test(attributeOf(element, 'class') ?? '')))
      continue;
    const name = (element ?? ended)?.tagName;
    if (!node || (name !== undefined && !WITHIN_A_LINE.has(name))) {
      if (heading && node && ended !== heading) {
        text += ' ';
      } else {
        yield { text: text.replace(/\s+/g, ' ').trim(), heading };
        text = '';
        heading = element && /^h[1-6]$/.test(element.tagName) ? element : undefined;
      }
    }
    if (element) for (const next of [{ endOf: element }, ...element.childNodes.toReversed()]) pending.push(next);
  }
}
