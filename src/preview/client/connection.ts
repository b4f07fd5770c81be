import type { Edit, EditResult } from '../protocol.js';

const endpoint = (name: string): URL => new URL(`../${name}`, import.meta.url);

/** Calls `onVersion` with the version of the site that the server has, at once and whenever it changes. */
export function watchSite(onVersion: (version: string) => void): void {
  let events: EventSource | undefined;
  // A browser allows only six connections to a host, so a hidden tab closes its event stream.
  const connect = (): void => {
    events?.close();
    events = document.hidden ? undefined : new EventSource(endpoint('events'));
    events?.addEventListener('message', ({ data }) => onVersion(String(data)));
  };
  document.addEventListener('visibilitychange', connect);
  connect();
}

/** The server's answer, or else a text that says what went wrong. */
export async function post<Answer>(name: string, body: object, token: string): Promise<Answer | string> {
  try {
    const response = await fetch(endpoint(name), {
      method: 'POST',
      headers: { 'x-l10n-token': token },
      body: JSON.stringify(body),
    });
    const read: () => Promise<Answer> = () => response.json();
    return response.headers.get('content-type') === 'application/json' ? await read() : await response.text();
  } catch {
    return 'The preview does not answer. Copy your text, start it again, and reload.';
  }
}

export async function send(action: 'check' | 'save', edit: Edit, token: string): Promise<EditResult> {
  const answer = await post<EditResult>(action, edit, token);
  return typeof answer === 'string' ? { problems: [{ severity: 'error', text: answer }] } : answer;
}
