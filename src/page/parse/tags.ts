import { TokenizerMode } from 'parse5';
import type { Range } from '../../message/message.js';
import type { StartTag } from './nodes.js';
import { type PlainTagHandler, TagTokenizer } from './tag-tokenizer.js';
import { XmlTokenizer } from './xml-tokenizer.js';

export interface TagHandler extends PlainTagHandler {
  other(kind: 'comment' | 'doctype', range: Range): void;
}

export type ContentMode = (typeof TokenizerMode)[keyof typeof TokenizerMode];

/** The elements whose content a browser reads as text, each with the tokenizer mode that does so. */
export const CONTENT_MODES: ReadonlyMap<string, ContentMode> = new Map([
  ['title', TokenizerMode.RCDATA],
  ['textarea', TokenizerMode.RCDATA],
  ['script', TokenizerMode.SCRIPT_DATA],
  ['plaintext', TokenizerMode.PLAINTEXT],
  ...['style', 'xmp', 'iframe', 'noembed', 'noframes'].map((name) => [name, TokenizerMode.RAWTEXT] as const),
]);

/** Reports the tags, comments and doctype of `source`. Text is whatever lies between them. */
export function readTags(source: string, handler: TagHandler, isXml = false): void {
  const ignore = (): void => undefined;
  const tokenizer: TagTokenizer = new (isXml ? XmlTokenizer : TagTokenizer)(
    source,
    {
      onStartTag(token) {
        const { start, end } = tokenizer.range();
        const { tagName: name, selfClosing } = token;
        const attributes = tokenizer.attributesOf(token);
        const mode = handler.startTag({ start, end, name, attributes, selfClosing, isInText: false });
        if (mode !== undefined) tokenizer.startContent(mode);
        tokenizer.inForeignNode = handler.allowsCdata();
      },
      onEndTag(token) {
        handler.endTag(token.tagName, tokenizer.range());
        tokenizer.inForeignNode = handler.allowsCdata();
      },
      onComment: () => handler.other('comment', tokenizer.range()),
      onDoctype: () => handler.other('doctype', tokenizer.range()),
      onCharacter: ignore,
      onNullCharacter: ignore,
      onWhitespaceCharacter: ignore,
      onEof: ignore,
      onParseError: null,
    },
    handler,
  );
  tokenizer.write(source, true);
}

/** Calls `visit` with each start tag that a browser would see. */
export function forEachStartTag(source: string, visit: (tag: StartTag) => void): void {
  readTags(source, {
    startTag(tag) {
      visit(tag);
      return CONTENT_MODES.get(tag.name);
    },
    endTag: () => undefined,
    other: () => undefined,
    allowsCdata: () => false,
  });
}

/** The source of the text in some HTML, without its tags, comments and scripts. References are not decoded. */
export function textContentOf(html: string): string {
  if (!html.includes('<')) return html;
  let text = '';
  let position = 0;
  const skip = ({ start, end }: Range, isAfterScript = false): undefined => {
    if (!isAfterScript) text += html.slice(position, start);
    position = end;
  };
  readTags(html, {
    startTag(tag) {
      skip(tag);
      return CONTENT_MODES.get(tag.name);
    },
    endTag: (name, range) => skip(range, name === 'script'),
    other: (_, range) => skip(range),
    allowsCdata: () => false,
  });
  return text + html.slice(position);
}
