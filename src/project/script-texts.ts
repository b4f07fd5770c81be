// The file in the catalog folder that lists the texts which only scripts write.
import path from 'node:path';
import * as v from 'valibot';
import { error, L10nError } from '../diagnostics/diagnostics.js';
import { displayPath } from '../files/access.js';
import { type Draft, draftOf, readOutputFile, saveFiles } from '../files/save.js';
import { parseJson } from '../text/json.js';

export const SCRIPT_TEXTS_NAME = 'script-texts.json';
/** The key of the texts that any page may show. */
export const EVERY_PAGE = '*';

/** Message ids, by the path of the page that shows them. */
export type ScriptTexts = Map<string, string[]>;

export function parseScriptTexts(bytes: Buffer, file: string): ScriptTexts {
  const json = parseJson(bytes, displayPath(file));
  const result = v.safeParse(v.record(v.string(), v.array(v.string())), json);
  if (result.success && !Array.isArray(json)) return new Map(Object.entries(result.output));
  const key = result.issues?.[0].path?.[0].key;
  const fault = typeof key === 'string' ? `"${key}" must be a list of texts` : 'This must hold one JSON object';
  const message = `${fault}. Write it as in { "${EVERY_PAGE}": ["Sold out"], "shop/index.html": ["Pay now"] }.`;
  throw new L10nError([error('bad-script-texts', message, { file: displayPath(file) })]);
}

/** Adds a text to the file in a catalog folder, unless it is listed for that page already. */
export function addScriptText(folder: string, page: string, id: string): void {
  const file = path.join(folder, SCRIPT_TEXTS_NAME);
  const draft = (): Draft => {
    const bytes = readOutputFile(file);
    const texts = bytes ? parseScriptTexts(bytes, file) : new Map<string, string[]>();
    const listed = texts.get(page) ?? [];
    if (listed.includes(id)) return draftOf(file, bytes, undefined);
    texts.set(page, [...listed, id]);
    return draftOf(file, bytes, `${JSON.stringify(Object.fromEntries(texts), null, 2)}\n`);
  };
  saveFiles([draft()], draft);
}
