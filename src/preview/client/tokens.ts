const TOKEN = /(<\/?[a-z][^<>]*>|%#?[\w.-]+%)/;

export function hasTokens(text: string): boolean {
  return TOKEN.test(text);
}

/** A message without its tags, unless it has nothing else. */
export function withoutTags(text: string): string {
  return text.replace(new RegExp(TOKEN, 'g'), (token) => (token.startsWith('<') ? '' : token)).trim() || text;
}

/** Cuts a message into plain text, at the even indexes, and its tags and placeholders, at the odd ones. */
export function splitAtTokens(text: string): string[] {
  return text.split(TOKEN);
}
