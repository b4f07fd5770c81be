import { printable } from '../diagnostics/printable.js';

/** Quotes an argument, so that a POSIX shell passes it on unchanged. */
export function shellWord(word: string): string {
  if (/^[\w./@:,-][\w./=@:,-]*$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", String.raw`'\''`)}'`;
  // A control character must not be printed, and sh has no escape for it, so printf makes it from its bytes.
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
  const format = word.replace(/[^\w./]/gu, (character) => Array.from(Buffer.from(character), octal).join(''));
  return `"$(printf '${format}')"`;
}

/** Spells a folder so that it is not taken for a flag, and so that the shell does not drop a line break at its end. */
export function folderArgument(folder: string): string {
  return folder.replace(/^-/, './-').replace(/\n$/, '\n/');
}
