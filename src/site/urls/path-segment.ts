/** File systems take 255 bytes for a name, and a page's extension needs up to six of them. */
const LONGEST_SEGMENT = 249;

/** Why a text cannot be the name of a file or a folder, with the remedy, or `undefined` if it can. */
export function segmentFault(segment: string): string | undefined {
  if (Buffer.byteLength(segment) > LONGEST_SEGMENT)
    return `it is too long for a file's name. Use at most ${LONGEST_SEGMENT} bytes`;
  if (/^(?![.])[^/\\:*?"<>|\p{Cc}]+(?<![.])$/u.test(segment)) return undefined;
  return 'it would leave its folder, or is no name for one. Use none of / \\ : * ? " < > | and no dot at either end';
}
