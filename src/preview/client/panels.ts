import type { EditableMessage, PageUpdate } from '../protocol.js';
import { h } from './dom.js';
import { Editor, type Page } from './editor.js';
import { showPageList, showReviewQueue } from './list-panels.js';
import { remember, take } from './memory.js';
import type { ListFilter } from './message-list.js';
import { patchPage } from './patch-page.js';
import { keepInSight } from './placement.js';
import type { ScriptTexts } from './script-texts.js';
import type { Spots } from './spots.js';
import { type WorkItem, Worklist } from './worklist.js';

/** What the panels need of the toolbar. */
export interface Bar {
  element: HTMLElement;
  /** Shows a notice. An empty text removes the last one. */
  say(text: string): void;
  showProgress(): void;
  focus(button: 'next' | 'list'): void;
}

/** Decides which panel is open, and where the translator goes from a message. */
export class Panels {
  readonly slot = h('div');
  private readonly listFilter: ListFilter = { search: '', status: undefined };
  private readonly worklist: Worklist;
  private editor: Editor | undefined;
  /** Set while the next page of the worklist loads. A reload would cancel that. */
  private isLeaving = false;
  /** The version of the site that the server reported last. */
  private latestVersion: string;

  constructor(
    private readonly page: Page,
    private readonly token: string,
    /** The version of the site that the page shows. */
    private version: string,
    private readonly spots: Spots,
    private readonly bar: Bar,
  ) {
    this.latestVersion = version;
    this.worklist = new Worklist(page.locale);
  }

  get isDirty(): boolean {
    return this.editor?.isDirty ?? false;
  }

  /** Goes on with what the translator was doing before this page loaded. */
  resume(): void {
    this.resumeAfterSave();
    // Going on after a save may have left a note for the next page.
    if (!this.isLeaving) this.resumeAfterMove();
  }

  /** Reloads the page if the site has changed. While the editor is open it waits, so that no typing is lost. */
  followSite(latestVersion: string): void {
    this.latestVersion = latestVersion;
    if (latestVersion !== this.version && !this.editor && !this.isLeaving) location.reload();
  }

  goToNext(opensEditor: boolean): void {
    const { messages } = this.page;
    const start = messages.findIndex((message) => message === this.spots.current) + 1;
    const next = [...messages.slice(start), ...messages.slice(0, start)].find(({ status }) => status !== 'translated');
    if (!next) return;
    if (opensEditor || this.editor || !this.spots.boxOf(next)) this.openEditor(next);
    else {
      this.spots.reveal(next);
      this.bar.say(`${next.status[0]?.toUpperCase()}${next.status.slice(1)}: ${next.source[0]}`);
    }
  }

  openEditor(message: EditableMessage): void {
    if (this.editor?.message === message) return this.editor.focus();
    if (!this.mayLeaveEditor()) return;
    remember('lists-script-texts', '');
    this.spots.reveal(message);
    if (!this.page.isEditable) return this.bar.say('Pick a locale to translate into.');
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
    this.bar.say('');
    this.slot.replaceChildren(this.editor.element);
    const { element } = this.editor;
    const place = (): void => keepInSight(() => this.spots.boxOf(message), element, this.bar.element);
    element.addEventListener('grow', () => element.isConnected && place());
    place();
    this.editor.focus();
  }

  openList(): void {
    if (!this.makeRoomForList()) return;
    const { messages, file } = this.page;
    showPageList(this.slot, messages, (message) => !!this.spots.boxOf(message), this.listFilter, {
      onClose: () => this.closePanel(),
      onPick: (message, matching) => {
        const items = matching.map(({ key }) => ({ key, file, url: location.pathname }));
        if (matching.length < messages.length) this.worklist.start(items, matching.indexOf(message), false);
        this.openEditor(message);
      },
    });
  }

  openQueue(): void {
    if (!this.makeRoomForList()) return;
    void showReviewQueue(this.slot, this.page.locale, this.token, {
      onClose: () => this.closePanel(),
      onPick: (message, matching) => {
        this.worklist.start(matching, matching.indexOf(message), true);
        this.openFirstOf(this.worklist.from(message.key));
      },
    });
  }

  openScriptTexts(texts: ScriptTexts): void {
    if (!this.makeRoomForList()) return;
    // Adding a text reloads the page, and the list then opens again.
    remember('lists-script-texts', 'true');
    this.slot.replaceChildren(texts.createPanel(() => this.closePanel()));
  }

  private makeRoomForList(): boolean {
    if (!this.mayLeaveEditor()) return false;
    this.removePanel();
    this.worklist.end();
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
    this.removePanel();
    this.goOnFrom(key);
    if (!this.slot.hasChildNodes() && !this.isLeaving) this.closePanel();
  }

  private removePanel(): void {
    remember('lists-script-texts', '');
    this.editor = undefined;
    this.bar.element.classList.remove('top');
    this.slot.replaceChildren();
  }

  private closePanel(): void {
    if (!this.mayLeaveEditor()) return;
    this.removePanel();
    this.bar.focus('list');
    this.worklist.end();
    this.followSite(this.latestVersion);
  }

  private mayLeaveEditor(): boolean {
    if (this.editor?.isSaving) return false;
    return !this.editor?.isDirty || confirm('Your translation is not saved. Discard it?');
  }

  private finishSave({ key }: EditableMessage, goesToNext: boolean, update: PageUpdate | undefined): void {
    this.removePanel();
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
    this.bar.showProgress();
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
    if (!this.slot.hasChildNodes()) {
      this.bar.focus('next');
      this.followSite(this.latestVersion);
    }
    const isFinished = this.page.messages.every(({ status }) => status === 'translated');
    this.bar.say(isFinished ? 'Saved. This page is fully translated.' : 'Saved.');
  }

  /** Opens the message that the worklist came to this page for. */
  private resumeAfterMove(): void {
    const parse: (json: string) => string[] = JSON.parse;
    const [file, key] = parse(take('after-move') || '[]');
    // A page that sends its visitors elsewhere would otherwise be opened again and again.
    if (file === this.page.file) this.openFirstOf(this.worklist.from(key));
  }
}
