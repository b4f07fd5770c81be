/** Escapes text for use in a regular expression. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** Makes a set from words separated by white space: `setOf('b i em')`. */
export function setOf(members: string): ReadonlySet<string> {
  return new Set(members.trim().split(/\s+/));
}
