import path from 'node:path';
import type { Strings } from '../catalog/strings.js';
import type { Settings } from '../config/settings.js';
import { error, warning } from '../diagnostics/diagnostics.js';
import { readBytes, displayPath } from '../files/access.js';
import { decodePage } from '../page/parse/decode.js';
import { scanPage } from '../page/page.js';
import { decodeUnicode } from '../text/json.js';
import { parseTemplate, scanInlineScripts, scanTemplate, scanTemplateStrings } from './markup.js';
import { scanPug, scanVue } from './peers.js';
import { scanScript } from './script.js';
import { isListedAsHtml, kindOf } from './source-files.js';
import { type SourceFindings, SourceText } from './source-text.js';
import { isComputed, isMediaFile, templateDiagnostics } from './template-files.js';
import { maskTemplateMarkup } from './template-syntax.js';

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
  const ownKind = kindOf(file);
  const isListed = isListedAsHtml(absolute, settings);
  const kind = isListed ? 'template' : ownKind;
  if (!kind) {
    // easygettext skips such files, so people who come from it (and use `raw`) often list everything in a folder.
    const report = settings.raw ? warning : error;
    const message =
      'This is no JavaScript, TypeScript, HTML, Vue, Pug or XML file. Leave it out, or list it under "html" in "sources" if it is an HTML template.';
    return { occurrences: [], diagnostics: [report('bad-source', message, { file })] };
  }
  const findings: SourceFindings = { occurrences: [], diagnostics: [] };
  if (isListed && isMediaFile(file)) return findings;
  const bytes = readBytes(absolute, { bytes: settings.pageBytes, name: 'limits.pageBytes' });
  const isMarkup = kind === 'html' || kind === 'template' || kind === 'xml';
  const text = isMarkup ? decodePage(bytes, file, findings.diagnostics) : decodeUnicode(bytes, file);
  const source = new SourceText(text, file, settings, findings);

  if (kind === 'template') {
    scanHtml(source.withText(maskTemplateMarkup(text)), strings, isPageOfSite);
    findings.diagnostics = templateDiagnostics(source);
    // The engine decides the text of such a message, so the built pages have the id that needs a translation.
    if (!isListed && !settings.raw && settings.input !== undefined)
      findings.occurrences = findings.occurrences.filter(({ message }) => !isComputed(message));
  } else if (kind === 'html') scanHtml(source, strings, isPageOfSite);
  else if (kind === 'xml') scanTemplate(source, 'xml');
  else if (kind === 'pug') scanPug(source);
  // A glob under `html` may also match scripts, whose calls must not be missed.
  if (ownKind === 'vue') scanVue(source);
  else if (ownKind === 'script') {
    const tree = scanScript(source, path.extname(file).slice(1).toLowerCase());
    if (tree && settings.raw) scanTemplateStrings(source, tree);
  }
  // References must not depend on the folder that the command runs in.
  const reference = path.relative(settings.root, absolute).replaceAll(path.sep, '/');
  const occurrences = findings.occurrences.map((occurrence) => ({ ...occurrence, file: reference }));
  occurrences.sort((a, b) => a.line - b.line || (a.column ?? 0) - (b.column ?? 0));
  return { occurrences, diagnostics: findings.diagnostics };
}

function scanHtml(source: SourceText, strings: Strings, isPageOfSite: boolean): void {
  const { text, file, settings, findings } = source;
  const tree = parseTemplate(source);
  scanInlineScripts(source, tree);
  if (settings.raw) scanTemplate(source, 'xhtml', tree);
  else if (!isPageOfSite) {
    // In other files than HTML, `auto` would take the template's code for text.
    const page = scanPage(
      text,
      { path: file, file, settings, strings, isTemplate: true },
      settings.auto && kindOf(file) === 'html',
    );
    for (const occurrence of page.occurrences()) findings.occurrences.push(occurrence);
    findings.diagnostics.push(...page.diagnostics);
  }
}
