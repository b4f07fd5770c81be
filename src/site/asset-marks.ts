import { type Diagnostic, isError } from '../diagnostics/diagnostics.js';
import { fileMayHoldMarks, isXmlOrJsonFile } from '../page/files/file-marks.js';
import { scanTextFile } from '../page/files/text-file.js';
import { isHtmlFile } from '../page/parse/file-types.js';
import type { PageLinks } from '../page/slots/slotted-source.js';
import { scanUntranslatedPage, showsRawMarks } from '../page/untranslated-page.js';
import { decodeContent, displayNameOf } from '../project/input.js';
import type { Site } from './site.js';
import { NO_LINKS, switcherVersions } from './urls/page-links.js';
import type { UrlMap } from './urls/url-map.js';

/**
 * The text of an asset with its marks resolved to the source locale, or `undefined` if it has no marks. Feeds, manifests
 * and SVG files may have some, and so may an HTML file that `include` or `exclude` leaves out.
 */
export function resolveAssetMarks(
  site: Site,
  path: string,
  content: string | Uint8Array,
  diagnostics: Diagnostic[],
): string | undefined {
  const isHtml = isHtmlFile(path);
  if (!isHtml && !isXmlOrJsonFile(path)) return undefined;
  const { settings, strings } = site.project;
  const file = displayNameOf(site.input, path);
  const encodingWarnings: Diagnostic[] = [];
  const source = decodeContent(content, file, settings, encodingWarnings);
  if (!(isHtml ? showsRawMarks(source, settings) : fileMayHoldMarks(source, { settings }))) return undefined;
  const scanned = (isHtml ? scanUntranslatedPage : scanTextFile)(source, { path, file, settings, strings });
  // A page may have been left out because it cannot be read, so its faults must not stop the build.
  if (isHtml && scanned.diagnostics.some(isError)) {
    for (const fault of scanned.diagnostics.filter(isError))
      diagnostics.push({
        ...fault,
        severity: 'warning',
        message: `${fault.message} The page is copied with its marks.`,
      });
    return undefined;
  }
  const links = isHtml && site.rewritesUrls ? linksToHomePages(site.map) : undefined;
  const resolved = scanned.render({ ...site.renderingFor(settings.sourceLocale, diagnostics), links });
  diagnostics.push(...scanned.diagnostics);
  if (resolved === source) return undefined;
  // A wrong guess at the encoding does harm only to a file that we write anew.
  diagnostics.push(...encodingWarnings);
  return resolved;
}

/** A page that has no translations keeps its links, and its switcher leads to each locale's home page. */
function linksToHomePages(map: UrlMap): PageLinks {
  return { ...NO_LINKS, versions: switcherVersions(map.groups.get('index.html'), map, map.layout === 'separate') };
}
