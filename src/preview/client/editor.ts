import type {
  Edit,
  EditableMessage,
  EditResult,
  MessageAddress,
  PageData,
  PageUpdate,
  SimilarTranslation,
} from '../protocol.js';
import { conflictView } from './conflict.js';
import { post, send } from './connection.js';
import { button, h, panel } from './dom.js';
import { KEYS, pressedKeys, shortcutAttributes } from './editor-keys.js';
import { Fields, problemLines } from './fields.js';
import { similarList } from './similar-list.js';
import { revealFirstChange, sourcePane } from './source-pane.js';

export type Page = NonNullable<PageData['page']>;

export interface EditorOptions {
  token: string;
  /** The version of the site that the page shows. */
  version: string;
  /** Where the message is in the list being worked through, such as "3 of 20". */
  position: string | undefined;
  onClose(): void;
  onSkip(): void;
  onSaved(goesToNext: boolean, update: PageUpdate | undefined): void;
}

const TYPING_PAUSE_MILLISECONDS = 120;
/** A source of more characters than this stands beside its field, if the window is wide enough. */
const LONGEST_SHORT_SOURCE = 140;

/** The panel in which one message is translated. */
export class Editor {
  readonly element: HTMLElement;
  /** Set while a save waits for its answer. */
  isSaving = false;
  private readonly fields: Fields;
  private readonly sourcePane: HTMLElement;
  private readonly generalProblems = h('div', { role: 'alert' });
  private readonly conflict = h('div', { role: 'alert' });
  private readonly shortcuts = new Map<string, HTMLButtonElement>();
  private readonly keepButton: HTMLButtonElement | undefined;
  /** Identifies the version of the entry that this edit started from, so that the server can detect a conflict. */
  private base: string;
  private onDisk: string[];
  private timer: number | undefined;
  /** Numbers the requests, so that a late answer to an older check is ignored. */
  private requests = 0;

  constructor(
    private readonly page: Page,
    readonly message: EditableMessage,
    private readonly options: EditorOptions,
  ) {
    const { source, status } = message;
    this.base = message.base;
    this.onDisk = message.fields.map(({ text }) => text);
    this.fields = new Fields(page, message, () => this.checkSoon());
    this.sourcePane = sourcePane(message, page.sourceLocale);
    if (status === 'fuzzy' && this.onDisk.some(Boolean))
      this.keepButton = this.action('Keep as it is', KEYS.keep, 'Accept it unchanged, and go on', () =>
        this.save(true),
      );

    const fieldPane = h('div', { class: 'pane' }, ...this.fields.elements, this.generalProblems, this.conflict);
    this.element = panel(
      'Translate',
      () => options.onClose(),
      h('span', { class: 'state' }, h('span', { class: `badge ${status}` }, status), options.position),
      h('div', { class: 'panes' }, this.sourcePane, fieldPane),
      h('div', { class: 'actions' }, this.createInserts(), this.createFooter()),
    );
    if (source.join('').length > LONGEST_SHORT_SOURCE) {
      this.element.classList.add('long');
      // A cursor at the end would scroll the start of the text out of sight.
      this.fields.moveCursorToStart();
    }
    this.element.addEventListener('keydown', (event) => {
      const target = event.isComposing ? undefined : this.shortcuts.get(pressedKeys(event));
      if (target) event.preventDefault();
      // A key that is held down must not accept one message after another, unread.
      if (!event.repeat) target?.click();
    });
    this.checkSoon();
    void this.showSimilar(fieldPane);
  }

  /**
   * Whether there are unsaved changes. A textarea turns every line break into LF, so the comparison does too.
   */
  get isDirty(): boolean {
    return this.fields.values.some((value, index) => value !== this.onDisk[index]?.replace(/\r\n?/g, '\n'));
  }

  focus(): void {
    revealFirstChange(this.sourcePane);
    this.fields.focus();
  }

  private get address(): MessageAddress {
    return { file: this.page.file, locale: this.page.locale, key: this.message.key };
  }

  private get edit(): Edit {
    return { ...this.address, forms: this.fields.values, base: this.base, version: this.options.version };
  }

