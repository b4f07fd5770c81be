import { h } from './dom.js';

const TOKEN = /(<\/?[a-z][^<>]*>|%#?[\w.-]+%)/;

export function hasTokens(text: string): boolean {
  return TOKEN.test(text);
}

/** Shows a message with its tags and placeholders as code. Those stay left-to-right inside right-to-left text. */
export function messageText(text: string, lang: string, dir = 'auto'): HTMLElement {
  const pieces = text.split(TOKEN).map((piece, index) => (index % 2 === 1 ? h('code', { dir: 'ltr' }, piece) : piece));
  return h('p', { class: 'source', lang, dir }, ...pieces);
}
