import { usageError } from '../../diagnostics/diagnostics.js';
import { isRecord } from '../../text/json.js';
import { BadAnswer, ServiceBusy } from './engine.js';

/** What a service answered. `body` is `undefined` if that was no JSON. */
export interface Reply {
  status: number;
  body: unknown;
  /** Its own words on an error, without the key. */
  reason: string;
  retryAfter: number | undefined;
}

/** A service's key, which comes only from the environment so that it is in no file and in no list of processes. */
export function keyFrom(variable: string): string {
  const key = process.env[variable]?.trim() ?? '';
  if (/[^!-~]/.test(key))
    throw usageError('bad-option', `${variable} has characters that no key has. Copy the key again.`);
  return key;
}

/** The address to post to. People give a server's root, the folder of its API or the endpoint itself. */
export function endpointOf(url: string, path: string, usualFolder = ''): URL {
  const endpoint = /^https?:\/\//i.test(url) ? URL.parse(url) : null;
  if (!endpoint || endpoint.username || endpoint.password)
    throw usageError(
      'bad-option',
      "The engine's URL must start with http:// or https://, and have no user name or password.",
    );
  const folder = endpoint.pathname.replace(/\/$/, '');
  if (!folder.endsWith(path)) endpoint.pathname = (folder || usualFolder) + path;
  return endpoint;
}

export async function postJson(
  endpoint: URL,
  body: object,
  headers: Record<string, string>,
  key: string,
  signal: AbortSignal,
): Promise<Reply> {
  let response: Response;
  let text: string;
  try {
    response = await fetch(endpoint, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...headers },
      body: JSON.stringify(body),
      // Following a redirect would send the texts, and perhaps the key, to an address that nobody named.
      redirect: 'manual',
      signal,
    });
    text = await response.text();
  } catch (failure) {
    const code =
      failure instanceof Error && isRecord(failure.cause) && typeof failure.cause.code === 'string'
        ? failure.cause.code
        : '';
    if (/RESET|SOCKET|TIME|PIPE|AGAIN/.test(code))
      throw new ServiceBusy(`the connection to ${endpoint.host} broke (${code})`, undefined);
    throw new Error(
      `${endpoint.host} cannot be reached${code && ` (${code})`}. Check --url, and that the server runs`,
      { cause: failure },
    );
  }
  // Some services repeat the key, and whatever is answered may end up in a message or a catalog. But the key of a local
  // server is often a plain word, which a translation may rightly have.
  const isSecret = key.length >= 20 || (key.length >= 8 && /\d/.test(key));
  const hidesKey = key !== '' && (isSecret || (!response.ok && key.length >= 4));
  const json = parseOrUndefined(text, (_, value) =>
    hidesKey && typeof value === 'string' ? value.replaceAll(key, '[key]') : value,
  );
  const reason = reasonIn(json).slice(0, 300);
  return { status: response.status, body: json, reason, retryAfter: secondsIn(response.headers.get('retry-after')) };
}

export function parseOrUndefined(text: string, revive?: (name: string, value: unknown) => unknown): unknown {
  try {
    return JSON.parse(text, revive);
  } catch {
    return undefined;
  }
}

function reasonIn(body: unknown): string {
  const error = isRecord(body) ? (body.error ?? body) : undefined;
  const message = isRecord(error) ? error.message : error;
  return typeof message === 'string' ? message : '';
}

/** `Retry-After` is a number of seconds, or a date. */
function secondsIn(header: string | null): number | undefined {
  if (header === null) return undefined;
  const seconds = /^[\d.]+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}

/** Throws what a failed reply means, in the ways that all services share. `variable` holds the service's key. */
export function throwIfFailed({ status, body, reason, retryAfter }: Reply, variable: string): void {
  const said = `${status}${reason && `, "${reason}"`}`;
  // An error about a key may quote a part of it, so its words are left out.
  if (status === 401 || status === 403)
    throw new Error(`the service refused the key (${status}). Set ${variable} to a valid one`);
  if (status === 413) throw new BadAnswer(`the request is too large (${said})`);
  if (status === 408 || status === 409 || status === 429 || status >= 500)
    throw new ServiceBusy(`the service is busy (${said})`, retryAfter, status === 429);
  if (status === 404 || status === 405 || (status >= 300 && status < 400))
    throw new Error(`the service has nothing at this address (${said}). Check --url and --model`);
  if (status >= 400) throw new Error(`the service refused the request (${said}). Check that it has this language`);
  if (!isRecord(body)) throw new Error('the answer is not JSON. Check that --url is the address of the API');
}
