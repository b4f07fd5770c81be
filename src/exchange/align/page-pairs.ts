import { isHtmlFile } from '../../page/parse/file-types.js';
import { withoutLocale } from './locale-paths.js';

/** A source page and its translation, each by its path within its own folder. */
export interface PagePair {
  source: string;
  translated: string;
  /** The translation's path names its locale. */
  isLabeled: boolean;
}

interface Candidate {
  translated: string;
  /** 2 if its path names the locale, 1 if it names a form of it, as `de-AT` is of `de`, and otherwise 0. */
  rank: number;
}

/** Letter case, Unicode's forms and `.htm` for `.html` do not make another page. */
function comparable(path: string): string {
  return path
    .normalize()
    .toLowerCase()
    .replace(/\.(?:htm|xhtml)$/, '.html');
}

/** Finds each source page's translation among `files`. `folder` is the locale's own name in `localeFolders`. */
export function pairPages(
  pages: readonly string[],
  files: readonly string[],
  { sourceLocale, locale, folder }: { sourceLocale: string; locale: string; folder: string | undefined },
): PagePair[] {
  const candidates = new Map<string, Candidate[]>();
  for (const file of files) {
    const inFolder = folder !== undefined && file.startsWith(`${folder}/`);
    const bare = inFolder ? file.slice(folder.length + 1) : withoutLocale(file, locale);
    if (!isHtmlFile(bare)) continue;
    const isExact = inFolder || comparable(file).replaceAll('_', '-').split(/[./]/).includes(locale.toLowerCase());
    const candidate = { translated: file, rank: bare === file ? 0 : isExact ? 2 : 1 };
    const key = comparable(withoutLocale(bare, sourceLocale));
    candidates.set(key, [...(candidates.get(key) ?? []), candidate]);
  }
  const choices = pages.map((source) => {
    const all = candidates.get(comparable(withoutLocale(source, sourceLocale))) ?? [];
    const isSpelledAlike = ({ translated }: Candidate): number => Number(translated.endsWith(source));
    return { source, all: all.toSorted((a, b) => b.rank - a.rank || isSpelledAlike(b) - isSpelledAlike(a)) };
  });
  // Where `faq.html` stands beside `de/faq.html`, the paths that name no locale are in some other language.
  const needsLabel = choices.some(({ all }) => all.some(({ rank }) => rank > 0) && all.some(({ rank }) => rank === 0));
  return choices.flatMap(({ source, all: [best] }) =>
    best && (best.rank > 0 || !needsLabel) ? { source, translated: best.translated, isLabeled: best.rank > 0 } : [],
  );
}
