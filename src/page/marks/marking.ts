import { attributeValue, type Placeholder } from '../../message/message.js';
import { tidyText } from '../../message/parts.js';
import { detached } from '../../text/detached.js';
import { type Element, isWrapper } from '../parse/nodes.js';

/** What an element's own tag and attributes say about translating it. */
export interface Marking {
  /** `true` if it marks its content, `false` if it opts out (`translate="no"`), and `undefined` if it inherits. */
  content: boolean | undefined;
  /** The attributes that it lists for translation, as in `translate-attrs="href data-tip"`. */
  named: string[];
  /** Only the listed attributes are translated, as with `translate="title"`, and not others such as `alt`. */
  onlyNamed: boolean;
  context: string;
  comment: string;
  plural: string | undefined;
  count: string | undefined;
  placeholders: Placeholder[];
  /** The names of the marking attributes to remove from the output. */
  removed: string[];
}

type Role = 'mark' | 'context' | 'comment' | 'plural' | 'n' | 'attrs';

const rolesByNames = new WeakMap<readonly string[], Map<string, Role>>();

/**
 * Maps every marking attribute to its role: `translate` to `mark`, `data-translate-context` to `context`, and so on.
 */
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

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[^\s,]+/g) ?? [];

/** Returns `undefined` if the element's tag and attributes say nothing about translation, as is true of most. */
export function readMarking(element: Element, markingNames: readonly string[]): Marking | undefined {
  if (element.attributes.length === 0 && !element.mark) return undefined;
  const marking = readOwnMarking(element, markingNames);
  return marking && sharedIfBare(marking);
}

const bareMarkings = new Map<string, Marking>();

/** Most marks only switch translation on or off. Sharing one object among those saves much memory on a large page. */
function sharedIfBare(marking: Marking): Marking {
  const { content, named, context, comment, plural, count, placeholders, removed } = marking;
  const hasOptions = context || comment || plural !== undefined || count !== undefined;
  if (hasOptions || named.length + placeholders.length > 0) return marking;
  const key = `${content} ${removed.join(' ')}`;
  // A copy is stored, because the attribute's name may be a slice that would keep its whole page in memory.
  if (!bareMarkings.has(key)) bareMarkings.set(key, detached(marking));
  return bareMarkings.get(key) ?? marking;
}

function readOwnMarking(element: Element, markingNames: readonly string[]): Marking | undefined {
  const { mark } = element;
  if (mark === 'date' || mark === 'number' || mark === 'singular' || mark === 'plural' || mark === 'unknown')
    return undefined;
  const isTag = mark !== undefined && mark !== 'switcher' && mark !== 'untranslated';
  if (isTag && !isWrapper(element.name)) return readTag(element);

  const roles = rolesOf(markingNames);
  let marking = isTag ? readTag(element, roles) : undefined;
  let isOff = false;
  for (const { name, value } of element.attributes) {
    if (name === 'class') isOff = value.includes('notranslate') && wordsOf(value).includes('notranslate');
    const role = roles.get(name);
    if (!role) continue;
    marking ??= blankMarking();
    // translate="yes" and translate="no" are standard HTML, so they stay in the output.
    if (name !== 'translate' || !/^(?:yes|no)$/i.test(value)) marking.removed.push(name);
    if (role === 'mark') readMarkValue(element, wordsOf(value), marking);
    else if (role === 'attrs') marking.named = marking.named.concat(wordsOf(value));
    else if (role === 'plural') marking.plural = value;
    else if (role === 'n') marking.count = value;
    else marking[role] = tidyText(value);
  }
  if (isOff && marking?.content === undefined) (marking ??= blankMarking()).content = false;
  if (marking?.count !== undefined)
    marking.placeholders.push(...countPlaceholders(marking.count, ['%#num%', '{{$count}}']));
  return marking;
}

/** Reads the value of `translate`: empty, `yes`, `no`, or a list of attributes such as `title alt` or `yes title`. */
function readMarkValue(element: Element, words: readonly string[], marking: Marking): void {
  const others = words.filter((word) => word !== 'yes');
  const [first] = words;
  if (words.length === 1 && (first === 'no' || first === 'false')) {
    marking.content = false;
    return;
  }
  // XHTML and Pug write a bare attribute as translate="translate", which must not count as a listed attribute.
  const named = others.filter((word) => attributeValue(element, word) !== undefined && !marking.removed.includes(word));
  marking.named = marking.named.concat(named);
  marking.onlyNamed = named.length > 0;
  if (named.length === 0 || others.length < words.length) marking.content = true;
}

/** Reads a tag such as `<l10n:t #context="verb" name="Ann">`. An attribute that is no option is a placeholder. */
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
