import type { Occurrence } from '../catalog/message-collection.js';
import type { Translator } from '../catalog/translator.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import { directionOf } from '../locale/tag.js';
import { attributeValue, type Message } from '../message/message.js';
import { redirectUrlOf } from './embedded/redirect-script.js';
import { readMarking } from './marks/marking.js';
import { readMarks } from './marks/read-marks.js';
import { addAttributeSlots, addMaskScript, type HydratingPage, readHydration } from './mask-slots.js';
import { HTML_TEXT } from './parse/escape-context.js';
import { parseMarkup } from './parse/source-tree.js';
import { addHead, correctCharset, findHeadElements, type Head } from './slots/head.js';
import { PageLabels } from './slots/labels/page-labels.js';
import { PageLanguage } from './slots/labels/page-language.js';
import { type Findings, Scan, scopeIn } from './slots/scan.js';
import type { Rendering } from './slots/slotted-source.js';

export interface ScanOptions extends Pick<
  Findings,
  'path' | 'file' | 'settings' | 'strings' | 'hasEntry' | 'isTemplate' | 'isHandWritten'
> {
  /** The locales that it may be rendered in. */
  locales?: readonly string[];
  /** The mask will learn from this markup, although no framework takes it over. */
  isForMask?: boolean;
}

/** A page that was parsed once, and can be rendered for any locale. */
export interface ScannedPage {
  source: string;
  /** In source order. */
  messages: Message[];
  /** Its messages without those of `<l10n:untranslated>` and JSON-LD. They tell how far the page is translated. */
  ownMessages: Message[];
  occurrences(): Occurrence[];
  formerKeys: Findings['formerKeys'];
  diagnostics: Diagnostic[];
  /** `undefined` for a fragment: a file with no doctype, `<html>`, `<head>` or `<body>`. */
  head: Head | undefined;
  /** The page's `<base href>`. */
  base: string | undefined;
  hasAbsoluteCanonical: boolean;
  /** Set if a framework takes the page over in the browser. */
  hydration: HydratingPage | undefined;
  /** `<html>` or `<body>` opts out of translation, and no marks inside undo that. */
  isSwitchedOff: boolean;
  /** Whether it keeps its own `lang` in a locale, because it is switched off or is in another language. */
  keepsLanguage(translator: Translator): boolean;
  render(rendering: Rendering): string;
}

export function startScan(source: string, options: ScanOptions, isExcerpt = false): Scan {
  return new Scan(source, {
    isExcerpt,
    ...options,
    messages: [],
    formerKeys: [],
    diagnostics: [],
    mixesDirections: new Set(options.locales?.map(directionOf)).size > 1,
    language: undefined,
    pageLanguage: undefined,
    redirectUrl: undefined,
    uncounted: [],
    hasMarks: false,
    base: undefined,
    hasAbsoluteCanonical: false,
    keyClassCounts: new Map(),
    readMarks,
  });
}

export function scanPage(source: string, options: ScanOptions, isMarked: boolean): ScannedPage {
  const scan = startScan(source, options);
  const { findings, slots } = scan;
  const isXhtml = /\.xhtml$/i.test(options.path);
  const tree = parseMarkup(source, scan.lexer, isXhtml ? 'xhtml' : 'html');
  const headElements = findHeadElements(source, tree);
  const { html, body, base } = headElements;
  slots.isXml = isXhtml || (!!html && attributeValue(html, 'xmlns') !== undefined);
  findings.language = html && (attributeValue(html, 'lang') ?? attributeValue(html, 'xml:lang'));
  findings.base = base && attributeValue(base, 'href');
  findings.redirectUrl = redirectUrlOf(headElements.metas);
  const isWholePage = (tree.doctype ?? html ?? headElements.head ?? body) !== undefined;
  const optsOut = [html, body].some((top) => top && readMarking(top, options.settings.attributes)?.content === false);
  const language = isWholePage ? new PageLanguage(findings, { html, optsOut, isMarked }) : undefined;
  findings.pageLanguage = language;

  const hydration = readHydration(scan, tree);
  if (options.isForMask) addAttributeSlots(scan, tree.elements);
  readMarks(scan, tree, { ...scopeIn(HTML_TEXT, isMarked), region: language?.root });
  const hasCharset = correctCharset(scan, headElements.metas) || isXhtml;
  const head = isWholePage ? addHead(scan, tree, headElements, hasCharset) : undefined;
  if (hydration) addMaskScript(scan, headElements, tree);
  language?.seal();
  slots.seal();

  const occurrences = occurrencesOf(scan);
  const messages = findings.messages.map(({ message }) => message);
  return {
    source,
    messages,
    ownMessages: findings.uncounted.length === 0 ? messages : countedMessages(findings),
    occurrences,
    formerKeys: findings.formerKeys,
    diagnostics: findings.diagnostics,
    head,
    base: findings.base,
    hasAbsoluteCanonical: findings.hasAbsoluteCanonical,
    hydration,
    isSwitchedOff: language?.isSwitchedOff ?? false,
    keepsLanguage: (translator) => !!language?.root.isCounted && !language.followers(translator).has(language.root),
    render(given) {
      const rendering = {
        ...given,
        labels: language && !given.mask?.isUnlabelled ? PageLabels.of(language, given.translator) : undefined,
      };
      const output = slots.renderAll(rendering);
      // A page without a charset declaration gets one only if its output has non-ASCII characters.
      const needsCharset = head?.lacksCharset && /[^\0-\x7f]/.test(output);
      return needsCharset ? slots.renderAll({ ...rendering, declaresCharset: true }) : output;
    },
  };
}

/** Sorts a finished scan's messages, and returns a function that lists them with their places. */
export function occurrencesOf(scan: Scan): () => Occurrence[] {
  const { messages, path } = scan.findings;
  messages.sort((a, b) => a.offset - b.offset);
  return () => messages.map(({ message, offset }) => ({ message, file: path, ...scan.positionOf(offset) }));
}

/** The messages outside the `uncounted` ranges. They must be sorted. */
function countedMessages({ messages, uncounted }: Findings): Message[] {
  const ranges = uncounted.toSorted((a, b) => a.start - b.start);
  let index = 0;
  return messages.flatMap(({ message, offset }) => {
    while ((ranges[index]?.end ?? Infinity) <= offset) index++;
    return offset < (ranges[index]?.start ?? Infinity) ? [message] : [];
  });
}
