import path from 'node:path';
import type { Strings } from '../catalog/strings.js';
import type { Settings } from '../config/settings.js';
import { type Diagnostic, error, warning } from '../diagnostics/diagnostics.js';
import { readBytes, displayPath } from '../files/access.js';
import { decodePage } from '../page/parse/decode.js';
import { scanPage } from '../page/page.js';
import { decodeUnicode } from '../text/json.js';
import { parseTemplate, scanInlineScripts, scanTemplate, scanTemplateStrings } from './markup.js';
import { scanPug, scanVue } from './peers.js';
import { scanScript } from './script.js';
import { kindOf } from './source-files.js';
import { type SourceFindings, SourceText } from './source-text.js';

// Import this module on demand: it loads the parsers, which a site of plain HTML never needs.

export { findSourceFiles } from './source-files.js';

/**
 * Finds the messages of a script or a template. If the file is also a page of the site (`isPageOfSite`), its marks are
 * extracted with the other pages, so they are not read again here.
 */
export function scanSource(
  absolute: string,
  settings: Settings,
  strings: Strings,
  isPageOfSite: boolean,
): SourceFindings {
  const file = displayPath(absolute);
  const kind = kindOf(file);
  const diagnostics: Diagnostic[] = [];
  if (!kind) {
    // easygettext skips such files, so people who come from it (and use `raw`) often list everything in a folder.
    const report = settings.raw ? warning : error;
    const message = 'This is no JavaScript, TypeScript, HTML, Vue, Pug or XML file. Leave it out.';
    return { occurrences: [], diagnostics: [report('bad-source', message, { file })] };
  }
  const bytes = readBytes(absolute, { bytes: settings.pageBytes, name: 'limits.pageBytes' });
  const text = kind === 'html' || kind === 'xml' ? decodePage(bytes, file, diagnostics) : decodeUnicode(bytes, file);
  const source = new SourceText(text, file, settings, { occurrences: [], diagnostics });

  if (kind === 'script') {
    const tree = scanScript(source, path.extname(file).slice(1).toLowerCase());
    if (tree && settings.raw) scanTemplateStrings(source, tree);
  } else if (kind === 'vue') scanVue(source);
  else if (kind === 'pug') scanPug(source);
  else if (kind === 'xml') scanTemplate(source, 'xml');
  else {
    const tree = parseTemplate(source);
    scanInlineScripts(source, tree);
    if (settings.raw) scanTemplate(source, 'xhtml', tree);
    else if (!isPageOfSite) {
      const page = scanPage(text, { path: file, file, settings, strings }, settings.auto);
      for (const occurrence of page.occurrences()) source.findings.occurrences.push(occurrence);
      diagnostics.push(...page.diagnostics);
    }
  }
  // References must not depend on the folder that the command runs in.
  const reference = path.relative(settings.root, absolute).replaceAll(path.sep, '/');
  const occurrences = source.findings.occurrences.map((occurrence) => ({ ...occurrence, file: reference }));
  return { occurrences: occurrences.sort((a, b) => a.line - b.line || (a.column ?? 0) - (b.column ?? 0)), diagnostics };
}
