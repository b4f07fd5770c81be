// The toolbar's state across reloads, kept per tab. If the browser blocks storage, the state is simply not kept.

type Name =
  | 'editing'
  | 'outlines'
  | 'hidden'
  | 'after-save'
  | 'after-switch'
  | 'worklist'
  | 'after-move'
  | 'script-texts'
  | 'lists-script-texts';

export function recall(name: Name): string | null {
  try {
    return sessionStorage.getItem(`html-l10n.${name}`);
  } catch {
    return null;
  }
}

/** Reads a value and clears it, so that it affects only one page load. */
export function take(name: Name): string | null {
  const note = recall(name);
  if (note) remember(name, '');
  return note;
}

export function remember(name: Name, value: string): void {
  try {
    sessionStorage.setItem(`html-l10n.${name}`, value);
  } catch {
    // Storage is blocked. The toolbar works without it.
  }
}
