import { groupBy } from '../../catalog/group-by.js';
import { catchDiagnostics } from '../../diagnostics/diagnostics.js';
import { globMatcher } from '../../project/file-kinds.js';
import { decodeContent, type Input } from '../../project/input.js';
import type { Project } from '../../project/project.js';
import { hashSource } from '../../text/hash-source.js';
import type { AssetVersion } from './asset-version.js';
import { versionedPathsIn } from './file-references.js';
import type { FileSet } from './file-set.js';
import { splitLocale } from './locale-folders.js';
import { hasSourceText } from './page-groups.js';
import { differOnlyInTexts } from './same-script.js';
import { fileNameOf } from './url-paths.js';

/** Gives a file's content, or `undefined` if only its path is known. */
export type ContentFinder = (file: string) => string | Uint8Array | undefined;

interface Candidate {
  file: string;
  original: string;
  /** The locale in its name, in lower case. */
  tag: string;
  /** The first file that was seen to name it. */
  namedIn?: string;
}

const SCRIPT = /\.(?:[cm]?js|wasm)$/i;

/**
 * Decides which assets stand in for others. The name alone does not tell: `lunr.de.js` is a plugin for `lunr.js`, and a
 * page may offer `manual.pdf` and `manual.de.pdf` side by side.
 */
export class StandIns {
  private readonly candidates: Candidate[];
  private readonly byOriginal: Map<string, Candidate[]>;
  private readonly byFile: Map<string, Candidate>;
  private readonly verdicts = new Map<Candidate, AssetVersion>();
  private readonly hashes = new Map<string, string | undefined>();

  constructor(
    private readonly project: Project,
    { pages, assets }: Pick<Input, 'pages' | 'assets'>,
    private readonly files: FileSet,
    private readonly findContent: ContentFinder,
  ) {
    this.candidates = assets.flatMap((file) => this.asCandidate(file) ?? []);
    this.byOriginal = groupBy(this.candidates, ({ original }) => original);
    this.byFile = new Map(this.candidates.map((candidate) => [candidate.file, candidate]));
    if (this.candidates.length === 0) return;
    for (const file of [...pages, ...assets.filter((asset) => /\.(?:css|m?js)$/i.test(asset))]) {
      const content = this.read(file);
      if (content !== undefined) this.noteReferences(file, content);
    }
  }

  /** The file that a locale gets for an asset. `logo.de.png` serves `de-AT` too, unless that has its own. */
  versionOf(asset: string, locale: string): string {
    const versions = this.byOriginal
      .get(asset)
      ?.filter((each) => fits(each.tag, locale) && this.verdictOn(each).standsIn);
    return versions?.sort((a, b) => b.tag.length - a.tag.length)[0]?.file ?? asset;
  }

  /** The asset that this one may stand in for. */
  originalOf(asset: string): string | undefined {
    return this.byFile.get(asset)?.original;
  }

  /** A file's hash as an `integrity` attribute has it, or `undefined` if its content is not known. */
  hashOf(file: string, algorithm: string): string | undefined {
    const key = `${algorithm} ${file}`;
    if (!this.hashes.has(key)) {
      const content = this.read(file);
      this.hashes.set(key, content === undefined ? undefined : hashSource(algorithm, content));
    }
    return this.hashes.get(key);
  }

  list(): AssetVersion[] {
    return this.candidates.map((candidate) => this.verdictOn(candidate));
  }

  /** Looks whether a page, a style sheet or a script loads a candidate by its own name, and so tells the two files apart itself. */
  noteReferences(file: string, content: string | Uint8Array): void {
    if (this.candidates.length === 0) return;
    const { settings } = this.project;
    const text = catchDiagnostics([], () => decodeContent(content, file, settings, [])) ?? '';
    const writtenFor = hasSourceText(file, this.project) ? undefined : splitLocale(file, this.project)?.locale;
    for (const path of versionedPathsIn(text, file, settings.basePath)) {
      const candidate = this.byFile.get(this.files.find(path) ?? '');
      if (!candidate || candidate.namedIn !== undefined) continue;
      // A German page that names only `logo.de.png` confirms that this is the German version.
      const isOwnVersion = fits(candidate.tag, writtenFor ?? this.byFile.get(file)?.tag ?? '');
      if (isOwnVersion && !text.includes(fileNameOf(candidate.original))) continue;
      candidate.namedIn = file;
      this.verdicts.delete(candidate);
    }
  }

  private asCandidate(file: string): Candidate | undefined {
    const [, stem = '', suffix = '', extension = ''] = /^(.+)\.([a-z]{2,3}(?:[-_]\w+)*)(\.\w+)$/is.exec(file) ?? [];
    const tag = suffix.toLowerCase().replaceAll('_', '-');
    const original = stem && this.files.find(stem + extension);
    return original && this.project.locales.some((locale) => fits(tag, locale)) ? { file, original, tag } : undefined;
  }

  private verdictOn(candidate: Candidate): AssetVersion {
    let verdict = this.verdicts.get(candidate);
    if (!verdict) {
      verdict = { file: candidate.file, original: candidate.original, ...this.decide(candidate) };
      this.verdicts.set(candidate, verdict);
    }
    return verdict;
  }

  private decide({ file, original, namedIn }: Candidate): Pick<AssetVersion, 'standsIn' | 'reason'> {
    const choice = this.project.settings.standIns.findLast((glob) => globMatcher([glob.replace(/^!/, '')])(file));
    if (choice !== undefined) return { standsIn: !choice.startsWith('!'), reason: 'the config says so' };
    if (namedIn !== undefined) return { standsIn: false, reason: `${namedIn} names it itself` };
    if (!SCRIPT.test(file)) return { standsIn: true, reason: 'it is named for the locale' };
    const [a, b] = [file, original].map((each) => this.read(each));
    if (a === undefined || b === undefined) return { standsIn: false, reason: 'it is a script, and may be a plugin' };
    return differOnlyInTexts(a, b)
      ? { standsIn: true, reason: 'it is the same script with other texts' }
      : { standsIn: false, reason: 'it is other code, and may be a plugin' };
  }

  /** A file that cannot be read is reported when its own turn comes. */
  private read(file: string): ReturnType<ContentFinder> {
    return catchDiagnostics([], () => this.findContent(file));
  }
}

/** Whether a file for the locale `tag` suits `locale`, as one for `de` suits `de-AT`. */
function fits(tag: string, locale: string): boolean {
  return `${locale.toLowerCase()}-`.startsWith(`${tag}-`);
}
