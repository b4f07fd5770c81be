const TOKEN = /(<\/?[a-z][^<>]*>|%#?[\w.-]+%)/;

export function hasTokens(text: string): boolean {
  return TOKEN.test(text);
}

/** Cuts a message into plain text, at the even indexes, and its tags and placeholders, at the odd ones. */
export function splitAtTokens(text: string): string[] {
  return text.split(TOKEN);
}
