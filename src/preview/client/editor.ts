import type { Edit, EditableMessage, Insert, PageData, EditResult } from '../protocol.js';
import { send } from './connection.js';
import { button, h, panel } from './dom.js';
import { hasTokens, messageText } from './message-text.js';

export type Page = NonNullable<PageData['page']>;

export interface EditorEvents {
  onClose(): void;
  onSaved(goesToNext: boolean): void;
}

const TYPING_PAUSE_MILLISECONDS = 120;

function countsLabel(counts: readonly number[]): string {
  // A plural form that only fractions use has no example counts.
  return counts.length === 0 ? 'For others' : `For ${counts.join(', ')}${counts.length > 3 ? '…' : ''}`;
}

/** The panel in which one message is translated. */
export class Editor {
  readonly element: HTMLElement;
  private readonly fields: HTMLTextAreaElement[];
  private readonly problemLists: HTMLElement[];
  /** A textarea jumbles tags and placeholders in right-to-left text, so each field has a readable copy below it. */
  private readonly rtlPreviews: HTMLElement[];
  private readonly generalProblems = h('div', { role: 'alert' });
  private readonly conflict = h('div', { role: 'alert' });
  private readonly saveButton = button('Save', () => void this.save(false), { title: 'Ctrl+Enter' });
  private lastField: HTMLTextAreaElement | undefined;
  /** Identifies the version of the entry that this edit started from, so that the server can detect a conflict. */
  private base: string;
  private onDisk: string[];
  private timer: number | undefined;
  /** Numbers the requests, so that a late answer to an older check is ignored. */
  private requests = 0;
  private isSaving = false;

