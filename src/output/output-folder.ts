import fs from 'node:fs';
import path from 'node:path';
import { error, L10nError, usageError } from '../diagnostics/diagnostics.js';
import { withFileErrors, hasContent, isWithin, readChunks, displayPath, statOf } from '../files/access.js';
import { formatManifest, MANIFEST, type Manifest, readManifest, SHARED, STAGING } from './manifest.js';

export function checkOutput(out: string, input: string): void {
  const refuse = (fault: string): never => {
    throw usageError('unsafe-output', `${fault}. Choose another with --out.`, { file: displayPath(out) });
  };
  if (isWithin(out, input)) refuse('The output folder is the input or lies inside it, and the input is never changed');
  if (isWithin(input, out)) refuse('The output folder contains the input');
  const stats = statOf(out);
  if (stats && !stats.isDirectory()) refuse('The output is not a folder');
  const names = stats ? withFileErrors('read', out, () => fs.readdirSync(out)) : [];
  const isOurs = names.includes(MANIFEST) || names.every((name) => name === STAGING);
  if (!isOurs) refuse('The output folder is not empty, and html-l10n did not make it');
}

/** Puts a build's changed files aside. Each thread has its own. Returns whether a file changed. */
export class Stage {
  private readonly folders = new Set<string>();

  constructor(
    private readonly out: string,
    /** The output has no files yet, so there is nothing to compare with. */
    private readonly isFresh: boolean,
  ) {}

  write(file: string, content: string): boolean {
    const bytes = this.isFresh ? undefined : Buffer.from(content);
    if (bytes && hasContent(path.join(this.out, file), bytes)) return false;
    this.put(file, (staged) => fs.writeFileSync(staged, bytes ?? content));
    return true;
  }

  copy(file: string, from: string): boolean {
    if (!this.isFresh && haveSameBytes(from, path.join(this.out, file))) return false;
    withFileErrors('read', from, () => fs.accessSync(from, fs.constants.R_OK));
    this.put(file, (staged) => fs.copyFileSync(from, staged, fs.constants.COPYFILE_FICLONE));
    return true;
  }

  private put(file: string, create: (staged: string) => void): void {
    const staged = path.join(this.out, STAGING, file);
    const folder = path.dirname(staged);
    withFileErrors('write', path.join(this.out, file), () => {
      if (!this.folders.has(folder)) fs.mkdirSync(folder, { recursive: true });
      this.folders.add(folder);
      create(staged);
    });
  }
}

function haveSameBytes(source: string, target: string): boolean {
  const other = statOf(target);
  if (!other?.isFile() || other.size !== statOf(source)?.size) return false;
  const theirs = readChunks(target);
  try {
    for (const piece of readChunks(source)) if (!theirs.next().value?.equals(piece)) return false;
    return true;
  } finally {
    theirs.return(undefined);
  }
}

/** The output folder during one build. Nothing in it changes until `commit`, and then only by renaming and removing. */
export class Output {
  readonly isFresh: boolean;
  private readonly before: Manifest;
  private readonly staging: string;
  private readonly created: string | undefined;

  constructor(readonly folder: string) {
    this.before = readManifest(folder);
    this.staging = path.join(folder, STAGING);
    this.created = withFileErrors('write', folder, () => {
      const created = fs.mkdirSync(folder, { recursive: true });
      fs.rmSync(this.staging, { recursive: true, force: true });
      fs.mkdirSync(this.staging);
      return created;
    });
    this.isFresh = fs.readdirSync(folder).length === 1;
  }

  /** Takes on files that a generator wrote here, so that they go if the build has no place for them. */
  adopt(files: readonly string[]): void {
    this.before.set(SHARED, [...(this.before.get(SHARED) ?? []), ...files]);
  }

  /** Leaves the folder as it was. */
  abandon(): void {
    withFileErrors('write', this.folder, () =>
      fs.rmSync(this.created ?? this.staging, { recursive: true, force: true }),
    );
  }

  /** Moves the staged files in, and removes the stale ones of every owner that `isRebuilt`. Returns how many went. */
  commit(written: Manifest, isRebuilt: (owner: string) => boolean): number {
    const after: Manifest = new Map([...[...this.before].filter(([owner]) => !isRebuilt(owner)), ...written]);
    const kept = [...after.values()].flat();
    const keptSet = new Set(kept);
    const stale = [...new Set([...this.before.values()].flat())].filter((file) => !keptSet.has(file));
    checkRoom(this.staging, this.folder, new Set(stale.map((file) => path.join(this.folder, file))));
    // Should we be killed from here on, the next build must know both the old files and the new.
    const both = new Map(after);
    for (const [owner, files] of this.before) both.set(owner, [...(after.get(owner) ?? []), ...files]);
    this.writeManifest(both);
    const byLowerCase = new Map(stale.length > 0 ? kept.map((file) => [file.toLowerCase(), file]) : []);
    const removed = stale.filter((file) => this.remove(file, byLowerCase.get(file.toLowerCase()))).length;
    moveInto(this.staging, this.folder);
    if (stale.length > 0) this.writeManifest(after);
    withFileErrors('write', this.folder, () => fs.rmSync(this.staging, { recursive: true }));
    return removed;
  }

  private writeManifest(manifest: Manifest): void {
    const target = path.join(this.folder, MANIFEST);
    if (!new Stage(this.folder, false).write(MANIFEST, formatManifest(manifest))) return;
    withFileErrors('write', target, () => fs.renameSync(path.join(this.staging, MANIFEST), target));
  }

  /** `twin` is a current file whose name differs only in letter case, and so on some systems is the same file. */
  private remove(file: string, twin: string | undefined): boolean {
    const target = path.join(this.folder, file);
    const stats = statOf(target);
    if (!isWithin(path.dirname(target), this.folder)) return false;
    const isStale = !!stats?.isFile() && !(twin && statOf(path.join(this.folder, twin))?.ino === stats.ino);
    withFileErrors('write', target, () => {
      if (isStale) fs.unlinkSync(target);
      for (let folder = path.dirname(target); folder !== this.folder; folder = path.dirname(folder)) {
        if (!statOf(folder)?.isDirectory()) continue;
        if (fs.readdirSync(folder).length > 0) break;
        fs.rmdirSync(folder);
      }
    });
    return isStale;
  }
}

/** Fails where somebody else's file stands in the place of a staged folder, or their folder in that of a file. */
function checkRoom(from: string, to: string, stale: ReadonlySet<string>): void {
  const isStale = (file: string): boolean =>
    stale.has(file) ||
    (fs.lstatSync(file).isDirectory() &&
      fs.readdirSync(file).length > 0 &&
      fs.readdirSync(file).every((name) => isStale(path.join(file, name))));
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const target = path.join(to, entry.name);
    const there = fs.lstatSync(target, { throwIfNoEntry: false });
    if (there?.isDirectory() && entry.isDirectory()) checkRoom(path.join(from, entry.name), target, stale);
    else if (there && there.isDirectory() !== entry.isDirectory() && !isStale(target)) {
      const message = `The site needs a ${entry.isDirectory() ? 'folder' : 'file'} here, and html-l10n did not make what is in the way. Move it away.`;
      throw new L10nError([error('cannot-write', message, { file: displayPath(target) })]);
    }
  }
}

/** Renames a whole folder where the target has none of that name, and else what is in it. */
function moveInto(from: string, to: string): void {
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
    const isMerged = entry.isDirectory() && fs.lstatSync(target, { throwIfNoEntry: false })?.isDirectory();
    if (isMerged) moveInto(source, target);
    else withFileErrors('write', target, () => fs.renameSync(source, target));
  }
}
