import { type Diagnostic, warning } from '../diagnostics/diagnostics.js';
import { displayNameOf, isReadForMarks } from '../project/input.js';
import type { FileOutput } from './outputs.js';
import { isRuleFile } from './rules/host-rules.js';
import type { Site } from './site.js';

/** What to write for an output, or `undefined` if the input file's bytes are to be copied. */
export type OutputContent = string | Buffer | undefined;

/** An asset that was read. It gives the content of each of its outputs. */
export type SiteAsset = (output: FileOutput) => OutputContent;

/**
 * Reads an asset, if the build has to look into it: for marks, or for rules about paths. `given` is its content, where
 * the caller holds that in memory.
 */
export function readAsset(site: Site, file: string, diagnostics: Diagnostic[], given?: string | Uint8Array): SiteAsset {
  const { input, project, rules } = site;
  const hasRules = isRuleFile(file) && site.rewritesUrls;
  const isNeeded = (): boolean => hasRules || input.rendered.has(file) || isReadForMarks(input, file, project.settings);
  const content = given ?? (isNeeded() ? site.findContent(file) : undefined);
  if (content === undefined) {
    if (hasRules) diagnostics.push(unreadRules(displayNameOf(input, file)));
    return () => undefined;
  }
  // A generator's text in memory may have no file to be copied from.
  const inMemory = input.rendered.has(file) && typeof content === 'string' ? content : undefined;
  const text = site.resolveMarks(file, content, diagnostics) ?? inMemory;
  if (!hasRules) return () => text;
  diagnostics.push(...rules.check(file, content));
  return ({ owner }) => rules.extend(file, content, owner, diagnostics) ?? text;
}

function unreadRules(file: string): Diagnostic {
  const message =
    'The rules in this file cannot be extended to the locales, since its content is not known. Pass it to asset(), or pass "read" to createLocalizer.';
  return warning('unextended-rules', message, { file });
}
