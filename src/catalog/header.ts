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
export function pluralRuleOf(catalog: Catalog, locale: string, diagnostics: Diagnostic[] = []): PluralRule {
  const header = headerField(catalog, 'Plural-Forms');
  const rule = parsePluralHeader(header ?? '');
  if (rule) return rule;
  if (header === undefined && !catalog.entries.some(({ plural }) => plural !== undefined))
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

/**
 * The catalog's header, with the fields that gettext needs added or corrected. `locale` is `undefined` for a template.
 */
export function completeHeader(catalog: Catalog, locale: string | undefined): Entry {
  const header = catalog.header ?? newEntry({});
  let text = (header.forms[0] ?? '').replace(/(?<=[^\n])$/, '\n');
  const ensure = (name: string, value: string, isValid: (old: string) => boolean = () => true): void => {
    const old = headerField(catalog, name);
    if (old === undefined) text += `${name}: ${value}\n`;
    // A valid field is rewritten too, because gettext recognizes its name only in this letter case.
    else text = text.replace(fieldPattern(name), () => `${name}: ${isValid(old) ? old : value}`);
  };
  for (const name of ['Project-Id-Version', 'PO-Revision-Date', 'Last-Translator', 'Language-Team']) ensure(name, '');
  ensure('Language', locale?.replaceAll('-', '_') ?? '', (old) => old !== '');
  ensure('MIME-Version', '1.0');
  ensure('Content-Type', 'text/plain; charset=UTF-8', (old) => /charset=utf-8\b/i.test(old));
  ensure('Content-Transfer-Encoding', '8bit', (old) => old !== 'ENCODING');
  if (locale) {
    const own = withoutSpaceBeforeEquals(headerField(catalog, 'Plural-Forms') ?? '');
    ensure('Plural-Forms', parsePluralHeader(own) ? own : usualPluralHeader(locale), isSoundPluralHeader);
  }
  return { ...header, forms: [text] };
}
