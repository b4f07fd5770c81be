import { type Diagnostic, error, L10nError, warning } from '../diagnostics/diagnostics.js';
import { parsePluralHeader, type PluralRule, usualPluralHeader, usualPluralRule } from '../locale/plural-rules.js';
import { type Catalog, type Entry, newEntry } from './catalog.js';

function fieldPattern(name: string): RegExp {
  return new RegExp(`^[ \\t]*${name}[ \\t]*:(.*)$`, 'im');
}

export function headerField({ header }: Catalog, name: string): string | undefined {
  return fieldPattern(name)
    .exec(header?.forms[0] ?? '')?.[1]
    ?.trim();
}

export function checkFormulaLength(catalog: Catalog, limit: number): void {
  const length = /\bplural\s*=([^;]*)/.exec(headerField(catalog, 'Plural-Forms') ?? '')?.[1]?.length ?? 0;
  if (length <= limit) return;
  const message = `The plural formula has ${length} characters, and the limit is ${limit}. Shorten it, or raise limits.pluralFormula.`;
  throw new L10nError([error('limit', message, { file: catalog.file, line: catalog.header?.line || undefined })]);
}

/**
 * The catalog's plural rule. If that is broken, or needed and missing, this warns and uses the language's usual one.
 */
export function pluralRuleOf(catalog: Catalog, locale: string, diagnostics?: Diagnostic[]): PluralRule {
  const header = headerField(catalog, 'Plural-Forms');
  const rule = parsePluralHeader(header ?? '');
  if (rule) return rule;
  if (!diagnostics || (header === undefined && !catalog.entries.some(({ plural }) => plural !== undefined)))
    return usualPluralRule(locale);
  const fault = header === undefined ? 'There is no Plural-Forms header' : 'The Plural-Forms header is broken';
  const message = `${fault}, so the usual rule for ${locale} is used. Set it to "${usualPluralHeader(locale)}".`;
  diagnostics.push(warning('plural-forms', message, { file: catalog.file, line: catalog.header?.line || 1 }));
  return usualPluralRule(locale);
}

/** Turns `plural =` into `plural=`. We accept the space, but gettext does not. */
function withoutSpaceBeforeEquals(pluralHeader: string): string {
  return pluralHeader.replace(/\b(nplurals|plural)\s+=/g, '$1=');
}

/** Whether gettext, too, would accept this Plural-Forms header. */
export function isSoundPluralHeader(header: string): boolean {
  return header === withoutSpaceBeforeEquals(header) && parsePluralHeader(header) !== undefined;
}

/** gettext's own stand-in for a date. A real one would change the file on every run. */
const NO_DATE = 'YEAR-MO-DA HO:MI+ZONE';

/** A date as the start of a longer text, such as `2020-01-02T03:04:05 +01:00`: its day, its time and its zone. */
const DATE =
  /^(\d{4}-(?:0?[1-9]|1[0-2])-(?:0?[1-9]|[12]\d|3[01]))(?:[ T]+((?:[01]?\d|2[0-3]):[0-5]?\d)(?::[\d.]+)? *([+-]\d\d:?\d\d|Z|UTC|GMT)?)?$/;

/** A language, then a script, a region and a variant, each if there is one. Babel refuses anything longer. */
const LANGUAGE =
  /^[a-z]+(?:[-_][a-z]{4})?(?:[-_](?:[a-z]{2}|\d{3}))?(?:[-_](?:\d[a-z\d]{3}|[a-z][a-z\d]{4,}))?(?![a-z\d])/i;

function languageField(locale: string): string {
  return (LANGUAGE.exec(locale)?.[0] ?? locale).replaceAll('-', '_');
}

/** A field's value as Python's Babel can read it, or `undefined` if it has no such form. */
function readableValue(name: string, value: string): string | undefined {
  // A charset or a modifier may follow, as in `sr@latin`.
  if (name === 'Language')
    return /^(?:$|[.@])/.test(value.replace(LANGUAGE, '')) && /^\w/.test(value) ? value : undefined;
  if (name === 'PO-Revision-Date' && value.includes('YEAR')) return value;
  const [, day, time = '00:00', zone = ''] = DATE.exec(value) ?? [];
  return day && `${day} ${time}${zone.replace(':', '').replace(/^[A-Z]+$/, '+0000')}`;
}

/** Babel refuses the whole catalog if it cannot parse one of these. */
const PARSED_FIELDS = ['POT-Creation-Date', 'PO-Revision-Date', 'Language'];

export function hasUnreadableField(catalog: Catalog): boolean {
  return PARSED_FIELDS.some((name) => {
    const value = headerField(catalog, name);
    return value !== undefined && readableValue(name, value) !== value;
  });
}

/** Repairs the fields that Babel could not parse. A value that says something is kept, under a name with `X-`. */
function withReadableFields(catalog: Catalog, locale: string | undefined): Catalog {
  if (!catalog.header || !hasUnreadableField(catalog)) return catalog;
  const defaults: Record<string, string | undefined> = {
    'PO-Revision-Date': NO_DATE,
    Language: locale && languageField(locale),
  };
  let text = catalog.header.forms[0] ?? '';
  for (const name of PARSED_FIELDS) {
    const old = headerField(catalog, name) ?? '';
    const readable = readableValue(name, old);
    const value = readable ?? defaults[name];
    const kept = readable || old === '' || old === NO_DATE ? '' : `X-${name}: ${old}\n`;
    text = text.replace(
      new RegExp(`${fieldPattern(name).source}\\n?`, 'im'),
      () => (value ? `${name}: ${value}\n` : '') + kept,
    );
  }
  return { ...catalog, header: { ...catalog.header, forms: [text] } };
}

/**
 * The catalog's header, with the fields that gettext needs added or corrected. `locale` is `undefined` for a template.
 */
export function completeHeader(original: Catalog, locale: string | undefined): Entry {
  const catalog = withReadableFields(original, locale);
  const header = catalog.header ?? newEntry({});
  let text = (header.forms[0] ?? '').replace(/(?<=[^\n])$/, '\n');
  const ensure = (name: string, value: string, isValid: (old: string) => boolean = () => true): void => {
    const old = headerField(catalog, name);
    if (old === undefined) text += `${name}: ${value}\n`;
    // A valid field is rewritten too, because gettext recognizes its name only in this letter case.
    else text = text.replace(fieldPattern(name), () => `${name}: ${isValid(old) ? old : value}`);
  };
  ensure('Project-Id-Version', '');
  ensure('PO-Revision-Date', NO_DATE);
  ensure('Last-Translator', '');
  ensure('Language-Team', '');
  if (locale) ensure('Language', languageField(locale));
  ensure('MIME-Version', '1.0');
  ensure('Content-Type', 'text/plain; charset=UTF-8', (old) => /charset=utf-8\b/i.test(old));
  ensure('Content-Transfer-Encoding', '8bit', (old) => old !== 'ENCODING');
  if (locale) {
    const own = withoutSpaceBeforeEquals(headerField(catalog, 'Plural-Forms') ?? '');
    ensure('Plural-Forms', parsePluralHeader(own) ? own : usualPluralHeader(locale), isSoundPluralHeader);
  }
  return { ...header, forms: [text] };
}
