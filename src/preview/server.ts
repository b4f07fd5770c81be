import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { pipeline } from 'node:stream';
import type { Settings } from '../config/settings.js';
import { L10nError, sortDiagnostics, throwIfErrors, usageError } from '../diagnostics/diagnostics.js';
import { systemCode } from '../files/access.js';
import { Changes } from './changes.js';
import { EDITOR_ROUTES } from './editor-routes.js';
import { checkOrigin, checkToken, readBody, Refusal } from './guards.js';
import { LiveSite } from './live-site.js';
import { hasLocaleHosts } from './locale-hosts.js';
import { overviewPage, ownPage } from './overview.js';
import { OWN_PATH, siteStateHash, type Visit, withToolbar } from './pages.js';
import type { Preview } from './preview.js';
import { answerScriptTexts } from './script-texts.js';
import { type Answer, answerFromSite, HTML, SCRIPT } from './site-routes.js';

const DEFAULT_PORT = 4810;
const HEADERS = {
  'cache-control': 'no-store',
  'x-frame-options': 'SAMEORIGIN',
  'cross-origin-resource-policy': 'same-origin',
};

export async function startPreview(settings: Settings, port: number | undefined): Promise<Preview> {
  const site = new LiveSite(settings);
  const { diagnostics } = site.current();
  if (settings.strict) throwIfErrors(diagnostics, true);
  const token = randomBytes(24).toString('base64url');
  const changes = new Changes(() => siteStateHash({ snapshot: site.current(), token, errors: site.errors }));

  async function answer(request: http.IncomingMessage, response: http.ServerResponse): Promise<Answer | undefined> {
    const origin = checkOrigin(request, hasLocaleHosts(settings));
    const url = request.url?.startsWith('/') ? URL.parse(origin + request.url) : null;
    if (!url) throw new Refusal(400, 'This is no address.');
    const own = url.pathname.startsWith(OWN_PATH) ? url.pathname.slice(OWN_PATH.length) : undefined;
    const editorRoute = EDITOR_ROUTES.get(own);
    if (request.method === 'POST' && editorRoute) {
      checkToken(request, token);
      return editorRoute(site, await readBody(request), token);
    }
    if (request.method === 'POST' && own === 'script-texts') {
      checkToken(request, token);
      const texts = answerScriptTexts(site.latest(), origin, await readBody(request));
      return { type: 'application/json', body: JSON.stringify(texts) };
    }
    if (request.method !== 'GET' && request.method !== 'HEAD')
      throw new Refusal(405, 'The preview takes no forms or uploads.');
    // A service worker would serve old pages in our place, and would stay at this address after the preview has ended.
    if (request.headers['service-worker']) throw new Refusal(403, 'The preview runs no service workers.');
    if (own === 'events') return void changes.add(response);
    if (own !== undefined && own !== '') return clientScript(own);

    const destination = request.headers['sec-fetch-dest'] ?? 'document';
    const visit: Visit = {
      snapshot: destination === 'document' ? site.current() : site.latest(),
      origin,
      token,
      errors: site.errors,
    };
    try {
      return own === ''
        ? { type: HTML, body: withToolbar(await overviewPage(visit.snapshot), visit) }
        : await answerFromSite(visit, url, destination !== 'document');
    } catch (failure) {
      if (!(failure instanceof L10nError)) throw failure;
      return {
        status: 500,
        type: HTML,
        body: withToolbar(ownPage('This cannot be shown', ''), visit, undefined, failure.diagnostics),
      };
    }
  }

  const server = http.createServer((request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    answer(request, response).then(
      (found) => found && send(response, found),
      (failure: unknown) => {
        // The rest of a refused body is not worth reading.
        response.setHeader('connection', 'close');
        send(response, {
          status: failure instanceof Refusal ? failure.status : 500,
          body: failure instanceof Error ? failure.message : '',
        });
      },
    );
  });
  const origin = `http://127.0.0.1:${await listen(server, port)}`;
  return {
    url: `${origin}${settings.basePath}/`,
    overviewUrl: origin + OWN_PATH,
    diagnostics: sortDiagnostics(diagnostics),
    async close() {
      changes.stop();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

/** Listens on the port that was asked for, or else on the usual one, or else on any. */
async function listen(server: http.Server, port: number | undefined): Promise<number> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, '127.0.0.1'), 'listening');
  } catch (failure) {
    if (port === undefined) return listen(server, 0);
    const fault = systemCode(failure) === 'EADDRINUSE' ? 'is in use' : 'cannot be used';
    throw usageError('cannot-listen', `Port ${port} ${fault}. Choose another with --port.`);
  }
  const address = server.address();
  return typeof address === 'object' && address ? address.port : 0;
}

function clientScript(name: string): Answer {
  const file = /^client\/[a-z-]+\.js$/.test(name) ? new URL(name, import.meta.url) : undefined;
  return file && fs.existsSync(file)
    ? { type: SCRIPT, body: fs.createReadStream(file) }
    : { status: 404, body: 'Not found' };
}

function send(
  response: http.ServerResponse,
  { status = 200, type = 'text/plain; charset=utf-8', location, body }: Answer,
): void {
  response.writeHead(status, { 'content-type': type, ...(location && { location }) });
  if (typeof body === 'string' || Buffer.isBuffer(body)) response.end(body);
  // The browser may close the connection early, which is no error.
  else pipeline(body, response, () => undefined);
}
