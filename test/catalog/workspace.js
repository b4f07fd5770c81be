import { po as parser } from 'gettext-parser';
import { extract, L10nError } from 'html-l10n';
import { page } from '../support/fixtures.js';
import { project } from '../support/project.js';

/** A page with one marked paragraph for each text. */
export const pageOf = (...texts) => page(texts.map((text) => `<p translate>${text}</p>`).join('\n'));

/** The entries of PO text by their ids, as a reader other than ours sees them. A context and `|` come first. */
export function entriesOf(text) {
  const { translations, obsolete = {} } = parser.parse(text);
  const list = (section, isObsolete) =>
    Object.values(section)
      .flatMap((byId) => Object.values(byId))
      .filter(({ msgid }) => msgid !== '')
      .map(({ msgctxt, msgid, msgstr, comments }) => [
        msgctxt ? `${msgctxt}|${msgid}` : msgid,
        { forms: msgstr, obsolete: isObsolete, fuzzy: /\bfuzzy\b/.test(comments?.flag ?? ''), ...comments },
      ]);
  return Object.fromEntries([...list(translations, false), ...list(obsolete, true)]);
}

/** A project with its pages in `site` and its catalogs in `l10n`, and the options that name them. */
export function workspace(files) {
  const self = project(files);
  const options = { config: false, input: self.at('site'), catalogs: self.at('l10n') };
  return Object.assign(self, {
    options,
    extract: (more) => extract({ ...options, ...more }),
    entries: (locale = 'de') => entriesOf(self.read(`l10n/${locale}.po`)),
    show: (...texts) => self.write({ 'site/index.html': pageOf(...texts) }),
  });
}

/** The diagnostics of a job that must fail. */
export async function faultsOf(job) {
  const failure = await job.then(
    () => new Error('The job did not fail.'),
    (reason) => reason,
  );
  if (failure instanceof L10nError) return failure.diagnostics;
  throw failure;
}

export const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

const utf16 = (text) => Buffer.from(text, 'utf16le');

/** Ways to save a text that need no declaration. */
export const SAVINGS = [
  ['with a byte order mark', (text) => `\ufeff${text}`],
  ['as UTF-16LE', (text) => utf16(`\ufeff${text}`)],
  ['as UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
  ['as UTF-16 with no mark', utf16],
  ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['with CR', (text) => text.replaceAll('\n', '\r')],
  ['with no last line end', (text) => text.trimEnd()],
  ['with spaces at the line ends', (text) => text.replaceAll('\n', ' \t\n')],
];

const windows1252 = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1');

export const PO_SAVINGS = [
  ...SAVINGS,
  ['as windows-1252', (text) => windows1252(text.replace('UTF-8', 'windows-1252'))],
  ['as UTF-8 under a Latin-1 header', (text) => text.replace('UTF-8', 'ISO-8859-1')],
  ['with charset=CHARSET', (text) => text.replace('UTF-8', 'CHARSET')],
  ['with no header', (text) => text.slice(text.indexOf('\n\n') + 2)],
  ['with header names in lower case', (text) => text.replace(/^"[\w-]+:/gm, (name) => name.toLowerCase())],
  ['with spaces in Plural-Forms', (text) => text.replace(/(plurals?)=/g, '$1 = ')],
  ['with no blank lines', (text) => text.replaceAll('\n\n', '\n')],
  ['with every entry twice', (text) => text + text.slice(text.indexOf('\n\n') + 1)],
];
