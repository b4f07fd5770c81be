// What the toolbar keeps across reloads, for this tab. Storage may be blocked, and then it keeps nothing.

type Name = 'editing' | 'outlines' | 'hidden' | 'after-save' | 'after-switch';

export function recall(name: Name): string | null {
  try {
    return sessionStorage.getItem(`html-l10n.${name}`);
  } catch {
    return null;
  }
}

/** Recalls a note that is for one page load only. */
export function take(name: Name): string | null {
  const note = recall(name);
  if (note) remember(name, '');
  return note;
}

export function remember(name: Name, value: string): void {
  try {
    sessionStorage.setItem(`html-l10n.${name}`, value);
  } catch {
    // See above.
  }
}
