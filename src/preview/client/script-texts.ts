import type { ScriptText, ScriptTextRequest } from '../protocol.js';
import { post } from './connection.js';
import { button, h, panel } from './dom.js';
import { recall, remember } from './memory.js';
import { sourceMarkup } from './source-markup.js';

const PAUSE_MILLISECONDS = 300;

/** Collects the texts that appear in a running page and have no message. The list outlasts a reload. */
export class ScriptTexts {
  /** By their shape, so that a text whose number changes is listed once. */
  private readonly texts: Map<string, ScriptText>;
  private readonly added = new Set<string>();
  private readonly rows = h('ul', { class: 'rows' });
  private readonly problem = h('p', { class: 'problem error', role: 'alert' });
  private isWaiting = false;
  private lastMarkup = '';

  constructor(
    /** A selector for what the framework has taken over. */
    private readonly scope: string,
    private readonly token: string,
    /** The toolbar's button, which shows how many there are. */
    private readonly opener: HTMLElement,
  ) {
    const parse: (json: string) => [string, ScriptText][] = JSON.parse;
    this.texts = new Map(parse(recall('script-texts') || '[]'));
    const options = { subtree: true, childList: true, characterData: true, attributes: true };
    new MutationObserver(() => this.lookSoon()).observe(document, options);
    this.show();
    this.lookSoon();
  }

  createPanel(onClose: () => void): HTMLElement {
    const advice = 'Scripts wrote these texts, and no message has them. Use the page to find more.';
    const content = h('div', { class: 'content' }, h('p', { class: 'caption' }, advice), this.problem, this.rows);
    return panel('Script texts', onClose, undefined, content);
  }

  private lookSoon(): void {
    if (this.isWaiting) return;
    this.isWaiting = true;
    setTimeout(() => {
      this.isWaiting = false;
      void this.look();
    }, PAUSE_MILLISECONDS);
  }

  private async look(): Promise<void> {
    const html = Array.from(document.querySelectorAll(this.scope), (each) => `<div>${sourceMarkup(each)}</div>`).join(
      '',
    );
    if (html === this.lastMarkup) return;
    this.lastMarkup = html;
    const found = (await this.ask({ path: location.pathname, html })) ?? [];
    const fresh = found.filter(({ shape }) => !this.texts.has(shape) && !this.added.has(shape));
    for (const text of fresh) if (!this.texts.has(text.shape)) this.texts.set(text.shape, text);
    if (fresh.length > 0) this.show();
  }

  private async add({ id, shape }: ScriptText, file: string | null): Promise<void> {
    // The save makes the page reload, perhaps before the answer comes, so the text leaves the stored list first.
    this.store([...this.texts].filter(([key]) => key !== shape));
    if (await this.ask({ id, file })) {
      this.added.add(shape);
      this.texts.delete(shape);
    }
    this.show();
  }

  private async ask(request: ScriptTextRequest): Promise<ScriptText[] | undefined> {
    const answer = await post<ScriptText[]>('script-texts', request, this.token);
    this.problem.replaceChildren(typeof answer === 'string' ? answer : '');
    return typeof answer === 'string' ? undefined : answer;
  }

  private store(texts: [string, ScriptText][]): void {
    remember('script-texts', JSON.stringify(texts));
  }

  private show(): void {
    this.store([...this.texts]);
    this.opener.replaceChildren(`Script texts (${this.texts.size})`);
    const row = (text: ScriptText): HTMLElement =>
      h(
        'li',
        { class: 'field' },
        h('p', { class: 'source', dir: 'auto' }, text.id),
        button('Add', () => void this.add(text, null), { title: 'Add it to script-texts.json, for every page' }),
        button('Add for one page', () => void this.add(text, text.file), { title: `Only ${text.file} will load it` }),
      );
    this.rows.replaceChildren(...Array.from(this.texts.values(), row));
  }
}
