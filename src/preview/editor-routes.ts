// What the editor in a page asks of the server. Each route takes JSON by POST, and answers in JSON.
import * as v from 'valibot';
import { catchDiagnostics, formatDiagnostic, L10nError } from '../diagnostics/diagnostics.js';
import { checkEdit } from './edits.js';
import { Refusal } from './guards.js';
import type { LiveSite } from './live-site.js';
import { pageUpdate } from './page-update.js';
import { siteStateHash } from './pages.js';
import type { EditResult } from './protocol.js';
import { reviewQueue } from './review-queue.js';
import { similarTranslations } from './similar.js';
import type { Answer } from './site-routes.js';

type Route = (site: LiveSite, body: string, token: string) => Answer | Promise<Answer>;

const QUEUE_REQUEST = v.object({ locale: v.string() });
const ADDRESS = v.object({ file: v.string(), locale: v.string(), key: v.string() });
const EDIT = v.object({
  ...ADDRESS.entries,
  forms: v.array(v.string()),
  base: v.string(),
  version: v.optional(v.string()),
});

export const EDITOR_ROUTES = new Map<string | undefined, Route>([
  ['check', (site, body, token) => answerEdit(site, body, token, false)],
  ['save', (site, body, token) => answerEdit(site, body, token, true)],
  ['similar', async (site, body) => json(await similarTranslations(site.latest(), parse(ADDRESS, body, 'message')))],
  ['queue', async (site, body) => json(await reviewQueue(site.current(), parse(QUEUE_REQUEST, body, 'locale').locale))],
]);

function parse<Request>(schema: v.GenericSchema<unknown, Request>, body: string, name: string): Request {
  const result = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), body);
  if (!result.success) throw new Refusal(400, `This is no ${name}.`);
  return result.output;
}

function json(value: object, status = 200): Answer {
  return { status, type: 'application/json', body: JSON.stringify(value) };
}

function answerEdit(site: LiveSite, body: string, token: string, saves: boolean): Answer {
  const edit = parse(EDIT, body, 'edit');
  const snapshot = saves ? site.current() : site.latest();
  const isPageCurrent = edit.version === siteStateHash({ snapshot, token, errors: site.errors });
  let verdict: EditResult;
  try {
    verdict = checkEdit(snapshot, edit, saves);
  } catch (failure) {
    if (!(failure instanceof L10nError)) throw failure;
    verdict = {
      problems: failure.diagnostics.map((diagnostic) => ({ severity: 'error', text: formatDiagnostic(diagnostic) })),
    };
  }
  if (verdict.conflict) return json(verdict, 409);
  if (!saves) return json(verdict);
  if (verdict.problems.some(({ severity }) => severity === 'error')) return json(verdict, 422);
  // The entry is saved by now. If the page can no longer be rendered, the reload will show why.
  const update = isPageCurrent ? catchDiagnostics([], () => pageUpdate(site, snapshot, edit, token)) : undefined;
  return json({ ...verdict, update });
}
