/** An asset that is named like another's version for a locale, as `logo.de.png` is beside `logo.png`. */
export interface AssetVersion {
  file: string;
  /** The asset that has its name without the locale. */
  original: string;
  /** Whether that locale's pages get it in place of the original. */
  standsIn: boolean;
  /** Why it does or does not, for people to read. */
  reason: string;
}

const MOST_LISTED = 20;

/** Lines for a summary. Files that do not stand in come first, since those may need the author's attention. */
export function describeAssetVersions(versions: readonly AssetVersion[]): string[] {
  const lines = versions
    .toSorted((a, b) => Number(a.standsIn) - Number(b.standsIn))
    .map(({ file, original, standsIn, reason }) =>
      standsIn
        ? `${file} stands in for ${original}.`
        : `${file} does not stand in for ${original}: ${reason}. The config's "standIns" can change that.`,
    );
  const more = lines.splice(MOST_LISTED).length;
  return more > 0 ? [...lines, `And ${more} more such files, which --format json lists.`] : lines;
}
