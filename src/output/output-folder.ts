import fs from 'node:fs';
import path from 'node:path';
import { isWithin, statOf, withFileErrors } from '../files/access.js';
import { formatManifest, type Manifest, MANIFEST, SHARED } from './manifest.js';
import { checkRoom } from './output-checks.js';
import type { OutputLock } from './output-lock.js';
import { Stage, type StagedFile } from './stage.js';
import { StagedReplacements } from './staged-replacements.js';

/** The output folder during one build. Nothing in it changes until `commit`, and then only by renaming and removing. */
export class OutputFolder {
  readonly folder: string;
  readonly isFresh: boolean;
  readonly staging: string;

  /** `before` is the folder's manifest. */
  constructor(
    private readonly lock: OutputLock,
    private readonly before: Manifest,
  ) {
    const { folder, staging } = lock;
    this.folder = folder;
    this.staging = staging;
    this.isFresh = withFileErrors('read', folder, () => fs.readdirSync(folder)).length === 1;
  }

  /** Treats files that a generator wrote here as our earlier output, so that `commit` removes them. */
  adopt(files: readonly string[]): void {
    this.before.set(SHARED, [...(this.before.get(SHARED) ?? []), ...files]);
  }

  /**
   * Moves the staged files in, and removes the files of earlier builds that are no longer wanted. An owner for which
   * `isRebuilt` is false keeps all its files. Returns how many were removed.
   */
  commit(outputs: readonly StagedFile[], isRebuilt: (owner: string) => boolean): number {
    const written: Manifest = new Map();
    for (const { owner, path } of outputs) if (!written.get(owner)?.push(path)) written.set(owner, [path]);
    const after: Manifest = new Map([...[...this.before].filter(([owner]) => !isRebuilt(owner)), ...written]);
    const kept = [...after.values()].flat();
    const keptSet = new Set(kept);
    const stale = [...new Set([...this.before.values()].flat())].filter((file) => !keptSet.has(file));
    const changed = outputs.filter(({ isChanged }) => isChanged).map((output) => output.path);
    const replacements = new StagedReplacements(this.staging);
    // A generator's own files are not among the outputs, but must not be replaced through a linked folder either.
    checkRoom(this.folder, [...new Set([...changed, ...replacements.files])], new Set(stale));
    // If this build is killed from here on, the next one must know both the old files and the new, to clean up.
    const both = new Map(after);
    for (const [owner, files] of this.before) both.set(owner, [...(after.get(owner) ?? []), ...files]);
    this.lock.throwIfLost();
    this.writeManifest(both);
    const byLowerCase = new Map(stale.length > 0 ? kept.map((file) => [file.toLowerCase(), file]) : []);
    const removed = stale.filter((file) => this.remove(file, byLowerCase.get(file.toLowerCase()))).length;
    replacements.moveInto(this.folder);
    moveInto(this.staging, this.folder);
    if (stale.length > 0) this.writeManifest(after);
    return removed;
  }

  private writeManifest(manifest: Manifest): void {
    const target = path.join(this.folder, MANIFEST);
    const stage = new Stage({ folder: this.folder, staging: this.staging, isFresh: false });
    if (!stage.write(MANIFEST, formatManifest(manifest))) return;
    withFileErrors('write', target, () => fs.renameSync(path.join(this.staging, MANIFEST), target));
  }

  /** Removes a file and the folders that it leaves empty. `twin` is a wanted file whose name differs only in letter case, which some disks take for the same file. */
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

/** Moves the content of one folder into another. A sub-folder that the target lacks is moved in one step. */
function moveInto(from: string, to: string): void {
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
    const isMerged = entry.isDirectory() && fs.lstatSync(target, { throwIfNoEntry: false })?.isDirectory();
    if (isMerged) moveInto(source, target);
    else withFileErrors('write', target, () => fs.renameSync(source, target));
  }
}
