import path from 'node:path';
import { type Diagnostic, warning } from '../diagnostics/diagnostics.js';
import { statOf } from '../files/access.js';
import { displayNameOf, isReadForMarks } from '../project/input.js';
import { resolveAssetMarks } from './asset-marks.js';
import { checkHashList, mayListHashes } from './hash-lists.js';
import type { FileOutput } from './outputs.js';
import { isRuleFile } from './rules/host-rules.js';
import type { Site } from './site.js';

/** A larger file is a bundle or data, and is not searched for hashes. */
const MOST_HASH_LIST_BYTES = 8 * 2 ** 20;

/** What to write for an output, or `undefined` if the input file's bytes are to be copied. */
export type OutputContent = string | Buffer | undefined;

/** An asset that was read. It gives the content of each of its outputs. */
export type SiteAsset = (output: FileOutput) => OutputContent;

/**
 * Reads an asset, if the build has to look into it: for marks, for rules about paths, or for hashes of pages. `given` is its content, where
 * the caller holds that in memory.
 */
export function readAsset(site: Site, file: string, diagnostics: Diagnostic[], given?: string | Uint8Array): SiteAsset {
  const searchVersions = site.search.mkdocs.versionsOf(file, diagnostics, given);
  const asset = readOwnContent(site, file, diagnostics, given);
  return searchVersions ? (output) => searchVersions(output.owner) ?? asset(output) : asset;
}

function readOwnContent(site: Site, file: string, diagnostics: Diagnostic[], given?: string | Uint8Array): SiteAsset {
  const { input, project, rules } = site;
  const hasRules = isRuleFile(file) && site.rewritesUrls;
  const size = (): number =>
    (given ?? input.rendered.get(file)?.content)?.length ?? statOf(path.join(input.folder, file))?.size ?? 0;
  const listsHashes = mayListHashes(file) && size() <= Math.min(MOST_HASH_LIST_BYTES, project.settings.pageBytes);
  const isNeeded = (): boolean =>
    hasRules || listsHashes || input.rendered.has(file) || isReadForMarks(input, file, project.settings);
  const content = given ?? (isNeeded() ? site.findContent(file) : undefined);
  if (content === undefined) {
    if (hasRules) diagnostics.push(unreadRules(displayNameOf(input, file)));
    return () => undefined;
  }
  // A generator's text in memory may have no file to be copied from.
  const inMemory = input.rendered.has(file) && typeof content === 'string' ? content : undefined;
  const text = resolveAssetMarks(site, file, content, diagnostics) ?? inMemory;
  if (listsHashes) diagnostics.push(...checkHashList(site, file, content));
  if (!hasRules) return () => text;
  diagnostics.push(...rules.check(file, content));
  return ({ owner }) => rules.extend(file, content, owner, diagnostics) ?? text;
}

function unreadRules(file: string): Diagnostic {
  const message =
    'The rules in this file cannot be extended to the locales, since its content is not known. Pass it to asset(), or pass "read" to createLocalizer.';
  return warning('unextended-rules', message, { file });
}
