import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const MOST_BODY_BYTES = 1 << 20;

/** Thrown to end a request with an HTTP error status. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Returns the request's origin. Refuses a request from another site, also one that points its own name at loopback (DNS rebinding). */
export function checkOrigin({ headers, socket }: IncomingMessage, hasLocaleHosts: boolean): string {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  const host = headers.host?.toLowerCase();
  const mainHost = hasLocaleHosts ? host?.replace(/^[a-z\d-]+\.(?=localhost)/, '') : host;
  if (mainHost !== `127.0.0.1${port}` && mainHost !== `localhost${port}`)
    throw new Refusal(403, 'The preview answers only at its own address.');
  const origin = `http://${host}`;
  const isEmbedded = /-site$/.test(headers['sec-fetch-site'] ?? '') && headers['sec-fetch-dest'] !== 'document';
  if ((headers.origin ?? origin) !== origin || isEmbedded)
    throw new Refusal(403, 'The preview answers only its own pages.');
  return origin;
}

export function checkToken({ headers }: IncomingMessage, token: string): void {
  const [given, expected] = [Buffer.from(String(headers['x-l10n-token'])), Buffer.from(token)];
  if (given.length === expected.length && timingSafeEqual(given, expected)) return;
  throw new Refusal(403, 'This page is from an earlier run of the preview. Copy your text, and reload.');
}

export function readBody(request: IncomingMessage): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= MOST_BODY_BYTES) chunks.push(chunk);
      else reject(new Refusal(413, `A request may have ${MOST_BODY_BYTES} bytes at most. Shorten the text.`));
    });
    request.on('end', () => resolve(Buffer.concat(chunks).toString())).on('error', reject);
  });
}
