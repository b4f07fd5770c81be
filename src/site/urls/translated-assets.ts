import { catchDiagnostics, type Diagnostic, warning } from '../../diagnostics/diagnostics.js';
import { languageOf } from '../../locale/tag.js';
import { fileMayHoldMarks, isJsonFile, isXmlOrJsonFile, kindOfFile } from '../../page/files/file-marks.js';
import { type ScannedFile, scanTextFile } from '../../page/files/text-file.js';
import { globMatcher, isHostFile } from '../../project/file-kinds.js';
import { decodeContent } from '../../project/input.js';
import type { Project } from '../../project/project.js';
import { parseJsonText } from '../../text/json.js';
import { splitLocale } from './locale-folders.js';
import type { ContentFinder } from './stand-ins.js';

/** An asset that gets a version in each locale. */
export interface TranslatedAsset extends ScannedFile {
  source: string;
}

/**
 * Decides which assets get a version in each locale: those with marks, those that `data` names, and in auto mode feeds
 * and web manifests.
 */
export class TranslatedAssets {
  private readonly verdicts = new Map<string, boolean>();
  private readonly data: { glob: string; matches: (file: string) => boolean; paths: string[] }[];
  private readonly isIncluded: (file: string) => boolean;
  private readonly isExcluded: (file: string) => boolean;

  constructor(
    private readonly project: Project,
    private readonly findContent: ContentFinder,
  ) {
    const { data, include, exclude } = project.settings;
    this.data = Object.entries(data).map(([glob, paths]) => ({ glob, matches: globMatcher([glob]), paths }));
    this.isIncluded = include.length > 0 ? globMatcher(include) : () => true;
    this.isExcluded = exclude.length > 0 ? globMatcher(exclude) : () => false;
  }

  /** It reads the asset the first time. One that cannot be read is reported when its own turn comes. */
  has(file: string): boolean {
    if (!this.verdicts.has(file) && this.isCandidate(file)) {
      const content = catchDiagnostics([], () => this.findContent(file));
      if (content !== undefined) this.verdicts.set(file, !!catchDiagnostics([], () => this.scan(file, content, file)));
    }
    return this.verdicts.get(file) ?? false;
  }

  /** Whether the asset's name and place allow it. A file that was made for one language is never translated. */
  isCandidate(file: string): boolean {
    const { project } = this;
    if (!isXmlOrJsonFile(file) || project.pageLocales || isHostFile(file) || splitLocale(file, project)) return false;
    const tag = /\.([a-z]{2,3})(?:[-_]\w+)*\.\w+$/i.exec(file)?.[1];
    if (tag && project.locales.some((locale) => languageOf(locale) === tag.toLowerCase())) return false;
    return this.isData(file) || !this.isExcluded(file);
  }

  isData(file: string): boolean {
    return this.dataPathsOf(file).length > 0;
  }

  /** Parses an asset. Returns `undefined` if it gets no versions. `name` is how diagnostics show it. */
  scan(path: string, content: string | Uint8Array, name: string): TranslatedAsset | undefined {
    if (!this.isCandidate(path)) return undefined;
    const { settings, strings } = this.project;
    const encodingWarnings: Diagnostic[] = [];
    const source = decodeContent(content, name, settings, encodingWarnings);
    const kind = kindOfFile(path, source);
    const dataPaths = this.dataPathsOf(path);
    const isAuto = settings.auto && kind !== 'other' && this.isIncluded(path);
    const isWorthReading = isAuto || dataPaths.length > 0 || fileMayHoldMarks(source, { settings });
    if (kind === 'sitemap' || !isWorthReading) return undefined;
    // The reader below forgives invalid JSON, in which paths would lead astray.
    if (dataPaths.length > 0) parseJsonText(source.replace(/^\ufeff/, ''), name);
    const scanned = scanTextFile(source, { path, file: name, settings, strings, isAuto, dataPaths });
    scanned.diagnostics.unshift(...encodingWarnings);
    return scanned.hasMarks || scanned.occurrences.length + dataPaths.length > 0 ? { ...scanned, source } : undefined;
  }

  /** Warns of each key of `data` that names none of the site's JSON files. */
  checkDataGlobs(assets: Iterable<string>): Diagnostic[] {
    const files = this.data.length > 0 ? [...assets].filter(isJsonFile) : [];
    return this.data
      .filter(({ matches }) => !files.some(matches))
      .map(({ glob }) =>
        warning(
          'unknown-data',
          `"data" names "${glob}", but the site has no such JSON file. Give its path from the input folder.`,
        ),
      );
  }

  private dataPathsOf(file: string): string[] {
    return isJsonFile(file) ? this.data.flatMap(({ matches, paths }) => (matches(file) ? paths : [])) : [];
  }
}
