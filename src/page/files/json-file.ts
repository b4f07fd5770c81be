import { quote } from '../../diagnostics/diagnostics.js';
import { directionOf } from '../../locale/tag.js';
import { hasEndTag, readJsonHtml, readJsonText } from '../embedded/json-text.js';
import { JSON_STRING, unescapeJson } from '../parse/escape-context.js';
import { type JsonNode, type JsonString, jsonStrings, pathTest } from '../parse/json-strings.js';
import { addLanguageValue, namesTextLanguage } from '../slots/labels/language-values.js';
import type { Scan } from '../slots/scan.js';
import type { UrlRole } from '../slots/slotted-source.js';
import { addUrls } from '../slots/url-slots.js';
import { addEntryId } from './entry-id.js';
import { feedMayHoldMarks, type FileKind } from './file-marks.js';

type Field = 'prose' | 'language' | 'direction' | 'id' | UrlRole;

function fields(paths: Partial<Record<Field, string>>): [Field, (node: JsonNode) => boolean][] {
  const names: Field[] = ['prose', 'language', 'direction', 'id', 'canonical', 'follows', 'folder', 'resource'];
  return names.flatMap((name) => (paths[name] ? [[name, pathTest(paths[name].trim().split(/\s+/))]] : []));
}

/** What the strings of each known format hold. */
const FIELDS: Partial<Record<FileKind, ReturnType<typeof fields>>> = {
  feed: fields({
    prose: 'title description items.*.title items.*.summary items.*.content_html items.*.content_text',
    language: 'language items.*.language',
    id: 'items.*.id',
    canonical: 'home_page_url items.*.url',
    follows: 'feed_url next_url author.url authors.*.url items.*.authors.*.url',
    resource: 'icon favicon items.*.image items.*.banner_image items.*.attachments.*.url',
  }),
  manifest: fields({
    prose:
      'name short_name description screenshots.*.label shortcuts.*.name shortcuts.*.short_name shortcuts.*.description',
    language: 'lang',
    direction: 'dir',
    follows: 'start_url shortcuts.*.url share_target.action protocol_handlers.*.url file_handlers.*.action',
    folder: 'scope',
    resource: 'icons.*.src screenshots.*.src shortcuts.*.icons.*.src file_handlers.*.icons.*.src',
  }),
};

const escapeJson = (text: string): string => JSON.stringify(text).slice(1, -1);

/** Adds the slots of a JSON file: for its marks, for the strings that `dataPaths` name, and for what its format defines. */
export function readJsonFile(scan: Scan, kind: FileKind, isAuto: boolean, dataPaths: readonly string[]): void {
  const { source } = scan;
  const fieldOf = (string: JsonString): Field | undefined => FIELDS[kind]?.find(([, matches]) => matches(string))?.[0];
  const named = dataPaths.map((path) => ({ path, matches: pathTest([path]), isFound: false }));
  const translatesProse = isAuto && kind in FIELDS;
  const found = jsonStrings(source, { start: 0, end: source.length });
  // Only a feed or a manifest is read twice. Data may be too large to hold all its strings.
  const strings = translatesProse ? [...found] : found;
  const isInSourceLanguage = new Map<JsonNode | undefined, boolean>();
  for (const string of translatesProse ? strings : [])
    if (!string.isKey && string.end > string.start && fieldOf(string) === 'language')
      isInSourceLanguage.set(string.parent, namesTextLanguage(scan, source.slice(string.start, string.end)));
  // An item that names no language has that of the file.
  const isAutoProse = ({ parent }: JsonString): boolean =>
    translatesProse && (isInSourceLanguage.get(parent) ?? isInSourceLanguage.get(parent?.owner) ?? true);

  for (const string of strings) {
    if (string.isKey) continue;
    const namedBy = named.filter(({ matches }) => matches(string));
    for (const path of namedBy) path.isFound = true;
    const field = fieldOf(string);
    if (
      namedBy.length > 0 ||
      field === undefined ||
      field === 'prose' ||
      scan.lexer.mayHoldMarks(string.start, string.end)
    )
      readText(scan, string, namedBy.length > 0 || (field === 'prose' && isAutoProse(string)), field === 'prose');
    else addField(scan, string, field);
  }
  for (const { path } of named.filter(({ isFound }) => !isFound)) {
    const message = `"data" names ${quote(path)}, but no string here has that path. Write it from the top, with * for each list, as in "items.*.name".`;
    scan.warn('unknown-data', message, 0);
  }
}

/** If it `isKnownField`, its format says whether it is HTML, so a title that mentions a tag stays text. */
function readText(scan: Scan, string: JsonString, isMarked: boolean, isKnownField: boolean): void {
  const typed = scan.source.slice(string.start, string.end);
  const hasOwnMarks = scan.lexer.mayHoldMarks(string.start, string.end);
  // Inline tags inside a mark are dropped where only text is allowed, so alone they do not make a string HTML.
  const isHtml =
    /html/i.test(string.key) ||
    ((hasOwnMarks || !isKnownField) && hasEndTag(typed, isMarked && !hasOwnMarks ? 'any' : 'block'));
  if (!isHtml) readJsonText(scan, string, JSON_STRING, isMarked);
  else if (isMarked || string.key === 'content_html' || feedMayHoldMarks(unescapeJson(typed), scan))
    readJsonHtml(scan, string, escapeJson, isMarked);
}

function addField(scan: Scan, string: JsonString, field: Exclude<Field, 'prose'>): void {
  if (field === 'language') addLanguageValue(scan, string);
  else if (field === 'id') addEntryId(scan, string, JSON_STRING);
  else if (field !== 'direction') addUrls(scan, string, { syntax: 'url', role: field }, JSON_STRING);
  else if (/^(?:ltr|rtl)$/.test(scan.source.slice(string.start, string.end)))
    scan.slots.add(string, ({ locale }) => (locale === scan.settings.sourceLocale ? undefined : directionOf(locale)));
}
