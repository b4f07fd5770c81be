import { attributeValue, barePhrase, type Message, type Phrase, type PhraseElement } from '../message/message.js';
import { withRulesFrom } from '../message/notes.js';
import { PLACEHOLDER_LIKE } from '../message/placeholders.js';
import { tokensInside, hasEndTag, isStartTag, tokenize, elementsInId } from '../message/tokens.js';
import { collapseSpace, joinTextParts } from '../message/parts.js';
import type { Entry } from './catalog.js';

/** Parses an id back into a phrase. Returns `undefined` if its tags are not balanced. */
function phraseOf(id: string, notes: string): Phrase | undefined {
  const tokens = tokenize(id, elementsInId(id));
  if ('fault' in tokens) return undefined;
  const elements = tokens.filter(isStartTag).map((tag): PhraseElement => {
    const { name } = tag;
    const kind = !hasEndTag(tag) ? 'whole' : name === 'code' || name === 'samp' ? 'code' : 'pair';
    const number = Number(attributeValue(tag, 'id')) || undefined;
    const text = kind === 'code' ? joinTextParts(tokensInside(tag, tokens)) : '';
    return withRulesFrom(notes, {
      name,
      number,
      kind,
      text,
      attributes: [],
      start: 0,
      contentStart: 0,
      contentEnd: 0,
      end: 0,
    });
  });
  const placeholders = [...new Set(id.match(PLACEHOLDER_LIKE))].map((token) => ({
    token,
    value: '',
    isCount: /^%#?num%$/i.test(token),
  }));
  return { id, elements, outside: [], placeholders };
}

/** Rebuilds a message from its catalog entry, so that a translation can be checked without reading the pages. */
export function messageOfEntry({
  context,
  id,
  plural,
  notes = '',
}: Pick<Entry, 'context' | 'id' | 'plural'> & { notes?: string }): Message {
  const phrases = (plural === undefined ? [id] : [id, plural]).map((text) => phraseOf(text, collapseSpace(notes)));
  return {
    context,
    singular: phrases[0] ?? barePhrase(id),
    plural: plural === undefined ? undefined : (phrases[1] ?? barePhrase(plural)),
    syntax: phrases.includes(undefined) ? 'plain' : 'html',
    comment: '',
    raw: undefined,
  };
}
