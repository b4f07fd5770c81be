import { languageAndScript } from './locales.js';

/** Norwegian has three codes, and browsers send any of them. Each lists the others that its readers take, best first. */
const ALSO_READS: Readonly<Record<string, readonly string[]>> = {
  no: ['nb', 'nn'],
  nb: ['no', 'nn'],
  nn: ['no', 'nb'],
};

/** The regional form that many countries share, for each language that has one, and the regions that use another. */
const SHARED_FORMS: Readonly<Record<string, { region: string; except: RegExp }>> = {
  es: { region: '419', except: /ES|EA|IC|GQ|PH/ },
  pt: { region: 'PT', except: /BR/ },
  en: { region: 'GB', except: /US|CA|PH|PR/ },
};

/** A tag's language and region. A tag with no region gets the likeliest: `pt` gives `BR`. */
function subtagsOf(tag: string): { language: string; region?: string } {
  try {
    return new Intl.Locale(tag.replaceAll('_', '-')).maximize();
  } catch {
    return { language: tag };
  }
}

/**
 * The offered locale that suits a reader of `wanted` best, or `undefined` if none is in a language that they read. For
 * `es-MX`, it prefers `es-MX`, then `es-419`, then `es`, then any other Spanish.
 */
export function closestLocale(wanted: string, offered: readonly string[]): string | undefined {
  const { language, region = '' } = subtagsOf(wanted);
  const inLanguage = (tag: string): string[] =>
    offered.filter((each) => languageAndScript(each) === languageAndScript(tag));
  const candidates = [wanted, ...(ALSO_READS[language] ?? [])].map(inLanguage).find(({ length }) => length > 0) ?? [];
  const forRegion = (code: string): string | undefined => candidates.find((tag) => subtagsOf(tag).region === code);
  const shared = SHARED_FORMS[language];
  return (
    candidates.find((tag) => tag.toLowerCase() === wanted.toLowerCase()) ??
    forRegion(region) ??
    (shared && !shared.except.test(region) ? forRegion(shared.region) : undefined) ??
    candidates.find((tag) => !tag.includes('-')) ??
    candidates[0]
  );
}
