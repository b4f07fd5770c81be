// Keeps what a build leaves for the next. No build needs it, so no failure here is an error.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import v8 from 'node:v8';
import type { Settings } from '../config/settings.js';
import { isWithin } from '../files/access.js';
import { attempt } from '../files/attempt.js';
import { checksumOf, digestOf } from '../text/digest.js';
import { freeHeap } from '../workers/heap.js';

const EXTENSION = '.cache';
/** The user's own cache folder serves all of their sites, and keeps only this many files: those that were last used. */
const MOST_FILES = 100;
/** A full heap would abort the process. A file may be from a larger site than today's, or from a larger heap. */
const HEAP_PER_BYTE = 8;

/** The folder for the cache of a build into `out`. `undefined` if there is to be none. */
export function cacheFolderOf({ cache, root, input }: Settings, out: string): string | undefined {
  if (!cache) return undefined;
  const modules = path.join(root, 'node_modules');
  const ofUser = process.env.XDG_CACHE_HOME || attempt(() => path.join(os.homedir(), '.cache'));
  const folders = [fs.existsSync(modules) && path.join(modules, '.cache'), ofUser && path.isAbsolute(ofUser) && ofUser];
  // In the input or the output, it would be deployed with the site.
  return folders
    .flatMap((folder) => (folder ? path.join(folder, 'html-l10n') : []))
    .find((folder) => ![input ?? out, out].some((site) => isWithin(folder, site)));
}

/** What a cache depends on besides its content: our code, and Node with its data on locales. */
function version(): string {
  const buildId = fs.readFileSync(new URL('../../build-id.txt', import.meta.url), 'utf8');
  return `${buildId} ${process.version} ${process.versions.icu} ${process.versions.cldr}`;
}

const sealOf = (body: Buffer): string => digestOf(version() + checksumOf(body));

export class CacheFile<Content> {
  private readonly file: string | undefined;

  /** `name` tells the files of one folder apart. With no folder, nothing is read or written. */
  constructor(folder: string | undefined, name: string) {
    this.file = folder && path.join(folder, Buffer.from(digestOf(name), 'base64').toString('hex') + EXTENSION);
  }

  /** `undefined` if the file is missing, too large for the heap, damaged or from another version. Its first line tells the last two. */
  read(): Content | undefined {
    const { file } = this;
    if (file === undefined) return undefined;
    const deserialize: (bytes: Buffer) => Content = v8.deserialize;
    return attempt(() => {
      const bytes = fs.readFileSync(file);
      // A file that builds only read must not seem old to `removeOldest`.
      attempt(() => fs.utimesSync(file, new Date(), new Date()));
      if (bytes.length * HEAP_PER_BYTE > freeHeap()) return undefined;
      const end = bytes.indexOf('\n');
      const body = bytes.subarray(end + 1);
      return bytes.toString('latin1', 0, end) === sealOf(body) ? deserialize(body) : undefined;
    });
  }

  /** The content is taken at once, and written on another thread while the caller goes on. It never rejects. */
  async write(content: Content): Promise<void> {
    const { file } = this;
    if (file === undefined) return;
    try {
      const isNew = !fs.existsSync(file);
      const body = v8.serialize(content);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      await writePieces(file, [Buffer.from(`${sealOf(body)}\n`), body]);
      if (isNew) removeOldest(path.dirname(file));
    } catch {
      // The next build does without it.
    }
  }
}

/** Writes in one step. `fs.promises.writeFile` takes many, and each would wait until this thread has nothing else to do. */
async function writePieces(file: string, pieces: Buffer[]): Promise<void> {
  const descriptor = fs.openSync(file, 'w');
  try {
    await promisify(fs.writev)(descriptor, pieces);
  } finally {
    fs.closeSync(descriptor);
  }
}

function removeOldest(folder: string): void {
  const names = fs.readdirSync(folder).filter((name) => name.endsWith(EXTENSION));
  if (names.length <= MOST_FILES) return;
  const files = names.map((name) => path.join(folder, name)).map((file) => ({ file, time: fs.statSync(file).mtimeMs }));
  for (const { file } of files.sort((a, b) => b.time - a.time).slice(MOST_FILES)) fs.rmSync(file, { force: true });
}
