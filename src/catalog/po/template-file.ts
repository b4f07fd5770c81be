import {
  catchDiagnostics,
  type Diagnostic,
  error,
  L10nError,
  quote,
  usageError,
} from '../../diagnostics/diagnostics.js';
import { decode, sniffEncoding } from '../../text/encodings.js';
import { positionsIn } from '../../text/lines.js';
import type { Catalog, Entry } from '../catalog.js';
import { headerField } from '../header.js';
import { readPo } from './read.js';

const REMEDY = "Move the translations to a locale's .po, then delete this file and run again.";

/** A msgid and the start of its msgstr, if neither is empty. It finds a translation in a file that cannot be parsed. */
const TRANSLATED = /(?<!msgid[ \t]*""\s*)^[#~ \t]*msgstr(?:\[\d+\])?[ \t]*(?:""\s*(?=")|(?!\s|""))(?!"")./m;

/**
 * Reads the file that a template is about to replace, and throws if that would destroy someone's work. Returns
 * `undefined` for an empty file, and for a template that cannot be read, as after a merge conflict.
 */
export function readReplaceableTemplate(bytes: Buffer, file: string): Catalog | undefined {
  const faults: Diagnostic[] = [];
  const catalog = catchDiagnostics(faults, () => readPo(bytes, file, [], 'all'));
  const isNamedPot = /\.pot$/i.test(file);
  if (catalog && (catalog.header || catalog.entries.length > 0)) {
    const translated = catalog.entries.find(isTranslated);
    if (translated && /\.po$/i.test(file))
      throw usageError(
        'bad-option',
        'This catalog has translations, which a template would replace. Name a .pot file.',
        { file },
      );
    if (translated) throw translatedTemplate(`${quote(translated.id)} has a translation`, file, translated.line);
    if (isNamedPot || !belongsToTranslator(catalog)) return catalog;
  } else {
    const { text } = decode(bytes, sniffEncoding(bytes) ?? 'utf-8');
    if (text.trim() === '') return undefined;
    if (isNamedPot && /^(?:msgid\b|<{7})/m.test(text)) {
      const offset = text.search(TRANSLATED);
      if (offset < 0) return undefined;
      throw translatedTemplate('A message has a translation', file, positionsIn(text)(offset).line);
    }
  }
  throw usageError(
    'would-overwrite',
    'This is no template, and one would replace it. Name another file, or move this one away.',
    { file },
  );
}

/** Some tools fill a template's translations with copies of the ids. */
function isTranslated({ id, plural, forms }: Entry): boolean {
  return forms.some((form) => form.trim() !== '' && form !== id && form !== plural);
}

/** A locale's catalog that has no translation yet still has its header, and perhaps comments. */
function belongsToTranslator(catalog: Catalog): boolean {
  return (
    !!headerField(catalog, 'Language') || catalog.entries.some(({ comments, forms }) => comments || forms.some(Boolean))
  );
}

function translatedTemplate(fault: string, file: string, line: number): L10nError {
  return new L10nError([
    error('translated-template', `${fault} in this template, which is written anew. ${REMEDY}`, { file, line }),
  ]);
}
