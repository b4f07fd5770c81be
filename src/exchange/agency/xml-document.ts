import { isUtf8 } from 'node:buffer';
import { SaxesParser } from 'saxes';
import { error, L10nError } from '../../diagnostics/diagnostics.js';
import { XML_DECLARATION } from '../../page/parse/decode.js';
import { decode, encodingNamed, sniffEncoding } from '../../text/encodings.js';
import { badImport } from './returned.js';

/** A full DOM would take several times the memory, and a large site's XLIFF has a million nodes. */
export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Readonly<Record<string, string>>;
  children: (XmlElement | string)[];
  line: number;
  /** Whether `xml:space="preserve"` applies to it. */
  keepsSpace: boolean;
}

/** More than any message needs. Much deeper nesting would overflow the stack of the code that walks the tree. */
const MAX_DEPTH = 600;

function decodeXml(bytes: Buffer, file: string): string {
  const label = XML_DECLARATION.exec(bytes.toString('latin1', 0, 200).trimStart())?.[2];
  // Editors save as UTF-8 without changing the declaration, and other charsets are hardly ever valid UTF-8 by chance.
  const declared = label && !isUtf8(bytes) ? encodingNamed(label) : undefined;
  const encoding = sniffEncoding(bytes) ?? (declared?.startsWith('utf-16') ? undefined : declared) ?? 'utf-8';
  const { text, damagedLine } = decode(bytes, encoding);
  if (damagedLine === undefined) return text;
  const message = `This line is not valid ${encoding.toUpperCase()}. Save the file as UTF-8, or name its charset in <?xml encoding="…"?>.`;
  throw new L10nError([error('bad-encoding', message, { file, line: damagedLine })]);
}

/** Parses an XML file, and returns its root. Entities that a doctype declares are neither fetched nor expanded. */
export function parseXml(bytes: Buffer, file: string): XmlElement | undefined {
  const parser = new SaxesParser({ xmlns: false });
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  const addText = (text: string): void => void open.at(-1)?.children.push(text);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MAX_DEPTH) parser.fail('elements nest too deeply');
    const [parent, space] = [open.at(-1), attributes['xml:space']];
    const element: XmlElement = {
      name: name.slice(name.indexOf(':') + 1),
      attributes: { ...attributes },
      children: [],
      line: parser.line,
      keepsSpace: space ? space === 'preserve' : !!parent?.keepsSpace,
    };
    parent?.children.push(element);
    root ??= element;
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('error', ({ message }) => {
    const reason = message.replace(/^\d+:\d+: |\.$/g, '');
    throw badImport(
      `This is not well-formed XML (${reason}). Correct it, or ask for the file again.`,
      file,
      parser.line,
    );
  });
  // The declaration has done its job, and a blank line above it would be an error.
  parser.write(decodeXml(bytes, file).replace(/^(\s*)<\?xml\s[^>]*>/, '$1')).close();
  return root;
}
