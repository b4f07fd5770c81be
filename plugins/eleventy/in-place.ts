import fs from 'node:fs';
import path from 'node:path';
import { createLocalizer, type Diagnostic, L10nError, type Options, type RenderedFile } from '../../src/index.js';

export interface Resolved {
  /** The new text of each file that has one, by its path in the site. */
  texts: Map<string, string>;
  diagnostics: Diagnostic[];
}

/** Translates each page where it is, with no trees. One that has a malformed mark is left out, and reported. */
export async function resolveInPlace(
  files: readonly RenderedFile[],
  options: Options,
  localeOf?: (file: string) => string | undefined,
): Promise<Resolved> {
  const isPage = (file: string): boolean => /\.(?:html?|xhtml)$/i.test(file);
  const locales = new Map(files.filter((file) => isPage(file.path)).map((file) => [file.path, localeOf?.(file.path)]));
  const localizer = await createLocalizer(
    localeOf
      ? { ...options, strict: false, locales: [...locales.values()].flatMap((locale) => locale || []) }
      : { ...options, strict: false, files: files.map((file) => file.path) },
  );
  const resolved: Resolved = { texts: new Map(), diagnostics: [...localizer.diagnostics] };
  for (const { path: file, content, source } of files) {
    const report = (diagnostics: readonly Diagnostic[]): void => {
      for (const { severity, code, message, ...place } of diagnostics) {
        resolved.diagnostics.push({ severity, code, message, ...(place.file === file ? { file: source } : place) });
      }
    };
    try {
      if (isPage(file)) {
        const { html, diagnostics } = localizer
          .parse(content, { path: file })
          .render(locales.get(file) || (localizer.locales[0] ?? ''));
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
