import { hashSource } from '../text/hash-source.js';

/**
 * What a page's Content-Security-Policy says of a script file of its own site.
 *
 * - `restricted`: some scripts may run, such as those with a nonce, but ours may not.
 * - `forbidden`: none may run.
 */
export type ScriptAccess = 'allowed' | 'restricted' | 'forbidden';

/** `origin` is the site's, or empty if it is not known. */
export function scriptAccess(policies: readonly string[], origin: string): ScriptAccess {
  // A header may hold several policies, with commas between them. A script must pass all.
  const all = policies.flatMap((header) => header.split(',')).map((policy) => accessUnder(policy, origin));
  return all.find((access) => access === 'forbidden') ?? all.find((access) => access === 'restricted') ?? 'allowed';
}

function accessUnder(policy: string, origin: string): ScriptAccess {
  const directives = policy.split(';').map((directive) => directive.trim().toLowerCase().split(/\s+/));
  const valuesOf = (name: string): string[] | undefined => directives.find(([first]) => first === name)?.slice(1);
  if (valuesOf('sandbox')?.includes('allow-scripts') === false) return 'forbidden';
  const sources = valuesOf('script-src-elem') ?? valuesOf('script-src') ?? valuesOf('default-src');
  if (!sources) return 'allowed';
  if (sources.every((source) => source === "'none'")) return 'forbidden';
  const admitsSite = (source: string): boolean => {
    if (/^(?:'self'|\*|https?:)$/.test(source)) return true;
    // A source with a path admits only the files under it, and our script is at the root.
    const [, wildcard, host] = /^(?:https?:\/\/)?(\*\.)?([\w.-]+(?::\d+)?)\/?$/.exec(source) ?? [];
    return host !== undefined && origin.endsWith(`${wildcard ? '.' : '/'}${host}`);
  };
  return sources.some(admitsSite) && !sources.includes("'strict-dynamic'") ? 'allowed' : 'restricted';
}

const INLINE_BLOCK = /<(style|script)\b[^>]*>(.*?)<\/\1/gis;

/** The name of the first `<style>` or `<script>` that a policy admits by its hash, and that the output has changed. */
export function changedHashedBlock(policies: readonly string[], source: string, output: string): string | undefined {
  const policy = policies.join(' ');
  const algorithms = [...new Set(policy.toLowerCase().match(/(?<=')sha(?:256|384|512)(?=-)/g))];
  if (algorithms.length === 0) return undefined;
  // A script file is admitted by the hash in its `integrity`, which changes if another file stands in.
  const integritiesIn = (html: string): string =>
    html.match(/\sintegrity\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]*)/gi)?.join() ?? '';
  const [oldHashes, newHashes] = [integritiesIn(source), integritiesIn(output)];
  const hashes = policy.match(/(?<=')sha\d+-[^']+/gi) ?? [];
  const countAdmitted = (integrities: string): number => hashes.filter((hash) => integrities.includes(hash)).length;
  if (countAdmitted(newHashes) < countAdmitted(oldHashes)) return 'script';
  // Browsers hash the text with its line ends normalised.
  const isAdmitted = (text: string): boolean =>
    algorithms.some((algorithm) => policy.includes(hashSource(algorithm, text.replace(/\r\n?/g, '\n'))));
  const admittedIn = (html: string): string[] =>
    Array.from(html.matchAll(INLINE_BLOCK)).flatMap(([, name = '', text = '']) =>
      isAdmitted(text) ? name.toLowerCase() : [],
    );
  const [before, after] = [admittedIn(source), admittedIn(output)];
  return before.find(
    (name) => before.filter((each) => each === name).length > after.filter((each) => each === name).length,
  );
}
