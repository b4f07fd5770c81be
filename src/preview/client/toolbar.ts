import type { EditableMessage } from '../protocol.js';
import { button, h } from './dom.js';
import { Editor, type Page } from './editor.js';
import { recall, remember, take } from './memory.js';
import { messageList } from './message-list.js';
import { keepInSight } from './placement.js';
import { ScriptTexts } from './script-texts.js';
import { Spots } from './spots.js';

/** The bar at the foot of the page, and the one panel that it has open. */
export class Toolbar {
  private readonly spots: Spots;
  private readonly bar: HTMLElement;
  private readonly panelSlot = h('div');
  private readonly notice = h('div', { class: 'notice', role: 'status' });
  private readonly editButton = button('Edit', () => this.setEditing(!this.isEditing), {
    'aria-keyshortcuts': 'Alt+Shift+E',
    title: 'Click a text to translate it (Alt+Shift+E)',
  });
  private readonly outlineButton = button('Outline', () => this.setOutlines(!this.spots.showsUnfinished), {
    title: 'Outline missing, fuzzy and invalid messages',
  });
  private readonly nextButton = button('Next', () => this.goToNext(), {
    'aria-keyshortcuts': 'Alt+Shift+N',
    title: 'Go to the next unfinished message (Alt+Shift+N)',
  });
  private readonly listButton = button('Messages', () => this.openList(), {
    'aria-keyshortcuts': 'Alt+Shift+M',
    title: "List this page's messages (Alt+Shift+M)",
  });
  private editor: Editor | undefined;
  private isEditing = false;
  private isStale = false;

  constructor(
    private readonly root: ShadowRoot,
    private readonly page: Page,
    private readonly token: string,
  ) {
    this.spots = new Spots(page.messages);
    this.bar = this.createBar();
    root.append(this.spots.layer, this.notice, this.bar, this.panelSlot);
    this.editButton.disabled = !page.isEditable;
    if (!page.isEditable) this.editButton.title = 'Pick a locale to translate into';
    this.nextButton.disabled = page.messages.every(({ status }) => status === 'translated');
    this.showEditing(recall('editing') === 'true');
    this.setOutlines(recall('outlines') !== 'false');
    this.listen();
    if (page.frameworkScope) this.followFramework(page.frameworkScope);
    this.resumeAfterSave();
    if (take('after-switch')) this.bar.querySelector('select')?.focus();
  }

  /** Reloads the page now, or when the editor closes if it is open, so that no typing is lost. */
  reloadWhenFree(): void {
    this.isStale = true;
    if (!this.editor) location.reload();
  }

  private createBar(): HTMLElement {
    const { versions, locale, messages } = this.page;
    const select = h(
      'select',
      { 'aria-label': 'Locale' },
      ...versions.map((version) =>
        h(
          'option',
          { value: version.url, selected: version.locale === locale ? '' : undefined },
          `${version.name} · ${version.locale}`,
        ),
      ),
    );
    select.addEventListener('change', () => {
      // An arrow key on the list loads another locale's page. That page restores the focus, so the keys keep working.
      remember('after-switch', 'true');
      location.assign(location.origin + select.value + location.search + location.hash);
    });

    const countOf = (status: string): number => messages.filter((message) => message.status === status).length;
    const meter = h('span', { class: 'meter' });
    for (const status of ['translated', 'fuzzy', 'invalid']) {
      meter.appendChild(h('span', { class: status })).style.width =
        `${(100 * countOf(status)) / Math.max(messages.length, 1)}%`;
    }
    const details = ['translated', 'fuzzy', 'missing', 'invalid']
      .map((status) => `${countOf(status)} ${status}`)
      .join(', ');
    const coverage = h(
      'span',
      { class: 'coverage', role: 'img', title: details, 'aria-label': `This page: ${details}` },
      meter,
      `${countOf('translated')}/${messages.length}`,
    );

    const overview = h('a', { href: new URL('..', import.meta.url).href }, 'Overview');
    const tools = h(
      'div',
      { class: 'tools' },
      select,
      coverage,
      this.outlineButton,
      this.nextButton,
      this.editButton,
      this.listButton,
      overview,
    );
    const fold = (isHidden: boolean): void => {
      tools.hidden = isHidden;
      handle.setAttribute('aria-expanded', String(!isHidden));
      remember('hidden', String(isHidden));
    };
    const handle = button('l10n', () => fold(!tools.hidden), { class: 'handle', title: 'Show or hide the toolbar' });
    fold(recall('hidden') === 'true');
    return h('nav', { class: 'bar', 'aria-label': 'Translation preview' }, handle, tools);
  }

  private listen(): void {
    const messageAt = (event: MouseEvent): EditableMessage | undefined =>
      this.isEditing && event.target !== this.root.host && !event.ctrlKey && !event.metaKey
        ? this.spots.at(event)
        : undefined;
    const click = (event: MouseEvent): void => {
      const message = messageAt(event);
      if (!message) return;
      event.preventDefault();
      event.stopPropagation();
      this.openEditor(message);
    };
    addEventListener('click', click, true);
    addEventListener('mousemove', (event) => {
      const message = messageAt(event);
      if (message === this.spots.hovered) return;
      this.spots.hovered = message;
      this.spots.redraw();
    });
    const shortcuts = new Map([
      ['KeyE', this.editButton],
      ['KeyN', this.nextButton],
      ['KeyM', this.listButton],
    ]);
    const press = (event: KeyboardEvent): void => {
      // On a Mac, Alt+Shift with a letter types a character, so the shortcuts are off in text fields.
      const [focused] = event.composedPath();
      const isTyping = focused instanceof HTMLTextAreaElement || focused instanceof HTMLInputElement;
      const target = event.altKey && event.shiftKey && !isTyping ? shortcuts.get(event.code) : undefined;
      if (target) event.preventDefault();
      target?.click();
    };
    addEventListener('keydown', press, true);
    addEventListener('beforeunload', (event) => this.editor?.isDirty && event.preventDefault());
  }

