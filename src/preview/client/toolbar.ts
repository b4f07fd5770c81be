import type { EditableMessage } from '../protocol.js';
import { drawCoverage, localeSelect } from './bar-controls.js';
import { button, h } from './dom.js';
import type { Page } from './editor.js';
import { recall, remember, take } from './memory.js';
import { Panels } from './panels.js';
import { takeReviewLink } from './review-link.js';
import { ScriptTexts } from './script-texts.js';
import { Spots } from './spots.js';

/** The bar at the foot of the page. */
export class Toolbar {
  readonly panels: Panels;
  private readonly spots: Spots;
  private readonly bar: HTMLElement;
  private readonly notice = h('div', { class: 'notice', role: 'status' });
  private readonly editButton = button('Edit', () => this.setEditing(!this.isEditing), {
    'aria-keyshortcuts': 'Alt+Shift+E',
    title: 'Click a text to translate it (Alt+Shift+E)',
  });
  private readonly outlineButton = button('Outline', () => this.setOutlines(!this.spots.showsUnfinished), {
    title: 'Outline missing, fuzzy and invalid messages',
  });
  private readonly nextButton = button('Next', () => this.panels.goToNext(this.isEditing), {
    'aria-keyshortcuts': 'Alt+Shift+N',
    title: 'Go to the next unfinished message (Alt+Shift+N)',
  });
  private readonly listButton = button('Messages', () => this.panels.openList(), {
    'aria-keyshortcuts': 'Alt+Shift+M',
    title: "List this page's messages (Alt+Shift+M)",
  });
  private readonly reviewButton = button('Review', () => this.panels.openQueue(), {
    'aria-keyshortcuts': 'Alt+Shift+R',
    title: 'List what needs review on the whole site (Alt+Shift+R)',
  });
  private readonly coverage = h('span', { class: 'coverage', role: 'img' });
  private isEditing = false;

  constructor(
    private readonly root: ShadowRoot,
    private readonly page: Page,
    token: string,
    version: string,
  ) {
    this.spots = new Spots(page.messages);
    this.bar = this.createBar();
    this.panels = new Panels(page, token, version, this.spots, {
      element: this.bar,
      say: (text) => this.say(text),
      showProgress: () => this.showProgress(),
      focus: (wanted) => (wanted === 'next' && !this.nextButton.disabled ? this.nextButton : this.listButton).focus(),
    });
    root.append(this.spots.layer, this.notice, this.bar, this.panels.slot);
    this.editButton.disabled = this.reviewButton.disabled = !page.isEditable;
    if (!page.isEditable) this.editButton.title = 'Pick a locale to translate into';
    this.showProgress();
    this.showEditing(recall('editing') === 'true');
    this.setOutlines(recall('outlines') !== 'false');
    this.listen();
    if (page.frameworkScope) this.followFramework(page.frameworkScope, token);
    this.panels.resume();
    if (take('after-switch')) this.bar.querySelector('select')?.focus();
    if (takeReviewLink()) this.reviewButton.click();
  }

  private createBar(): HTMLElement {
    const overview = h('a', { href: new URL('..', import.meta.url).href }, 'Overview');
    const tools = h(
      'div',
      { class: 'tools' },
      localeSelect(this.page),
      this.coverage,
      this.outlineButton,
      this.nextButton,
      this.editButton,
      this.listButton,
      this.reviewButton,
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
      this.panels.openEditor(message);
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
      ['KeyR', this.reviewButton],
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
    addEventListener('beforeunload', (event) => this.panels.isDirty && event.preventDefault());
  }

  /** Adds what a page needs whose content changes while it runs. */
  private followFramework(scope: string, token: string): void {
    const openTexts = (): void => this.panels.openScriptTexts(texts);
    const textsButton = button('Script texts', openTexts, { title: 'List the texts that only scripts write' });
    const texts = new ScriptTexts(scope, token, textsButton);
    if (recall('lists-script-texts')) openTexts();

    // The toolbar knows only the messages of the page that was loaded, and not of one that the router has shown since.
    const ownPath = location.pathname;
    const pageTools = this.bar.querySelectorAll<HTMLElement>('.tools > :not(a)');
    const reloadButton = button('Reload to edit this page', () => location.reload(), { hidden: '' });
    this.reviewButton.after(reloadButton, textsButton);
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

  private showProgress(): void {
    drawCoverage(this.coverage, this.page.messages);
    this.nextButton.disabled = this.page.messages.every(({ status }) => status === 'translated');
  }

  private say(text: string): void {
    this.notice.replaceChildren(text && h('p', {}, text));
  }
}