  private action(label: string, keys: string, purpose: string, act: () => unknown): HTMLButtonElement {
    const element = button(label, () => void act(), shortcutAttributes(keys, purpose));
    this.shortcuts.set(keys, element);
    return element;
  }

  private createInserts(): HTMLElement {
    const chips = this.message.inserts.map((insert) =>
      button(insert.after ? `${insert.before}…${insert.after}` : insert.before, () => this.fields.insert(insert), {
        class: 'chip',
      }),
    );
    const copy = this.action('Copy source', KEYS.copySource, 'Replace the text with the source', () =>
      this.fields.copySource(),
    );
    copy.classList.add('small');
    return h(
      'div',
      { class: 'chips inserts', role: 'group', 'aria-label': 'Insert' },
      copy,
      chips.length > 0 && h('span', { class: 'caption' }, 'Insert'),
      ...chips,
    );
  }

  private createFooter(): HTMLElement {
    const saveAndNext = this.action('Save and next', KEYS.saveAndNext, 'Save, and go on', () => this.save(true));
    saveAndNext.classList.add('primary');
    return h(
      'footer',
      {},
      button('Cancel', () => this.options.onClose(), { class: 'cancel' }),
      this.action('Skip', KEYS.skip, 'Go on without saving', () => this.options.onSkip()),
      this.keepButton,
      this.action('Save', KEYS.save, 'Save, and close', () => this.save(false)),
      saveAndNext,
    );
  }

  private async showSimilar(fieldPane: HTMLElement): Promise<void> {
    const answer = await post<SimilarTranslation[]>('similar', this.address, this.options.token);
    // If the server cannot be reached, the check of the text says so.
    if (typeof answer === 'string') return;
    const similar = answer.filter(({ forms }) => forms[0] !== this.onDisk[0]);
    if (similar.length === 0) return;
    const list = similarList(similar, this.page, (forms) => this.fields.fill(forms));
    list.toggleAttribute('open', !this.onDisk.some(Boolean));
    fieldPane.append(list);
    this.element.dispatchEvent(new Event('grow'));
  }

  private checkSoon(): void {
    if (this.keepButton) this.keepButton.disabled = this.isDirty;
    clearTimeout(this.timer);
    const request = ++this.requests;
    this.timer = window.setTimeout(() => {
      void send('check', this.edit, this.options.token).then(
        (verdict) => request === this.requests && this.showProblems(verdict),
      );
    }, TYPING_PAUSE_MILLISECONDS);
  }

  private async save(goesToNext: boolean): Promise<void> {
    if (this.isSaving) return;
    clearTimeout(this.timer);
    this.requests++;
    this.setSaving(true);
    const verdict = await send('save', this.edit, this.options.token);
    this.setSaving(false);
    this.showProblems(verdict);
    const refusal = verdict.problems.find(({ severity }) => severity === 'error');
    if (verdict.conflict) this.showConflict(verdict.conflict);
    else if (refusal) this.fields.revealProblems(refusal.field ?? 0);
    else this.options.onSaved(goesToNext, verdict.update);
  }

  /** The editor closes when the answer comes, so anything typed until then would be lost. */
  private setSaving(isSaving: boolean): void {
    this.isSaving = isSaving;
    this.fields.setReadOnly(isSaving);
    this.element.classList.toggle('saving', isSaving);
  }

  private showProblems({ problems }: EditResult): void {
    this.generalProblems.replaceChildren(...problemLines(problems, undefined));
    this.generalProblems.firstElementChild?.scrollIntoView({ block: 'nearest' });
    this.fields.showProblems(problems);
  }

  /** Neither the text on disk nor the translator's own is overwritten until the translator chooses. */
  private showConflict({ forms, base }: NonNullable<EditResult['conflict']>): void {
    const choose = (takesTheirs: boolean): void => {
      this.base = base;
      this.onDisk = forms;
      this.conflict.replaceChildren();
      if (!takesTheirs) return void this.save(false);
      this.fields.fill(forms);
      this.checkSoon();
    };
    const view = conflictView(this.page, this.message, { theirs: forms, mine: this.fields.values }, choose);
    this.conflict.replaceChildren(view);
    view.querySelector('strong')?.focus();
    view.scrollIntoView({ block: 'nearest' });
  }
}
