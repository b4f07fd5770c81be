// Finds the texts that only scripts write, in what a running page shows, and adds them to script-texts.json.
import * as v from 'valibot';
import { scanPage } from '../page/page.js';
import { catalogFolder } from '../project/project.js';
import { addScriptText, EVERY_PAGE } from '../project/script-texts.js';
import { numbersIn, withoutNumbers } from '../runtime/mask/numbers.js';
import { scanScriptText } from '../site/hydration/script-texts.js';
import { scanSitePage } from '../site/site-page.js';
import { Refusal } from './guards.js';
import type { ScriptText, ScriptTextRequest } from './protocol.js';
import { fileAt } from './site-routes.js';
import type { Snapshot } from './snapshot.js';

const REQUEST: v.GenericSchema<ScriptTextRequest> = v.union([
  v.object({ path: v.string(), html: v.string() }),
  v.object({ id: v.string(), file: v.nullable(v.string()) }),
]);

/** Matches what the two pseudo-locales make of a text. */
const PSEUDO_TEXT = /^\[.*\]$|\u202e/s;

export function answerScriptTexts(snapshot: Snapshot, origin: string, body: string): ScriptText[] {
  const result = v.safeParse(v.pipe(v.string(), v.parseJson(), REQUEST), body);
  if (!result.success) throw new Refusal(400, 'This is no request about script texts.');
  const request = result.output;
  if ('html' in request) {
    const url = URL.parse(request.path, origin);
    const file = url && fileAt(snapshot, url);
    return file ? findScriptTexts(snapshot, file, request.html) : [];
  }
  const { id, file } = request;
  if (!scanScriptText(id, snapshot.project) || (file !== null && !snapshot.served.map.isPage(file)))
    throw new Refusal(422, 'This text cannot be a message, or its page has left the site.');
  addScriptText(catalogFolder(snapshot.settings), file ?? EVERY_PAGE, id);
  return [];
}

/** The messages in `html` that the page `file` does not have. */
function findScriptTexts(snapshot: Snapshot, file: string, html: string): ScriptText[] {
  const { project, settings, input, catalogs, served } = snapshot;
  const page = snapshot.parse(file);
  // Text that the page's HTML has, but that nobody marked, is not meant to be translated.
  const inAutoMode = { ...project, settings: { ...settings, auto: true } };
  const unmarked = settings.auto
    ? []
    : scanSitePage({ project: inAutoMode, input, hasEntry: served.hasEntry }, file).messages;
  const ids = [...page.scanned.messages, ...unmarked, ...page.scriptMessages()].map(({ singular }) => singular.id);
  const known = new Set(ids);
  // The mask copes with other numbers, but it can only guess their order if two were equal.
  for (const id of ids) {
    const numbers = numbersIn(id.replace(/<[^>]*>/g, ''));
    if (new Set(numbers).size === numbers.length) known.add(withoutNumbers(id));
  }
  // The page's attributes come to us as they are shown, which is translated.
  for (const { entries } of [...catalogs.values()].flat())
    for (const { id, forms } of entries) for (const form of forms) if (form !== id) known.add(withoutNumbers(form));

  const { messages } = scanPage(html, { path: file, file, settings, strings: project.strings }, true);
  return [...new Set(messages.map(({ singular }) => singular.id))]
    .map((id) => ({ id, shape: withoutNumbers(id), file }))
    .filter(
      ({ id, shape }) => !known.has(id) && !known.has(shape) && !PSEUDO_TEXT.test(id) && scanScriptText(id, project),
    );
}
