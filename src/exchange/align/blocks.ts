// Reads a page as a list of blocks. Where sentences are cut depends on the language, but the blocks do not.
import { attributeValue, type Range } from '../../message/message.js';
import { tidyText } from '../../message/parts.js';
import { readMarks } from '../../page/marks/read-marks.js';
import { type ScanOptions, startScan } from '../../page/page.js';
import { HEADINGS } from '../../page/parse/element-kinds.js';
import { HTML_TEXT } from '../../page/parse/escape-context.js';
import { type Element, findDescendant, isBlankOrComment, type Node } from '../../page/parse/nodes.js';
import { parseMarkup } from '../../page/parse/source-tree.js';
import { scopeIn } from '../../page/slots/scan.js';
import { setOf } from '../../text/patterns.js';
import { type PageText, placeMessages } from './page-texts.js';

/** A run of inline content, such as that of a paragraph or a table cell. */
export interface Block extends Range {
  /** The elements around it, as in `table tr td`. Only blocks with the same chain can be each other's translation. */
  chain: string;
  className: string;
  /** 2 for an `<h2>`, and 0 if it is no heading. */
  headingLevel: number;
  /** It is a heading, an element of the head, or the first block in or after a part such as `<nav>`. */
  startsSection: boolean;
  /** The ids in it, and those between it and the block before. */
  anchors: string[];
  /** The targets of its links and images. */
  links: string[];
  codes: string[];
  text: string;
  texts: PageText[];
}

export interface BlockPage {
  blocks: Block[];
  /** The `lang` of its `<html>`. */
  language: string | undefined;
}

const PAGE_PARTS = setOf('head body nav header footer main aside');
const HEAD_ELEMENTS = setOf('meta link');
/** Authors and tools add and drop these freely, so they are no part of a chain. */
const WRAPPERS = setOf('html head body div tbody center');
/** Cutting a chain short keeps the time linear on a page that nests very deeply. */
const LONGEST_CHAIN = 100;

/** Reads all the text of a page, marked or not. `locale` is the language that the page is taken to be in. */
export function readBlocks(source: string, options: ScanOptions, locale?: string): BlockPage {
  const scan = startScan(source, options);
  const tree = parseMarkup(source, scan.lexer, /\.xhtml\b/i.test(options.path) ? 'xhtml' : 'html');
  const html = findDescendant(tree.root, 'html');
  const language = html && (attributeValue(html, 'lang') ?? attributeValue(html, 'xml:lang'));
  // Otherwise a `<div lang="de">` around a German page's text would be skipped as a quotation.
  scan.findings.language = locale ?? language;
  // `readMarks` empties the tree, so it comes last.
  const blocks = findBlocks(tree.root, source);
  const elements = tree.elements.slice();
  readMarks(scan, tree, scopeIn(HTML_TEXT, true));

  const messages = scan.findings.messages.sort((a, b) => a.offset - b.offset);
  let index = 0;
  for (const text of placeMessages(messages, elements, source)) {
    while ((blocks[index]?.end ?? Infinity) <= text.offset) index++;
    blocks[index]?.texts.push(text);
  }
  return { blocks: withSortedHead(withoutEmptyBlocks(blocks)), language };
}

