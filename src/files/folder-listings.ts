import fs from 'node:fs';
import { hasStamp, settledStampOf, type Stamp } from './stamp.js';

/** Lists folders for a process that does so again and again. It reads only those that have changed. */
export class FolderListings {
  private known = new Map<string, [stamp: Stamp | undefined, entries: fs.Dirent[]]>();
  private earlier: FolderListings['known'] = new Map();

  /** Forgets the folders that have not been listed since the last call, which may be gone. */
  startPass(): void {
    this.earlier = this.known;
    this.known = new Map();
  }

  entriesOf(folder: string): fs.Dirent[] {
    const [time, stats] = [Date.now(), fs.statSync(folder)];
    let listing = this.earlier.get(folder);
    if (!listing || !hasStamp(stats, listing[0]))
      listing = [settledStampOf(stats, time), fs.readdirSync(folder, { withFileTypes: true })];
    this.known.set(folder, listing);
    return listing[1];
  }
}
