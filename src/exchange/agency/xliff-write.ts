import { escapeUTF8 } from 'entities/escape';
import type { Delimiters } from '../../message/expressions.js';
import { withoutControls } from '../../message/parts.js';
import { type Code, splitAtCodes } from './inline-codes.js';
import type { Unit, UnitFile } from './units.js';

type Attributes = Record<string, string | number | undefined>;

/** An XML parser would turn a carriage return into a line feed, and XML has no form feed. */
function escape(text: string): string {
  return escapeUTF8(withoutControls(text)).replaceAll('\f', ' ').replaceAll('\r', '&#13;');
}

/** Attributes that are empty are left out. */
function startTag(name: string, attributes: Attributes, end = '>'): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value ? ` ${key}="${escape(String(value)).replaceAll('\n', '&#10;').replaceAll('\t', '&#9;')}"` : '',
  );
  return `<${name}${written.join('')}${end}`;
}

function element(name: string, attributes: Attributes, xml: string): string {
  return `${startTag(name, attributes)}${xml}</${name}>`;
}

/** The lines of an element whose children each have lines of their own. There are none if it has no children. */
function block(name: string, attributes: Attributes, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [startTag(name, attributes), ...lines.map((line) => `  ${line}`), `</${name}>`];
}

function inlineXml(pieces: readonly (string | Code)[], writeCode: (code: Code) => string): string {
  return pieces.map((piece) => (typeof piece === 'string' ? escape(piece) : writeCode(piece))).join('');
}

/** The context and the pages are notes, because that is what every tool shows. */
function noteLines({ context, notes, references }: Unit, attributes: Attributes): string[] {
  const all = [context && `Context: ${context}`, ...notes, references && `Used in: ${references}`];
  return all.filter(Boolean).map((note) => element('note', attributes, escape(note)));
}

const CODE_ELEMENTS_1 = { open: 'bpt', close: 'ept', alone: 'ph' };

function unitInVersion1(unit: Unit, delimiters: Delimiters): string[] {
  const { source, target } = splitAtCodes(unit, delimiters);
  const writeCode = ({ kind, id, code }: Code): string => element(CODE_ELEMENTS_1[kind], { id }, escape(code));
  const isDone = unit.state === 'translated';
  const state = isDone ? 'translated' : 'needs-review-translation';
  const attributes = { id: unit.id, resname: unit.context, approved: isDone ? 'yes' : '', 'xml:space': 'preserve' };
  return block('trans-unit', attributes, [
    element('source', {}, inlineXml(source, writeCode)),
    ...(unit.target ? [element('target', { state }, inlineXml(target, writeCode))] : []),
    ...noteLines(unit, { from: 'developer' }),
  ]);
}

function unitInVersion2(unit: Unit, delimiters: Delimiters): string[] {
  const { source, target } = splitAtCodes(unit, delimiters);
  // Version 2 lists the text of the codes once for each unit, and the codes refer to that list.
  const codes = [...source, ...target].filter((piece) => typeof piece !== 'string');
  const dataIds = new Map([...new Set(codes.map(({ code }) => code))].map((code, index) => [code, `d${index + 1}`]));
  const endTags = new Map(codes.filter(({ kind }) => kind === 'close').map(({ id, code }) => [id, code]));
  const writeCode = ({ kind, id, code }: Code): string => {
    if (kind === 'close') return '</pc>';
    if (kind === 'alone') return startTag('ph', { id, dataRef: dataIds.get(code) }, '/>');
    return startTag('pc', { id, dataRefStart: dataIds.get(code), dataRefEnd: dataIds.get(endTags.get(id) ?? '') });
  };
  const data = Array.from(dataIds, ([code, id]) => element('data', { id }, escape(code)));
  const state = { new: undefined, fuzzy: 'initial', translated: 'translated' }[unit.state];
  return block('unit', { id: unit.id, name: unit.context, 'xml:space': 'preserve' }, [
    ...block('notes', {}, noteLines(unit, {})),
    ...block('originalData', {}, data),
    ...block('segment', { state }, [
      element('source', {}, inlineXml(source, writeCode)),
      ...(unit.target ? [element('target', {}, inlineXml(target, writeCode))] : []),
    ]),
  ]);
}

export function formatXliff(
  { sourceLocale, locale, units }: UnitFile,
  version: '1.2' | '2.0',
  delimiters: Delimiters,
): string {
  const root = { xmlns: `urn:oasis:names:tc:xliff:document:${version}`, version };
  const body = units.flatMap((unit) => (version === '1.2' ? unitInVersion1 : unitInVersion2)(unit, delimiters));
  const original = `${locale}.po`;
  const file1 = { original, datatype: 'html', 'source-language': sourceLocale, 'target-language': locale };
  const lines =
    version === '1.2'
      ? block('xliff', root, block('file', file1, block('body', {}, body)))
      : block(
          'xliff',
          { ...root, srcLang: sourceLocale, trgLang: locale },
          block('file', { id: 'f1', original }, body),
        );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${lines.join('\n')}\n`;
}
