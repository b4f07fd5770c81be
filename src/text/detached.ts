/**
 * A copy of a value whose strings were cut from a larger text. V8 keeps the whole text in memory for as long as any
 * slice of it lives, so whatever outlives its page must be copied.
 */
export function detached<Value>(value: Value): Value {
  return structuredClone(value);
}

/** The same for a string, and ten times as fast. V8 copies the two strings into one before it cuts that. */
export function detachedText(text: string): string {
  return text && ` ${text}`.slice(1);
}
