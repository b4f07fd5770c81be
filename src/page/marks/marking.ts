import { attributeValue, type Placeholder } from '../../message/message.js';
import { tidyText } from '../../message/parts.js';
import { type Element, isWrapper } from '../parse/nodes.js';

/** What an element's own tag and attributes say about translating it. */
export interface Marking {
  /** Whether it switches its content on or off. Nothing leaves that to inheritance. */
  content: boolean | undefined;
  /** Attributes that it names as messages. */
  named: string[];
  /** The named attributes are the only ones. */
  onlyNamed: boolean;
  context: string;
  comment: string;
  plural: string | undefined;
  count: string | undefined;
  placeholders: Placeholder[];
  /** The marking attributes that the output loses. */
  removed: string[];
}

type Role = 'mark' | 'context' | 'comment' | 'plural' | 'n' | 'attrs';

const rolesByNames = new WeakMap<readonly string[], Map<string, Role>>();

function rolesOf(names: readonly string[]): Map<string, Role> {
  let roles = rolesByNames.get(names);
  if (!roles) {
    roles = new Map();
    for (const prefix of names.flatMap((name) => [name, `data-${name}`])) {
      roles.set(prefix, 'mark');
      for (const role of ['context', 'comment', 'plural', 'n', 'attrs'] as const) roles.set(`${prefix}-${role}`, role);
    }
    rolesByNames.set(names, roles);
  }
  return roles;
}

function blankMarking(): Marking {
  return {
    content: undefined,
    named: [],
    onlyNamed: false,
    context: '',
    comment: '',
    plural: undefined,
    count: undefined,
    placeholders: [],
    removed: [],
  };
}

const wordsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);

/** Returns nothing for the many elements that say nothing. */
export function readMarking(element: Element, markingNames: readonly string[]): Marking | undefined {
  const { mark } = element;
  if (mark === 'date' || mark === 'number' || mark === 'singular' || mark === 'plural' || mark === 'unknown')
    return undefined;
  const isTag = mark !== undefined && mark !== 'switcher';
  if (isTag && !isWrapper(element.name)) return readTag(element);

  const roles = rolesOf(markingNames);
  let marking = isTag ? readTag(element, roles) : undefined;
  let isOff = false;
  for (const { name, value } of element.attributes) {
    if (name === 'class') isOff = value.includes('notranslate') && wordsOf(value).includes('notranslate');
    const role = roles.get(name);
    if (!role) continue;
    marking ??= blankMarking();
    if (name !== 'translate' || !/^(?:yes|no)$/i.test(value)) marking.removed.push(name);
    if (role === 'mark') readMarkValue(element, wordsOf(value), marking);
    else if (role === 'attrs') marking.named.push(...wordsOf(value));
    else if (role === 'plural') marking.plural = value;
    else if (role === 'n') marking.count = value;
    else marking[role] = tidyText(value);
  }
  if (isOff && marking?.content === undefined) (marking ??= blankMarking()).content = false;
  if (marking?.count !== undefined)
    marking.placeholders.push(...countPlaceholders(marking.count, ['%#num%', '{{$count}}']));
  return marking;
}

function readMarkValue(element: Element, words: readonly string[], marking: Marking): void {
  const others = words.filter((word) => word !== 'yes');
  const [first] = words;
  if (words.length === 1 && (first === 'no' || first === 'false')) {
    marking.content = false;
    return;
  }
  // XHTML and Pug spell a bare attribute as translate="translate".
  const named = others.filter((word) => attributeValue(element, word) !== undefined && !marking.removed.includes(word));
  marking.named.push(...named);
  marking.onlyNamed = named.length > 0;
  if (named.length === 0 || others.length < words.length) marking.content = true;
}

function readTag(element: Element, markingAttributes?: ReadonlyMap<string, Role>): Marking {
  const marking = blankMarking();
  marking.content = true;
  const hashIsOptional = element.name.startsWith('l10n-');
  for (const { name, value } of element.attributes) {
    const option = name.startsWith('#') ? name.slice(1) : hashIsOptional ? name : '';
    if (option === 'context' || option === 'comment') marking[option] = tidyText(value);
    else if (option === 'num' && element.mark === 'n') {
      marking.count = value;
      marking.placeholders.push(...countPlaceholders(value, hashIsOptional ? ['%#num%', '%num%'] : ['%#num%']));
    } else if (!markingAttributes?.has(name)) marking.placeholders.push({ token: `%${name}%`, value, isCount: false });
  }
  return marking;
}

function countPlaceholders(count: string, tokens: readonly string[]): Placeholder[] {
  return tokens.map((token) => ({ token, value: count.trim(), isCount: true }));
}
