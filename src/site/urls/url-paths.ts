// Paths here are decoded, and have no leading slash. A folder ends in a slash.

function decodeSegment(segment: string): string {
  try {
    const decoded = decodeURIComponent(segment);
    return decoded.includes('/') ? segment : decoded;
  } catch {
    return segment;
  }
}

export function decodePath(path: string): string {
  return path.includes('%') ? path.split('/').map(decodeSegment).join('/') : path;
}

/** Encodes a path so that it is safe in any attribute, `srcset` or `url()`. Segments that `typed` has too keep the author's spelling. */
export function encodePath(path: string, typed = ''): string {
  if (/^[\w./~-]*$/.test(path) && !typed.includes('%')) return path;
  const spellings = new Map(typed.split('/').map((segment) => [decodeSegment(segment), segment]));
  const encode = (segment: string): string =>
    encodeURIComponent(Buffer.from(segment).toString()).replace(
      /['()]/g,
      (character) => `%${character.charCodeAt(0).toString(16)}`,
    );
  return path
    .split('/')
    .map((segment) => spellings.get(segment) ?? encode(segment))
    .join('/');
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

const DOT_SEGMENT = /(?:^|\/)\.\.?(?:\/|$)/;

/** Follows a relative path from a folder. A `../` above the root is kept, since the site may be served from a sub-path. */
export function follow(folder: string, relative: string): string {
  const path = folder + relative;
  if (!DOT_SEGMENT.test(path)) return path;
  // Most such URLs only climb some folders and then go down, which takes no list of segments.
  let [end, start] = [folder.length, 0];
  for (; end > 1 && relative.startsWith('../', start); start += '../'.length)
    end = folder.lastIndexOf('/', end - 2) + 1;
  const climbed = folder.slice(0, end) + relative.slice(start);
  if (!DOT_SEGMENT.test(folder) && !DOT_SEGMENT.test(climbed)) return climbed;
  const segments: string[] = [];
  for (const segment of path.replace(/(?<=(?:^|\/)\.\.?)$/, '/').split('/')) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

/** The relative URL that leads from a folder to a path. */
export function relativePath(folder: string, path: string): string {
  let shared = 0;
  for (let index = 0; index < folder.length && folder[index] === path[index]; index++) {
    if (folder[index] === '/') shared = index + 1;
  }
  let relative = path.slice(shared);
  for (let slash = folder.indexOf('/', shared); slash >= 0; slash = folder.indexOf('/', slash + 1))
    relative = `../${relative}`;
  // A colon in the first segment would read as a scheme.
  return relative === '' || /^[^/]*:/.test(relative) ? `./${relative}` : relative;
}
