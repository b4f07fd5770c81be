import path from 'node:path';
import { type Diagnostic, warning } from '../diagnostics/diagnostics.js';
import { statOf } from '../files/access.js';
import { SHARED } from '../output/manifest.js';
import { XML_DECLARATION } from '../page/parse/decode.js';
import { displayNameOf, isReadForMarks } from '../project/input.js';
import { resolveAssetMarks } from './asset-marks.js';
import { checkHashList, mayListHashes } from './hash-lists.js';
import type { FileOutput } from './outputs.js';
import { isRuleFile } from './rules/host-rules.js';
import type { Site } from './site.js';
import { NO_LINKS, urlRewriterOf } from './urls/page-links.js';
import type { TranslatedAsset } from './urls/translated-assets.js';

/** A larger file is a bundle or data, and is not searched for hashes. */
const MOST_HASH_LIST_BYTES = 8 * 2 ** 20;

/** What to write for an output, or `undefined` if the input file's bytes are to be copied. */
export type OutputContent = string | Buffer | undefined;

/** An asset that was read. */
export interface SiteAsset {
  contentOf: (output: FileOutput) => OutputContent;
  /** Only an asset that gets a version in each locale has these. */
  translated?: Pick<TranslatedAsset, 'occurrences' | 'hasAbsoluteLinks'>;
}

/**
 * Reads an asset, if the build has to look into it: for marks, for rules about paths, or for hashes of pages. `given` is its content, where
 * the caller holds that in memory.
 */
export function readAsset(site: Site, file: string, diagnostics: Diagnostic[], given?: string | Uint8Array): SiteAsset {
  const searchVersions = site.search.mkdocs.versionsOf(file, diagnostics, given);
  const asset = readOwnContent(site, file, diagnostics, given);
  if (!searchVersions) return asset;
  return { ...asset, contentOf: (output) => searchVersions(output.owner) ?? asset.contentOf(output) };
}

function readOwnContent(site: Site, file: string, diagnostics: Diagnostic[], given?: string | Uint8Array): SiteAsset {
  const { input, project, rules } = site;
  const { translated } = site.map.assets;
  const hasRules = isRuleFile(file) && site.rewritesUrls;
  const size = (): number =>
    (given ?? input.rendered.get(file)?.content)?.length ?? statOf(path.join(input.folder, file))?.size ?? 0;
  const listsHashes = mayListHashes(file) && size() <= Math.min(MOST_HASH_LIST_BYTES, project.settings.pageBytes);
  const isNeeded = (): boolean =>
    hasRules ||
    listsHashes ||
    translated.isData(file) ||
    input.rendered.has(file) ||
    isReadForMarks(input, file, project.settings);
  const content = given ?? (isNeeded() ? site.findContent(file) : undefined);
  if (content === undefined) {
    if (hasRules) diagnostics.push(unreadRules(displayNameOf(input, file)));
    return { contentOf: () => undefined };
  }
  // A generator's text in memory may have no file to be copied from.
  const inMemory = input.rendered.has(file) && typeof content === 'string' ? content : undefined;
  if (listsHashes) diagnostics.push(...checkHashList(site, file, content));
  const mayBeTranslated = !hasRules && (translated.has(file) || translated.isData(file));
  const scanned = mayBeTranslated ? translated.scan(file, content, displayNameOf(input, file)) : undefined;
  if (scanned) {
    const render = versionsOf(site, file, scanned, diagnostics);
    return { contentOf: (output) => render(output) ?? inMemory, translated: scanned };
  }
  const text = resolveAssetMarks(site, file, content, diagnostics) ?? inMemory;
  if (!hasRules) return { contentOf: () => text };
  diagnostics.push(...rules.check(file, content));
  return { contentOf: ({ owner }) => rules.extend(file, content, owner, diagnostics) ?? text };
}

/** Renders an asset in the locale of each output. The one at its own path is in the source locale, and keeps its links. */
function versionsOf(
  site: Site,
  file: string,
  asset: TranslatedAsset,
  diagnostics: Diagnostic[],
): SiteAsset['contentOf'] {
  const { map } = site;
  const rewriter = urlRewriterOf(site, file);
  for (const diagnostic of asset.diagnostics) diagnostics.push(diagnostic);
  return ({ owner, path: outputPath }) => {
    const locale = owner === SHARED ? map.sourceLocale : owner;
    const inSite = outputPath.slice(map.outputPath('', locale).length);
    const hasMoved = site.rewritesUrls && owner !== SHARED;
    const links = hasMoved ? { ...NO_LINKS, ...rewriter.at(inSite, { locale, needsRootUrls: false }) } : undefined;
    const text = asset.render({ ...site.renderingFor(locale, diagnostics), links });
    // A file that only had its declaration changed to UTF-8 may as well keep its encoding.
    const withoutDeclaration = (xml: string): string => xml.replace(XML_DECLARATION, '');
    return withoutDeclaration(text) === withoutDeclaration(asset.source) ? undefined : text;
  };
}

function unreadRules(file: string): Diagnostic {
  const message =
    'The rules in this file cannot be extended to the locales, since its content is not known. Pass it to asset(), or pass "read" to createLocalizer.';
  return warning('unextended-rules', message, { file });
}
