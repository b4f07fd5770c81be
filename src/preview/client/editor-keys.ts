/** The editor's shortcuts, spelled as `aria-keyshortcuts` wants them. */
export const KEYS = {
  save: 'Control+Enter',
  saveAndNext: 'Control+Shift+Enter',
  keep: 'Alt+Enter',
  skip: 'Alt+PageDown',
  copySource: 'Control+B',
};

const IS_MAC = /Mac|iP/.test(navigator.userAgent);

/** The attributes that tell a button's shortcut to eyes and to screen readers. */
export function shortcutAttributes(keys: string, purpose: string): Record<string, string> {
  return {
    'aria-keyshortcuts': IS_MAC ? keys.replace('Control', 'Meta') : keys,
    title: `${purpose} (${keys.replace('Control', IS_MAC ? '⌘' : 'Ctrl')})`,
  };
}

/** The keys of an event, spelled as in `KEYS`. */
export function pressedKeys({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // On a Mac, Ctrl with a letter moves the cursor, so only ⌘ counts there.
  const hasControl = metaKey || (ctrlKey && !(IS_MAC && key.length === 1));
  // An Arabic or Russian keyboard has no B, so a key that is not Latin goes by its place.
  const name = /^[a-z]$/i.test(key) ? key.toUpperCase() : (/^Key([A-Z])$/.exec(code)?.[1] ?? key);
  return [hasControl && 'Control', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+');
}
