import { createHash } from 'node:crypto';

/** A hash as `integrity` and Content-Security-Policy write it, such as `sha256-47DEQ…`. */
export function hashSource(algorithm: string, content: string | Uint8Array): string {
  return `${algorithm}-${createHash(algorithm).update(content).digest('base64')}`;
}
