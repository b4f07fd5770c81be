import type { EditableMessage, PageUpdate } from '../protocol.js';
import { drawCoverage, localeSelect } from './bar-controls.js';
import { button, h } from './dom.js';
import { Editor, type Page } from './editor.js';
import { showPageList, showReviewQueue } from './list-panels.js';
import { recall, remember, take } from './memory.js';
import type { ListFilter } from './message-list.js';
import { patchPage } from './patch-page.js';
import { keepInSight } from './placement.js';
import { takeReviewLink } from './review-link.js';
import { Spots } from './spots.js';
import { type WorkItem, Worklist } from './worklist.js';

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
  private readonly reviewButton = button('Review', () => this.openQueue(), {
    'aria-keyshortcuts': 'Alt+Shift+R',
    title: 'List what needs review on the whole site (Alt+Shift+R)',
  });
  private readonly coverage = h('span', { class: 'coverage', role: 'img' });
  private readonly listFilter: ListFilter = { search: '', status: undefined };
  private readonly worklist: Worklist;
  private editor: Editor | undefined;
  private isEditing = false;
  /** Set while the next page of the worklist loads. A reload would cancel that. */
  private isLeaving = false;
  /** The version of the site that the server reported last. */
  private latestVersion: string;

  constructor(
    private readonly root: ShadowRoot,
    private readonly page: Page,
    private readonly token: string,
    /** The version of the site that the page shows. */
    private version: string,
  ) {
    this.latestVersion = version;
    this.worklist = new Worklist(page.locale);
    this.spots = new Spots(page.messages);
    this.bar = this.createBar();
    root.append(this.spots.layer, this.notice, this.bar, this.panelSlot);
    this.editButton.disabled = this.reviewButton.disabled = !page.isEditable;
    if (!page.isEditable) this.editButton.title = 'Pick a locale to translate into';
    this.showProgress();
    this.showEditing(recall('editing') === 'true');
    this.setOutlines(recall('outlines') !== 'false');
    this.listen();
    this.resumeAfterSave();
    // Going on after a save may have left a note for the next page.
    if (!this.isLeaving) this.resumeAfterMove();
    if (take('after-switch')) this.bar.querySelector('select')?.focus();
    if (takeReviewLink()) this.reviewButton.click();
  }

  /** Reloads the page if the site has changed. While the editor is open it waits, so that no typing is lost. */
  followSite(latestVersion: string): void {
    this.latestVersion = latestVersion;
    if (latestVersion !== this.version && !this.editor && !this.isLeaving) location.reload();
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
    addEventListener('beforeunload', (event) => this.editor?.isDirty && event.preventDefault());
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
    this.spots.reveal(message);
    if (!this.page.isEditable) return this.say('Pick a locale to translate into.');
    const position = this.worklist.positionOf(message.key);
    if (!position) this.worklist.end();
    this.editor = new Editor(this.page, message, {
      token: this.token,
      version: this.version,
      position,
      onClose: () => this.closePanel(),
      onSkip: () => this.skip(message),
      onSaved: (goesToNext, update) => this.finishSave(message, goesToNext, update),
    });
    this.notice.replaceChildren();
    this.panelSlot.replaceChildren(this.editor.element);
    const { element } = this.editor;
    const place = (): void => keepInSight(() => this.spots.boxOf(message), element, this.bar);
    element.addEventListener('grow', () => element.isConnected && place());
    place();
    this.editor.focus();
  }

  private openList(): void {
    if (!this.makeRoomForList()) return;
    const { messages, file } = this.page;
    showPageList(this.panelSlot, messages, (message) => !!this.spots.boxOf(message), this.listFilter, {
      onClose: () => this.closePanel(),
      onPick: (message, matching) => {
        const items = matching.map(({ key }) => ({ key, file, url: location.pathname }));
        if (matching.length < messages.length) this.worklist.start(items, matching.indexOf(message), false);
        this.openEditor(message);
      },
    });
  }

  private openQueue(): void {
    if (!this.makeRoomForList()) return;
    void showReviewQueue(this.panelSlot, this.page.locale, this.token, {
      onClose: () => this.closePanel(),
      onPick: (message, matching) => {
        this.worklist.start(matching, matching.indexOf(message), true);
        this.openFirstOf(this.worklist.from(message.key));
      },
    });
  }

  private makeRoomForList(): boolean {
    if (!this.mayLeaveEditor()) return false;
    this.editor = undefined;
    this.worklist.end();
    this.bar.classList.remove('top');
    return true;
  }

  /** Opens the first of some items of the worklist that is still to do. If there is none, it shows the list again. */
  private openFirstOf(items: readonly WorkItem[]): void {
    const { isReview } = this.worklist;
    for (const { key, file, url } of items) {
      if (file !== this.page.file) {
        remember('after-move', JSON.stringify([file, key]));
        this.isLeaving = true;
        // The browser's Back button may bring this page back as it is now.
        addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
        return location.assign(location.origin + url);
      }
      const message = this.page.messages.find((candidate) => candidate.key === key);
      if (message && !(isReview && message.status === 'translated')) return this.openEditor(message);
    }
    if (isReview) this.openQueue();
    else this.openList();
  }

  /** Goes on from a message: in the worklist if that has it, and else to the page's next unfinished one. */
  private goOnFrom(key: string): void {
    const [current, ...rest] = this.worklist.from(key);
    if (current) this.openFirstOf(rest);
    else this.goToNext(true);
  }

  private skip({ key }: EditableMessage): void {
    if (!this.mayLeaveEditor()) return;
    this.removeEditor();
    this.goOnFrom(key);
    if (!this.panelSlot.hasChildNodes() && !this.isLeaving) this.closePanel();
  }

  private removeEditor(): void {
    this.editor = undefined;
    this.bar.classList.remove('top');
    this.panelSlot.replaceChildren();
  }

  private closePanel(): void {
    if (!this.mayLeaveEditor()) return;
    this.editor = undefined;
    this.bar.classList.remove('top');
    this.panelSlot.replaceChildren();
    this.listButton.focus();
    this.worklist.end();
    this.followSite(this.latestVersion);
  }

  private mayLeaveEditor(): boolean {
    if (this.editor?.isSaving) return false;
    return !this.editor?.isDirty || confirm('Your translation is not saved. Discard it?');
  }

  private finishSave({ key }: EditableMessage, goesToNext: boolean, update: PageUpdate | undefined): void {
    this.removeEditor();
    if (update && this.applyUpdate(update)) return this.continueAfterSave(key, goesToNext);
    // `resumeAfterSave` reads this after the reload: `+` means go to the next message, and `.` means stay.
    remember('after-save', `${goesToNext ? '+' : '.'}${key}`);
    location.reload();
  }

  /** Returns false if the page cannot be brought up to date without a reload. */
  private applyUpdate({ version, before, after, messages }: PageUpdate): boolean {
    const own = this.page.messages;
    const hasSameKeys = own.length === messages.length && own.every(({ key }, index) => key === messages[index]?.key);
    if (!hasSameKeys || !patchPage(before, after)) return false;
    // The server's report of this version may come before or after the answer to the save.
    if (this.latestVersion === this.version) this.latestVersion = version;
    this.version = version;
    own.splice(0, own.length, ...messages);
    this.spots.hovered = undefined;
    this.spots.find();
    this.spots.redraw();
    this.showProgress();
    return true;
  }

  private resumeAfterSave(): void {
    const note = take('after-save');
    if (note) this.continueAfterSave(note.slice(1), note.startsWith('+'));
  }

  private continueAfterSave(savedKey: string, goesToNext: boolean): void {
    this.spots.current = this.page.messages.find(({ key }) => key === savedKey);
    if (goesToNext) this.goOnFrom(savedKey);
    else this.worklist.end();
    if (!this.panelSlot.hasChildNodes()) {
      (this.nextButton.disabled ? this.listButton : this.nextButton).focus({ preventScroll: true });
      this.followSite(this.latestVersion);
    }
    this.say(this.nextButton.disabled ? 'Saved. This page is fully translated.' : 'Saved.');
  }

  /** Opens the message that the worklist came to this page for. */
  private resumeAfterMove(): void {
    const parse: (json: string) => string[] = JSON.parse;
    const [file, key] = parse(take('after-move') || '[]');
    // A page that sends its visitors elsewhere would otherwise be opened again and again.
    if (file === this.page.file) this.openFirstOf(this.worklist.from(key));
  }

  private say(text: string): void {
    this.notice.replaceChildren(h('p', {}, text));
  }
}
