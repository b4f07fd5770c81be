// We read what GNU msgfmt accepts, with the same translations, and what `extract` writes reads back the same.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { mo } from 'gettext-parser';
import { compile, extract, L10nError } from 'html-l10n';
import { joined, mutated, ODD_CHARACTERS, oneOf, template, words } from '../arbitraries.js';
import { ensure, ensureEqual } from '../oracles.js';

const hasMsgfmt = spawnSync('msgfmt', ['--version']).status === 0;
export const note = hasMsgfmt ? undefined : 'msgfmt is not installed, so catalogs are only read back';

const HEADER =
  'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=2; plural=n != 1;\\n"\n\n';
const PIECES = [...words('msgid msgstr msgctxt msgid_plural msgstr[0] [ ] " "" \\ # #~ #| #, #. fuzzy'), '\\\n', '\n'];
const TEXTS = [
  ...words('a b Tea é 日本 😀 # % $& constructor \\" \\\\ \\n \\t \\r \\a \\f \\101 \\x41 \\303\\251 \\1'),
  ...[' ', 'some words that fill a good part of a line ', 'x'.repeat(35), '\u2028'],
];
const COMMENTS = [
  ...[
    '# note',
    '#',
    '#. hint',
    '#: a.html:1',
    '#, fuzzy',
    '#, no-wrap',
    '#,no-wrap fuzzy',
    '# C:\\ ',
    '#| msgid "old"',
  ],
  ...['#| msgctxt "c"\n#| msgid ""\n#| "old"', '#~| msgid "old"', '#~', ''],
];

const string = joined(template`"${joined(oneOf(TEXTS), 4)}"`, 2, '\n');
const field = (keyword) =>
  template`${[keyword]}${[' ', ' ', ' ', '', '\t', ' ""\n']}${string}${['\n', '\n', '\n', '\r\n', ' ']}`;
const optional = (item) => fc.oneof(fc.constant(''), fc.constant(''), item);
const forms = fc.oneof(
  field('msgstr'),
  field('msgstr'),
  template`${field('msgid_plural')}${field('msgstr[0]')}${field('msgstr[1]')}`,
);
const fields = template`${optional(field('msgctxt'))}${field('msgid')}${forms}`;
const obsolete = fields.map((text) => text.replace(/[^\n]+/g, '#~ $&'));
const entry = template`${optional(joined(oneOf(COMMENTS), 2, '\n'))}${['\n']}${fc.oneof(fields, fields, fields, obsolete)}`;

export const inputs = fc.record({
  entries: mutated(joined(entry, 3, '\n'), PIECES),
  // The page has this text, as a message and as its context and note.
  text: joined(oneOf([...ODD_CHARACTERS, ...TEXTS, '\\']), 4),
});
export const shrinkable = ['entries', 'text'];

function translationsIn(bytes) {
  const entries = Object.values(mo.parse(bytes).translations).flatMap((byId) => Object.values(byId));
  // For us, a translation that is only white space is none.
  const messages = entries.filter(({ msgid, msgctxt, msgstr }) => (msgid || msgctxt) && msgstr.join('').trim());
  return messages.map(({ msgctxt = '', msgid, msgstr }) => JSON.stringify([msgctxt, msgid, msgstr])).sort();
}

/** `translations` is missing if msgfmt refuses the file, or is not installed. */
function runMsgfmt(file) {
  if (!hasMsgfmt) return {};
  const { status, stdout, stderr } = spawnSync('msgfmt', ['-o', '-', file]);
  return status === 0 ? { translations: stdout.length ? translationsIn(stdout) : [] } : { fault: String(stderr) };
}

/** Where we differ from msgfmt on purpose: an empty context, domains, `#=`, U+0000, a cut-off string, two flag lines. */
const KNOWN_DIFFERENCE = /msgctxt\s*""\s*msgid|domain|#=|\0|\\(?:0|x0|400)|"\s*#.*"|fuzzy[^"]*#[,!]/;

export async function check({ entries, text }, folder) {
  const catalogs = fs.mkdtempSync(path.join(folder, 'l10n-'));
  const file = path.join(catalogs, 'de.po');
  const options = { config: false, catalogs };
  async function read() {
    await compile({ ...options, to: 'mo', output: path.join(catalogs, 'out', 'table.mo') });
    return translationsIn(fs.readFileSync(path.join(catalogs, 'out', 'table.mo')));
  }
  try {
    fs.writeFileSync(file, HEADER + entries);
    // A catalog that was written just now would be waited for.
    fs.utimesSync(file, 1, 1);
    const expected = KNOWN_DIFFERENCE.test(entries) ? undefined : runMsgfmt(file).translations;
    const before = await read().catch((error) => {
      const isExcused =
        !(error instanceof L10nError) || /UTF-8/.test(error.message) || expected?.join().includes('\ufffd');
      ensure(
        isExcused || !expected,
        `refuses what msgfmt accepts: ${error.diagnostics?.[0].message.slice(-40)}`,
        error.message,
      );
      throw error;
    });
    if (expected) ensureEqual(before, expected, 'reads other translations than msgfmt');

    const content = `<pre translate translate-context="new${text}" translate-comment="${text}">New ${text}</pre>`;
    const run = () => extract({ ...options, partial: true, rendered: [{ path: 'index.html', content }] });
    await run();
    const written = fs.readFileSync(file, 'utf8').slice(HEADER.length);
    const { fault } = runMsgfmt(file);
    ensure(!fault || !expected, `writes what msgfmt refuses: ${fault?.replace(/^\S* /, '').slice(0, 40)}`, { fault });
    for (const name of ['de.po', 'messages.pot'])
      if (fs.existsSync(path.join(catalogs, name))) fs.utimesSync(path.join(catalogs, name), 1, 1);
    const after = await read().catch((error) => ensure(false, 'cannot read what it wrote', error.message));
    ensureEqual(after, before, 'changes a translation by saving');
    ensure((await run()).written.length === 0, 'writes again on a second run', written.slice(100));
  } finally {
    fs.rmSync(catalogs, { recursive: true });
  }
}
