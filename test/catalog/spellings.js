import { po } from '../support/fixtures.js';

const german = (text) => po('de', `${text}\n`);
const inCharset = (charset, bytes) =>
  Buffer.from(german(`msgid "Price"\nmsgstr "${bytes}"`).replace('UTF-8', charset), 'latin1');

/** Unusual catalogs that msgfmt accepts, each with its translation of "Price". */
export const SPELLINGS = [
  ['a domain line', german('domain "site"\nmsgid "Price"\nmsgstr "Preis"')],
  ['a domain line at its end', german('msgid "Price"\nmsgstr "Preis"\ndomain\n"other"')],
  ['a flag before a domain line', german('#, fuzzy\ndomain "site"\nmsgid "Price"\nmsgstr "Preis"')],
  ['two entries on one line', german('msgid "a" msgstr "b" msgid"Price"msgstr"Pr" "eis"')],
  ['a tab after a keyword', german('msgid\t"Price"\nmsgstr\t"Preis"')],
  ['a comment after a string', german('msgid "Price"\nmsgstr "Preis" # not "Kosten"')],
  [
    'a flag after a string, for the next entry',
    german('msgid "Price"\nmsgstr "Preis" #, fuzzy\nmsgid "a"\nmsgstr "b"'),
  ],
  ['an obsolete entry after a string', german('msgid "Price"\nmsgstr "Preis" #~ msgid "a" msgstr "b"')],
  ['an empty #| inside an entry', german('msgid "Price"\n#|\nmsgstr "Preis"')],
  ['#~ twice', german('#~ #~ msgid "a"\n#~ #~ msgstr "b"\nmsgid "Price"\nmsgstr "Preis"')],
  ['lines joined by backslashes', german('ms\\\ngid "Price"\nmsgstr \\\n"Pr\\\neis"')],
  ['a comment that goes on after a backslash', german('# one \\\ntwo\nmsgid "Price"\nmsgstr "Preis"')],
  ['a carriage return in a comment', german('# one\rtwo\nmsgid "Price"\nmsgstr "Preis"')],
  ['an index over three lines', german('msgid "Price"\nmsgid_plural "s"\nmsgstr\n[\n00 ] "Preis"\nmsgstr[1] "e"')],
  ['an empty plural id', german('msgid "Price"\nmsgid_plural ""\nmsgstr[0] "Preis"\nmsgstr[1] "Preise"')],
  ['an empty context beside none', german('msgctxt ""\nmsgid "Price"\nmsgstr "Wert"\n\nmsgid "Price"\nmsgstr "Preis"')],
  ['an empty id in an empty context', german('msgctxt ""\nmsgid ""\nmsgstr "x"\n\nmsgid "Price"\nmsgstr "Preis"')],
  ['long escapes', german('msgid "Price"\nmsgstr "\\x0050r\\545is"')],
  ['one character in two strings', german('msgid "Price"\nmsgstr "Geb\\303"\n"\\274hr"'), 'Gebühr'],
  ['Latin-1 in a comment', Buffer.from(german('# Jürgen\nmsgid "Price"\nmsgstr "Preis"'), 'latin1')],
  ['the charset CP850', inCharset('CP850', 'Geb\x81hr'), 'Gebühr'],
  ['the charset ISO_8859-13', inCharset('ISO_8859-13', 'Geb\xfchr'), 'Gebühr'],
  ['the charset SHIFT_JIS, and a backslash as a second byte', inCharset('SHIFT_JIS', '\x95\x5c'), '表'],
].map(([name, file, text = 'Preis']) => [name, file, text]);
