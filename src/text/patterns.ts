/** A pattern that matches `text` and nothing else. */
export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** A set, written as a list with white space between its members. */
export function setOf(members: string): ReadonlySet<string> {
  return new Set(members.trim().split(/\s+/));
}