function findBlocks(root: Element, source: string): Block[] {
  const blocks: Block[] = [];
  // What the elements around the next block tell about it.
  let before = emptyClues();
  let startsSection = true;
  let run: Node[] = [];
  const endRun = (parent: Element, outerChain: string): void => {
    const [first, last] = [run[0], run.at(-1)];
    if (first && last && !run.every((node) => isBlankOrComment(source, node))) {
      const headingLevel = HEADINGS.has(parent.name) ? Number(parent.name.slice(1)) : 0;
      const clues = addClues(before, run, source);
      blocks.push({
        ...clues,
        text: tidyText(clues.text),
        start: first.start,
        end: last.end,
        chain: parent.name === 'div' ? `${outerChain} div` : outerChain,
        className: attributeValue(parent, 'class') ?? '',
        headingLevel,
        startsSection: startsSection || headingLevel > 0 || parent.name === 'title',
        texts: [],
      });
      [before, startsSection] = [emptyClues(), parent.name === 'title'];
    }
    run = [];
  };

  const open = [{ element: root, chain: '', next: 0 }];
  for (let frame = open.at(-1); frame; frame = open.at(-1)) {
    const { element, chain } = frame;
    const node = element.children[frame.next++];
    if (!node || node.kind === 'barrier') {
      endRun(element, chain);
      if (!node) open.pop();
      startsSection ||= !node && PAGE_PARTS.has(element.name);
    } else if (node.kind === 'element' && node.breaksSentence) {
      endRun(element, chain);
      addOwnClues(before, node);
      startsSection ||= PAGE_PARTS.has(node.name);
      const inner = WRAPPERS.has(node.name) || node.mark ? chain : `${chain} ${node.name}`.slice(-LONGEST_CHAIN);
      open.push({ element: node, chain: inner, next: 0 });
    } else if (node.kind === 'element' && HEAD_ELEMENTS.has(node.name) && ['', 'html', 'head'].includes(element.name)) {
      // Each of these stands by itself, so that a `<meta>` which only one page has puts no other in doubt.
      endRun(element, chain);
      const role = ['name', 'property', 'itemprop', 'rel'].map((name) => attributeValue(node, name) ?? '').join('');
      [run, startsSection] = [[node], true];
      endRun(element, `${node.name} ${role}`);
      startsSection = true;
    } else run.push(node);
  }
  return blocks;
}

type Clues = Pick<Block, 'anchors' | 'links' | 'codes' | 'text'>;

function emptyClues(): Clues {
  return { anchors: [], links: [], codes: [], text: '' };
}

function addOwnClues({ anchors, links }: Clues, element: Element): void {
  const anchor = attributeValue(element, 'id') ?? (element.name === 'a' ? attributeValue(element, 'name') : undefined);
  const link = attributeValue(element, 'href') ?? attributeValue(element, 'src');
  if (anchor) anchors.push(anchor);
  if (link && element.name !== 'script') links.push(link);
}

function addClues(clues: Clues, run: readonly Node[], source: string): Clues {
  const pending = run.toReversed();
  let codeEnd = 0;
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'element') {
      addOwnClues(clues, node);
      if (node.traits.isCode && node.start >= codeEnd) {
        clues.codes.push('');
        codeEnd = node.end;
      }
      for (const child of node.children.toReversed()) pending.push(child);
    } else if (node.kind === 'text') {
      const text = HTML_TEXT.decode(source.slice(node.start, node.end));
      clues.text += text;
      if (node.start < codeEnd) clues.codes.push(`${clues.codes.pop()}${text.replace(/\s+/g, '')}`);
    }
  }
  return clues;
}

/** Drops the blocks that show nothing, such as the empty anchors of an index. The next block takes their anchors. */
function withoutEmptyBlocks(blocks: readonly Block[]): Block[] {
  const kept: Block[] = [];
  let dropped: Block[] = [];
  for (const block of blocks) {
    if (block.text === '' && block.texts.length === 0) {
      dropped.push(block);
      continue;
    }
    block.anchors = [...dropped, block].flatMap(({ anchors }) => anchors);
    block.startsSection ||= dropped.some(({ startsSection }) => startsSection);
    kept.push(block);
    dropped = [];
  }
  return kept;
}

/** The order of the head's elements means nothing, so both pages get the same. */
function withSortedHead(blocks: readonly Block[]): Block[] {
  const isInHead = ({ chain }: Block): boolean => /^(?:meta |link | title$)/.test(chain);
  const head = blocks.filter(isInHead).sort((a, b) => Number(a.chain > b.chain) - Number(a.chain < b.chain));
  return [...head, ...blocks.filter((block) => !isInHead(block))];
}