  constructor(
    private readonly page: Page,
    readonly message: EditableMessage,
    private readonly token: string,
    private readonly events: EditorEvents,
  ) {
    const { context, source, notes, previous, status, inserts } = message;
    this.base = message.base;
    this.onDisk = message.fields.map(({ text }) => text);
    this.rtlPreviews = message.fields.map(() => h('div', { class: 'reading', 'aria-hidden': 'true' }));
    this.problemLists = message.fields.map((_, index) => h('div', { id: `problems-${index}`, 'aria-live': 'polite' }));
    this.fields = message.fields.map(({ text }, index) => {
      const field = h('textarea', {
        id: `field-${index}`,
        lang: page.locale,
        dir: page.direction,
        rows: '1',
        'aria-describedby': `problems-${index}`,
      });
      field.value = text;
      field.addEventListener('input', () => this.checkSoon());
      field.addEventListener('focus', () => (this.lastField = field));
      return field;
    });
    const name = page.versions.find(({ locale }) => locale === page.locale)?.name ?? page.locale;
    const labelled = message.fields.map(({ counts }, index) =>
      h(
        'div',
        { class: counts ? 'field form' : 'field' },
        h('label', { class: 'caption', for: `field-${index}` }, counts ? countsLabel(counts) : name),
        h('div', {}, this.fields[index], this.rtlPreviews[index], this.problemLists[index]),
      ),
    );
    const chips = inserts.map((insert) =>
      button(insert.after ? `${insert.before}…${insert.after}` : insert.before, () => this.insert(insert), {
        class: 'chip',
      }),
    );

    this.element = panel(
      'Translate',
      () => events.onClose(),
      h('span', { class: `badge ${status}` }, status),
      h(
        'div',
        { class: 'content' },
        h('span', { class: 'caption' }, 'Source', context && h('span', { class: 'context' }, `Context: ${context}`)),
        ...source.map((text) => messageText(text, page.sourceLocale)),
        previous !== undefined &&
          h(
            'div',
            { class: 'previous' },
            h('span', { class: 'caption' }, 'Translated when the source was'),
            messageText(previous, page.sourceLocale),
          ),
        notes.length > 0 && h('ul', { class: 'notes' }, ...notes.map((note) => h('li', { dir: 'auto' }, note))),
        ...labelled,
        this.generalProblems,
        this.conflict,
      ),
      chips.length > 0 &&
        h(
          'div',
          { class: 'chips inserts', role: 'group', 'aria-label': 'Insert' },
          h('span', { class: 'caption' }, 'Insert'),
          ...chips,
        ),
      h(
        'footer',
        {},
        button('Cancel', () => events.onClose()),
        this.saveButton,
        button('Save and next', () => void this.save(true), { class: 'primary', title: 'Ctrl+Shift+Enter' }),
      ),
    );
    this.element.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      void this.save(event.shiftKey);
    });
    this.checkSoon();
  }

  /**
   * Whether there are unsaved changes. A textarea turns every line break into LF, so the comparison does too.
   */
  get isDirty(): boolean {
    return this.fields.some((field, index) => field.value !== this.onDisk[index]?.replace(/\r\n?/g, '\n'));
  }

  focus(): void {
    (this.lastField ?? this.fields[0])?.focus();
  }

  private get edit(): Edit {
    const { file, locale } = this.page;
    return { file, locale, key: this.message.key, forms: this.fields.map(({ value }) => value), base: this.base };
  }

  private insert({ before, after }: Insert): void {
    const field = this.lastField ?? this.fields[0];
    if (!field) return;
    const { selectionStart: start, selectionEnd: end } = field;
    const inner = after ? field.value.slice(start, end) : '';
    field.focus();
    field.setRangeText(before + inner + after, start, end, 'end');
    if (after && !inner) field.setSelectionRange(start + before.length, start + before.length);
    this.checkSoon();
  }

  private showRtlPreviews(): void {
    const { locale, direction } = this.page;
    if (direction !== 'rtl') return;
    this.fields.forEach(({ value }, index) =>
      this.rtlPreviews[index]?.replaceChildren(hasTokens(value) ? messageText(value, locale, direction) : ''),
    );
  }

  private checkSoon(): void {
    this.showRtlPreviews();
    clearTimeout(this.timer);
    const request = ++this.requests;
    this.timer = window.setTimeout(() => {
      void send('check', this.edit, this.token).then(
        (verdict) => request === this.requests && this.showProblems(verdict),
      );
    }, TYPING_PAUSE_MILLISECONDS);
  }

  private async save(goesToNext: boolean): Promise<void> {
    if (this.isSaving) return;
    clearTimeout(this.timer);
    this.requests++;
    this.isSaving = true;
    const verdict = await send('save', this.edit, this.token);
    this.isSaving = false;
    this.showProblems(verdict);
    const refusal = verdict.problems.find(({ severity }) => severity === 'error');
    if (verdict.conflict) this.showConflict(verdict.conflict);
    else if (refusal) this.fields[refusal.field ?? 0]?.focus();
    else this.events.onSaved(goesToNext);
  }

  private showProblems({ problems }: EditResult): void {
    const linesFor = (field: number | undefined): HTMLElement[] =>
      problems
        .filter((problem) => problem.field === field)
        .map(({ severity, text }) => h('p', { class: `problem ${severity}` }, text));
    this.generalProblems.replaceChildren(...linesFor(undefined));
    this.generalProblems.firstElementChild?.scrollIntoView({ block: 'nearest' });
    this.fields.forEach((field, index) => {
      this.problemLists[index]?.replaceChildren(...linesFor(index));
      field.setAttribute(
        'aria-invalid',
        String(problems.some((problem) => problem.field === index && problem.severity === 'error')),
      );
    });
  }

  /** Shows the text on disk beside the translator's own. Neither is overwritten until the translator chooses. */
  private showConflict({ forms, base }: NonNullable<EditResult['conflict']>): void {
    const texts = (caption: string, all: readonly string[]): HTMLElement[] => [
      h('span', { class: 'caption' }, caption),
      ...this.message.fields.map(({ counts }, index) =>
        h(
          'div',
          { class: counts && 'form' },
          counts && h('span', { class: 'caption' }, countsLabel(counts)),
          messageText(all[index] || '—', this.page.locale, this.page.direction),
        ),
      ),
    ];
    const choose = (takesTheirs: boolean): void => {
      this.base = base;
      this.onDisk = forms;
      this.conflict.replaceChildren();
      if (!takesTheirs) return void this.save(false);
      this.fields.forEach((field, index) => (field.value = forms[index] ?? ''));
      this.focus();
      this.checkSoon();
    };
    const choices = h(
      'div',
      { class: 'chips' },
      button('Take theirs', () => choose(true)),
      button('Save mine over it', () => choose(false)),
    );
    const heading = h('strong', { tabindex: '-1' }, 'Not saved: this entry changed on disk meanwhile.');
    this.conflict.replaceChildren(
      h('div', { class: 'conflict' }, heading, ...texts('On disk', forms), ...texts('Yours', this.edit.forms), choices),
    );
    heading.focus();
    this.conflict.scrollIntoView({ block: 'nearest' });
  }
}
