import { fileNameOf } from '../urls/url-paths.js';
import { type ForeignPattern, type Matcher, prefixMatcher, regExpMatcher, routeMatcher } from './foreign-pattern.js';

/** A word of a directive: in quotes, or up to a space that no backslash escapes. */
const WORD = /"((?:[^"\\]|\\.)*)"|'([^']*)'|((?:\\ |\S)+)/g;
/** A test of the address in an expression, as in `<If "%{REQUEST_URI} =~ m#^/a/#">`. */
const EXPRESSION =
  /%\{(REQUEST_URI|THE_REQUEST|REQUEST_FILENAME)\}\s*(?:[=!]~\s*(?:m(\W)(.*?)\2|\/(.*?)(?<!\\)\/)|(?:[=!]=|-strc?match)\s*'([^']*)')/gi;

type Found = Omit<ForeignPattern, 'offset'>;

/** Finds the patterns of an `.htaccess` file. */
export function findApachePatterns(text: string): ForeignPattern[] {
  return [...text.matchAll(/^[\t ]*[^#\s].*/gm)].flatMap(({ 0: line, index: offset }) => {
    const words = Array.from(
      line.replace(/>\s*$/, '').matchAll(WORD),
      (match) => match[1] ?? match[2] ?? match[3] ?? '',
    );
    return [...readDirective(words), ...readExpressions(line)].map((found) => ({ ...found, offset }));
  });
}

function readDirective([directive = '', ...values]: readonly string[]): Found[] {
  const [first = '', second = '', third = ''] = values;
  const name = directive.toLowerCase();
  if (name === 'rewriterule') {
    // Such a rule only ends the rewriting, as the first rule of a single-page app does.
    if (second === '-' && /^(?:\[(?:L|END|NC|,)*\])?$/i.test(third)) return [];
    const matches = regExpMatcher(first.replace(/^!/, ''));
    return [{ text: first, target: second, matches: ({ relative }) => matches(relative) }];
  }
  if (/^(?:rewritecond|setenvif(?:nocase)?)$/.test(name)) {
    // `-f` and its like are tests of the disk.
    if (/^!?-/.test(second)) return [];
    const pattern = second.replace(/^!/, '');
    return onVariable(first, second, pattern.startsWith('=') ? routeMatcher(pattern.slice(1)) : regExpMatcher(pattern));
  }
  if (/^(?:redirect(?:match|permanent|temp)?|rewritebase)$/.test(name)) {
    const [from = '', target] = /^\w+$/.test(first) && second ? values.slice(1) : values;
    const matches = name === 'redirectmatch' ? regExpMatcher(from) : prefixMatcher(from);
    return [{ text: from, target, matches: ({ url }) => matches(url) }];
  }
  if (name === '<filesmatch' || (name === '<files' && first === '~'))
    return [onFileName(values.at(-1) ?? '', regExpMatcher)];
  return name === '<files' || name === 'directoryindex' ? values.map((value) => onFileName(value, routeMatcher)) : [];
}

function readExpressions(line: string): Found[] {
  return [...line.matchAll(EXPRESSION)].flatMap(([text, variable = '', , delimited, slashed, plain = '']) => {
    const source = delimited ?? slashed;
    return onVariable(variable, text, source === undefined ? routeMatcher(plain) : regExpMatcher(source));
  });
}

/** A pattern for a server variable. Only those that hold the request's path matter here. */
function onVariable(variable: string, text: string, matches: Matcher): Found[] {
  if (/THE_REQUEST/i.test(variable)) return [{ text, matches: ({ url }) => matches(`GET ${url} HTTP/1.1`) }];
  if (/_FILENAME/i.test(variable)) return [{ text, matches: ({ url }) => matches(`/site${url}`) }];
  return /REQUEST_URI/i.test(variable) ? [{ text, matches: ({ url }) => matches(url) }] : [];
}

function onFileName(text: string, matcherFor: (pattern: string) => Matcher): Found {
  const matches = matcherFor(text);
  // Apache matches the name of the file itself, so an address without an extension does not count.
  return { text, matches: ({ url }) => /\.\w+$/.test(url) && matches(fileNameOf(url)) };
}

/** Whether a folder's `.htaccess` switches off the rewrite rules of the folders above it, as any with its own does. */
export function replacesRewriteRules(text: string): boolean {
  return /^\s*Rewrite(?:Engine|Rule)\b/im.test(text) && !/^\s*RewriteOptions\s.*\bInherit/im.test(text);
}

export function forbidsByRewriteRule(text: string): boolean {
  return /^\s*RewriteRule\s.*[[,](?:F|G|forbidden|gone|R=4\d\d)[\],]/im.test(text) && !/\bInheritDown/i.test(text);
}
