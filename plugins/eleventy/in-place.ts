import fs from 'node:fs';
import path from 'node:path';
import { createLocalizer, type Diagnostic, L10nError, type Options, type RenderedFile } from '../../src/index.js';
import { siteLocale } from './page-locales.js';
import { isPage } from './paths.js';

export interface Resolved {
  /** The new text of each file that has one, by its path in the site. */
  texts: Map<string, string>;
  diagnostics: Diagnostic[];
}

/** A line counts in what the template rendered, so it goes into the message. */
function atTemplate(diagnostic: Diagnostic, file: string, source = file): Diagnostic {
  if (diagnostic.file !== file) return diagnostic;
  const { severity, code, message, line } = diagnostic;
  return {
    severity,
    code,
    file: source,
    message: `${message} (In the rendered ${file}${line ? `, line ${line}` : ''}.)`,
  };
}

/** Translates each page where it is, with no trees. One that has a malformed mark is left out, and reported. */
export async function resolveInPlace(
  files: readonly RenderedFile[],
  options: Options,
  localeOf?: (file: string) => unknown,
): Promise<Resolved> {
  const paths = localeOf ? undefined : files.map((file) => file.path);
  let localizer = await createLocalizer({ ...options, strict: false, files: paths });
  const known = localizer.locales;
  const [sourceLocale = ''] = known;
  const pages = files.map((file) => file.path).filter(isPage);
  const byPage = new Map(pages.map((file) => [file, siteLocale(localeOf?.(file), known) ?? sourceLocale]));
  const locales = [...new Set([...known, ...byPage.values()])];
  if (locales.length > known.length) localizer = await createLocalizer({ ...options, strict: false, locales });
  const resolved: Resolved = { texts: new Map(), diagnostics: [...localizer.diagnostics] };
  for (const { path: file, content, source } of files) {
    const report = (diagnostics: readonly Diagnostic[]): void => {
      for (const diagnostic of diagnostics) resolved.diagnostics.push(atTemplate(diagnostic, file, source));
    };
    try {
      const locale = byPage.get(file);
      if (locale) {
        const { html, diagnostics } = localizer.parse(content, { path: file }).render(locale);
        resolved.texts.set(file, html);
        report(diagnostics);
      } else {
        const text = localizer.asset(file, content)[0]?.content;
        if (text !== undefined) resolved.texts.set(file, text);
      }
    } catch (failure) {
      if (!(failure instanceof L10nError)) throw failure;
      report(failure.diagnostics);
    }
  }
  return resolved;
}

export function writeTexts(texts: ReadonlyMap<string, string>, output: string): void {
  for (const [file, text] of texts) {
    const target = path.join(output, file);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(`${target}.l10n-tmp`, text);
    fs.renameSync(`${target}.l10n-tmp`, target);
  }
}
