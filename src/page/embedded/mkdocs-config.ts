import { attributeValue, type Range } from '../../message/message.js';
import { JSON_STRING, unescapeJson } from '../parse/escape-context.js';
import { jsonStrings } from '../parse/json-strings.js';
import type { Element } from '../parse/nodes.js';
import { parseText } from '../parse/source-tree.js';
import { type Scan, scopeIn } from '../slots/scan.js';

/** Where MkDocs writes its search index, from the root of its site. */
export const MKDOCS_INDEX = 'search/search_index.json';

/** How MkDocs's own themes tell their scripts where the site's root is. */
const BASE_URL = /\b(?:var|let|const) base_url\s*=\s*["']([^"'\\]*)["']/d;

/** Up to version 8, Material keeps its rules for English among the translations. These suit any language. */
const NEUTRAL_SETTINGS = new Map([
  ['search.config.lang', 'en'],
  ['search.config.pipeline', ''],
]);
const LABEL_KEY = /^(?:clipboard|select|search\.(?:result|placeholder))\b/;

/** Adds the slots in the scripts with which an MkDocs page sets up its search. `isMarked` makes messages of its labels. */
export function readMkDocsConfig(scan: Scan, script: Element, content: Range, isMarked: boolean): void {
  const { source, slots, settings, findings } = scan;
  const code = source.slice(content.start, content.end);
  if (attributeValue(script, 'id') !== '__config') {
    const [start, end] = BASE_URL.exec(code)?.indices?.[1] ?? [];
    if (start !== undefined && end !== undefined)
      addSiteRoot(scan, { start: content.start + start, end: content.start + end });
    return;
  }
  if (!code.includes('"search.result.')) return;
  for (const range of jsonStrings(source, content)) {
    if (range.isKey) continue;
    const neutral = NEUTRAL_SETTINGS.get(range.key);
    if (range.key === 'base') {
      addSiteRoot(scan, range);
    } else if (range.key === 'search') {
      const worker = unescapeJson(source.slice(range.start, range.end));
      slots.add(range, ({ links }) => links?.rewrite(worker, 'if-known'));
    } else if (neutral !== undefined) {
      slots.add(range, ({ links, locale }) => (links && locale !== settings.sourceLocale ? neutral : undefined));
    } else if (isMarked && LABEL_KEY.test(range.key)) {
      const scope = { ...scopeIn(JSON_STRING, true), comment: labelNote(source.slice(range.start, range.end)) };
      findings.readMarks(scan, parseText(source, range, scan.lexer, JSON_STRING), scope, false);
    }
  }
}

function labelNote(label: string): string {
  return label.includes('#') ? 'The theme puts a number in place of #.' : '';
}

/** The scripts load the index from this root, and lead from it to each result. So it goes where the locale's index is. */
function addSiteRoot({ source, slots }: Scan, range: Range): void {
  const root = unescapeJson(source.slice(range.start, range.end));
  if (root === '') return;
  const index = `${root.replace(/\/?$/, '/')}${MKDOCS_INDEX}`;
  slots.add(range, ({ links }) => {
    const moved = links?.rewrite(index, 'if-known');
    return moved?.endsWith(MKDOCS_INDEX) ? moved.slice(0, -MKDOCS_INDEX.length) || '.' : undefined;
  });
}
