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

/** The catalog's own plural rule, or else its language's, with a warning. */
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

/** gettext reads no space before the equals signs, though we do. */
function withTightSigns(pluralHeader: string): string {
  return pluralHeader.replace(/\b(nplurals|plural)\s+=/g, '$1=');
}

export function isSoundPluralHeader(header: string): boolean {
  return header === withTightSigns(header) && parsePluralHeader(header) !== undefined;
}

/** The header to write: all that was there, with what gettext needs added or mended. A template has no locale. */
export function completeHeader(catalog: Catalog, locale: string | undefined): Entry {
  const header = catalog.header ?? newEntry({});
  let text = (header.forms[0] ?? '').replace(/(?<=[^\n])$/, '\n');
  const ensure = (name: string, value: string, isSound: (old: string) => boolean = () => true): void => {
    const old = headerField(catalog, name);
    if (old === undefined) text += `${name}: ${value}\n`;
    // gettext knows its fields only in this letter case.
    else text = text.replace(fieldPattern(name), () => `${name}: ${isSound(old) ? old : value}`);
  };
  for (const name of ['Project-Id-Version', 'PO-Revision-Date', 'Last-Translator', 'Language-Team']) ensure(name, '');
  ensure('Language', locale?.replaceAll('-', '_') ?? '', (old) => old !== '');
  ensure('MIME-Version', '1.0');
  ensure('Content-Type', 'text/plain; charset=UTF-8', (old) => /charset=utf-8\b/i.test(old));
  ensure('Content-Transfer-Encoding', '8bit', (old) => old !== 'ENCODING');
  if (locale) {
    const own = withTightSigns(headerField(catalog, 'Plural-Forms') ?? '');
    ensure('Plural-Forms', parsePluralHeader(own) ? own : usualPluralHeader(locale), isSoundPluralHeader);
  }
  return { ...header, forms: [text] };
}
