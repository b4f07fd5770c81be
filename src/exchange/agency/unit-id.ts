// A unit's id is the one thing that every translation tool and spreadsheet gives back as it was. So it holds all that an
// import must know: which message and plural form the unit is, and what its translation was when it was exported.
// Files are away for weeks, so a later release must read these ids and compute the same checksums.
import { createHash } from 'node:crypto';
import { trimSpace } from '../../message/parts.js';

export type State = 'new' | 'fuzzy' | 'translated';

export interface UnitId {
  /** A checksum of the message. */
  message: string;
  form: number;
  state: State;
  /** A checksum of the translation, or an empty string if there was none. */
  translation: string;
}

const STATES: readonly State[] = ['new', 'fuzzy', 'translated'];
const ID = /^m([\da-f]{14})-(\d{1,2})-([nft])([\da-f]{8})?$/;

function checksum(text: string, length: number): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length);
}

/** A text without what tools change by themselves: line breaks, space at the ends, Unicode composition and escapes. */
export function comparable(text: string): string {
  const lines = text.split(/[\r\n]+/).map(trimSpace);
  return lines
    .filter(Boolean)
    .join(' ')
    .replace(/[\p{Cc}\p{Noncharacter_Code_Point}\ufffd]/gu, '')
    .replaceAll('&lt;', '<')
    .normalize();
}

export function translationChecksum(text: string): string {
  return text.trim() === '' ? '' : checksum(comparable(text), 8);
}

/** `sources` has the text to translate for each form, so the checksum changes when a key's text or a plural does. */
export function messageChecksum(key: string, sources: readonly string[]): string {
  return checksum(JSON.stringify([key, ...sources]), 14);
}

/** The `m` keeps a spreadsheet from taking an id for a number. */
export function formatUnitId({ message, form, state, translation }: UnitId): string {
  return `m${message}-${form}-${state.charAt(0)}${translation}`;
}

export function parseUnitId(id: string): UnitId | undefined {
  const [, message, form, letter, translation = ''] = ID.exec(id.trim().toLowerCase()) ?? [];
  const state = STATES.find((name) => name.charAt(0) === letter);
  return (message && state && { message, form: Number(form), state, translation }) || undefined;
}