  /** Adds what a page needs whose content changes while it runs. */
  private followFramework(scope: string): void {
    const openTexts = (): void => {
      if (!this.mayLeaveEditor()) return;
      this.editor = undefined;
      // Adding a text reloads the page, and the list then opens again.
      remember('lists-script-texts', 'true');
      this.panelSlot.replaceChildren(texts.createPanel(() => this.closePanel()));
    };
    const textsButton = button('Script texts', openTexts, { title: 'List the texts that only scripts write' });
    const texts = new ScriptTexts(scope, this.token, textsButton);
    if (recall('lists-script-texts')) openTexts();

    // The toolbar knows only the messages of the page that was loaded, and not of one that the router has shown since.
    const ownPath = location.pathname;
    const pageTools = this.bar.querySelectorAll<HTMLElement>('.tools > :not(a)');
    const reloadButton = button('Reload to edit this page', () => location.reload(), { hidden: '' });
    this.listButton.after(reloadButton, textsButton);
    new MutationObserver(() => {
      reloadButton.hidden = location.pathname === ownPath;
      for (const tool of pageTools) tool.hidden = !reloadButton.hidden;
      this.spots.findAgain();
    }).observe(document, { subtree: true, childList: true });
  }

  private setEditing(isEditing: boolean): void {
    remember('editing', String(isEditing));
    this.showEditing(isEditing);
    if (isEditing) this.say('Click a text to translate it. Ctrl+click or ⌘+click follows a link.');
  }

  private showEditing(isWanted: boolean): void {
    this.isEditing = isWanted && this.page.isEditable;
    this.editButton.setAttribute('aria-pressed', String(this.isEditing));
  }

  private setOutlines(isOn: boolean): void {
    remember('outlines', String(isOn));
    this.outlineButton.setAttribute('aria-pressed', String(isOn));
    this.spots.showsUnfinished = isOn;
    this.spots.redraw();
  }

  private goToNext(opensEditor = this.isEditing): void {
    const { messages } = this.page;
    const start = messages.findIndex((message) => message === this.spots.current) + 1;
    const next = [...messages.slice(start), ...messages.slice(0, start)].find(({ status }) => status !== 'translated');
    if (!next) return;
    if (opensEditor || this.editor || !this.spots.boxOf(next)) this.openEditor(next);
    else {
      this.spots.reveal(next);
      this.say(`${next.status[0]?.toUpperCase()}${next.status.slice(1)}: ${next.source[0]}`);
    }
  }

  private openEditor(message: EditableMessage): void {
    if (this.editor?.message === message) return this.editor.focus();
    if (!this.mayLeaveEditor()) return;
    remember('lists-script-texts', '');
    this.spots.reveal(message);
    if (!this.page.isEditable) return this.say('Pick a locale to translate into.');
    const onSaved = (goesToNext: boolean): void => {
      this.editor = undefined;
      // `resumeAfterSave` reads this after the reload: `+` means go to the next message, and `.` means stay.
      remember('after-save', `${goesToNext ? '+' : '.'}${message.key}`);
      location.reload();
    };
    this.editor = new Editor(this.page, message, this.token, { onClose: () => this.closePanel(), onSaved });
    this.notice.replaceChildren();
    this.panelSlot.replaceChildren(this.editor.element);
    keepInSight(() => this.spots.boxOf(message), this.editor.element, this.bar);
    this.editor.focus();
  }

  private openList(): void {
    if (!this.mayLeaveEditor()) return;
    this.editor = undefined;
    const list = messageList(
      this.page.messages,
      (message) => !!this.spots.boxOf(message),
      (message) => this.openEditor(message),
      () => this.closePanel(),
    );
    this.bar.classList.remove('top');
    this.panelSlot.replaceChildren(list);
    list.querySelector<HTMLElement>('.row')?.focus();
  }

  private closePanel(): void {
    if (!this.mayLeaveEditor()) return;
    this.editor = undefined;
    remember('lists-script-texts', '');
    this.bar.classList.remove('top');
    this.panelSlot.replaceChildren();
    this.listButton.focus();
    if (this.isStale) location.reload();
  }

  private mayLeaveEditor(): boolean {
    return !this.editor?.isDirty || confirm('Your translation is not saved. Discard it?');
  }

  private resumeAfterSave(): void {
    const note = take('after-save');
    if (!note) return;
    this.spots.current = this.page.messages.find(({ key }) => key === note.slice(1));
    if (note.startsWith('+')) this.goToNext(true);
    if (!this.editor) (this.nextButton.disabled ? this.listButton : this.nextButton).focus();
    this.say(this.nextButton.disabled ? 'Saved. This page is fully translated.' : 'Saved.');
  }

  private say(text: string): void {
    this.notice.replaceChildren(h('p', {}, text));
  }
}
