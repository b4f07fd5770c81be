import { escapeRegExp } from '../../text/patterns.js';
import { comparablePath } from './path-pattern.js';
import { splitOrigin } from './rule-extender.js';

/** One request, in the forms that a rule may be matched against. */
export interface RuleRequest {
  /** Its path from the host's root, with a slash at the start. */
  url: string;
  /** Its path from the folder of the rule file, with no slash at the start. */
  relative: string;
}

/** A pattern in a rule file that we cannot extend. */
export interface ForeignPattern {
  /** As it is written, and where in the file. */
  text: string;
  offset: number;
  matches(request: RuleRequest): boolean;
  /** Where its rule sends the request, if that is known. */
  target?: string;
}

export type Matcher = (text: string) => boolean;

/** Servers use PCRE, most of which JavaScript reads too. For the rest, the pattern's first name must do. */
export function regExpMatcher(source: string): Matcher {
  const readable = comparablePath(source).replaceAll('(?i)', '');
  const firstName = escapeRegExp(/[\p{L}\p{N}_-]{2,100}/u.exec(readable)?.[0] ?? '');
  const regExp = attemptRegExp(readable) ?? new RegExp(`^/?${firstName}`, 'i');
  return (text) => regExp.test(text);
}

function attemptRegExp(source: string): RegExp | undefined {
  try {
    const regExp = new RegExp(source, 'i');
    // V8 reports a pattern that is too large only when it is first used.
    regExp.test('');
    return regExp;
  } catch {
    return undefined;
  }
}

/** Matches a path and all that lies under it. */
export function prefixMatcher(prefix: string): Matcher {
  const folder = comparablePath(prefix).replace(/\/?$/, '/');
  return (text) => `${text}/`.startsWith(folder);
}

/** Matches whole paths, by the wildcards that hosts have: `*`, `**`, `{a,b}`, `:name`, `:name*` and `(regex)`. */
export function routeMatcher(route: string): Matcher {
  const source = splitOrigin(route)[1]
    .replace(/(?<!\?):\w+(?=\()|@(?=\()/g, '')
    .replace(/\{([^{}]*)\}/g, (_, choices: string) => `(${choices.replaceAll(',', '|')})`)
    .replace(/(?<![.)\]]|:\w+)\*+/g, '.*')
    .replace(/\/:\w+\*/g, '(/.*)?')
    .replace(/(?<!\?):\w+(\+)?/g, (_, repeats?: string) => (repeats ? '.+' : '[^/]+'));
  return regExpMatcher(`^/?(?:${source.replace(/^\/|\/$/g, '')})/?$`);
}
