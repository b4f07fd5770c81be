// Digests that tell whether something has changed since an earlier build. They guard against no attacker.
import { hash } from 'node:crypto';
import { crc32 } from 'node:zlib';

export function digestOf(content: string | Uint8Array): string {
  return hash('sha1', content, 'base64');
}

/** For the files that we wrote ourselves, which are many. It is several times as fast as `digestOf`, and misses one change in four billion. */
export function checksumOf(content: Uint8Array): string {
  return `${content.length} ${crc32(content)}`;
}

/** A 32-bit digest, for the many short texts for which `digestOf` is too slow. It is FNV-1a. */
export function shortDigestOf(text: string): number {
  let digest = 0x811c9dc5 | 0;
  for (let index = 0; index < text.length; index++) digest = Math.imul(digest ^ text.charCodeAt(index), 0x01000193);
  return digest;
}

/** A 53-bit digest, for a short text that must not be taken for another. `earlier` is that of the texts before it. */
export function numericDigestOf(text: string, earlier = 0): number {
  let low = (earlier | 0) ^ 0x811c9dc5;
  let high = (earlier / 2 ** 32) ^ text.length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code ^ (high >>> 15), 0x5bd1e995);
  }
  return (Math.imul(high ^ (high >>> 13), 0x5bd1e995) >>> 11) * 2 ** 32 + (low >>> 0);
}
