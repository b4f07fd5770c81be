import type { Edit, EditResult } from '../protocol.js';

const endpoint = (name: string): URL => new URL(`../${name}`, import.meta.url);

/** Calls `onChange` when the server reports another version of the site than the one this page was rendered from. */
export function watchSite(version: string, onChange: () => void): void {
  let events: EventSource | undefined;
  // A browser allows only six connections to a host, so a hidden tab closes its event stream.
  const connect = (): void => {
    events?.close();
    events = document.hidden ? undefined : new EventSource(endpoint('events'));
    events?.addEventListener('message', ({ data }) => data !== version && onChange());
  };
  document.addEventListener('visibilitychange', connect);
  connect();
}

export async function send(action: 'check' | 'save', edit: Edit, token: string): Promise<EditResult> {
  const failure = (text: string): EditResult => ({ problems: [{ severity: 'error', text }] });
  try {
    const response = await fetch(endpoint(action), {
      method: 'POST',
      headers: { 'x-l10n-token': token },
      body: JSON.stringify(edit),
    });
    const read: () => Promise<EditResult> = () => response.json();
    return response.headers.get('content-type') === 'application/json' ? await read() : failure(await response.text());
  } catch {
    return failure('The preview does not answer. Copy your text, start it again, and reload.');
  }
}
