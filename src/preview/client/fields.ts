import type { EditableMessage, Insert, Problem } from '../protocol.js';
import { h } from './dom.js';
import type { Page } from './editor.js';
import { messageText } from './message-text.js';
import { hasTokens } from './tokens.js';

export function countsLabel(counts: readonly number[]): string {
  // A plural form that only fractions use has no example counts.
  return counts.length === 0 ? 'For others' : `For ${counts.join(', ')}${counts.length > 3 ? '…' : ''}`;
}

export function problemLines(problems: readonly Problem[], field: number | undefined): HTMLElement[] {
  return problems
    .filter((problem) => problem.field === field)
    .map(({ severity, text }) => h('p', { class: `problem ${severity}` }, text));
}

/** Replaces a field's selection in a way that Ctrl+Z can undo. */
function replaceSelection(field: HTMLTextAreaElement, text: string): void {
  if (field.readOnly) return;
  field.focus();
  // No newer API adds to a field's undo history.
  if (document.execCommand('insertText', false, text)) return;
  field.setRangeText(text, field.selectionStart, field.selectionEnd, 'end');
  field.dispatchEvent(new Event('input'));
}

/** The text fields of the editor: one, or one for each plural form. */
export class Fields {
  readonly elements: HTMLElement[];
  private readonly inputs: HTMLTextAreaElement[];
  private readonly problemLists: HTMLElement[];
  /** A textarea jumbles tags and placeholders in right-to-left text, so each field has a readable copy below it. */
  private readonly rtlPreviews: HTMLElement[];
  /** The index of the field that had the focus last. */
  private current = 0;

  constructor(
    private readonly page: Page,
    private readonly message: EditableMessage,
    onInput: () => void,
  ) {
    this.rtlPreviews = message.fields.map(() => h('div', { class: 'reading', 'aria-hidden': 'true' }));
    this.problemLists = message.fields.map((_, index) => h('div', { id: `problems-${index}`, 'aria-live': 'polite' }));
    this.inputs = message.fields.map(({ text }, index) => {
      const field = h('textarea', {
        id: `field-${index}`,
        lang: page.locale,
        dir: page.direction,
        rows: '1',
        'aria-describedby': `problems-${index} source`,
      });
      field.value = text;
      field.addEventListener('input', () => {
        this.showRtlPreviews();
        onInput();
      });
      field.addEventListener('focus', () => (this.current = index));
      return field;
    });
    const name = page.versions.find(({ locale }) => locale === page.locale)?.name ?? page.locale;
    this.elements = message.fields.map(({ counts }, index) =>
      h(
        'div',
        { class: counts ? 'field form' : 'field' },
        h('label', { class: 'caption', for: `field-${index}` }, counts ? countsLabel(counts) : name),
        h('div', {}, this.inputs[index], this.problemLists[index], this.rtlPreviews[index]),
      ),
    );
    this.showRtlPreviews();
  }

  get values(): string[] {
    return this.inputs.map(({ value }) => value);
  }

  focus(index = this.current): void {
    this.inputs[index]?.focus();
  }

  moveCursorToStart(): void {
    for (const field of this.inputs) field.setSelectionRange(0, 0);
  }

  revealProblems(index: number): void {
    this.focus(index);
    this.problemLists[index]?.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }

  setReadOnly(isReadOnly: boolean): void {
    for (const field of this.inputs) field.readOnly = isReadOnly;
  }

  fill(forms: readonly string[]): void {
    this.inputs.forEach((field, index) => {
      field.select();
      replaceSelection(field, forms[index] ?? '');
    });
    this.focus(0);
  }

  /** Puts the source in the current field. Of a plural, only a form that is for 1 alone gets the singular. */
  copySource(): void {
    const field = this.inputs[this.current];
    if (!field) return;
    const [singular = '', plural = singular] = this.message.source;
    field.select();
    replaceSelection(field, this.message.fields[this.current]?.counts?.join() === '1' ? singular : plural);
  }

  insert({ before, after }: Insert): void {
    const field = this.inputs[this.current];
    if (!field) return;
    const { selectionStart: start, selectionEnd: end } = field;
    const inner = after ? field.value.slice(start, end) : '';
    replaceSelection(field, before + inner + after);
    if (after && !inner) field.setSelectionRange(start + before.length, start + before.length);
  }

  showProblems(problems: readonly Problem[]): void {
    this.inputs.forEach((field, index) => {
      this.problemLists[index]?.replaceChildren(...problemLines(problems, index));
      field.setAttribute(
        'aria-invalid',
        String(problems.some((problem) => problem.field === index && problem.severity === 'error')),
      );
    });
  }

  private showRtlPreviews(): void {
    const { locale, direction } = this.page;
    if (direction !== 'rtl') return;
    this.inputs.forEach(({ value }, index) =>
      this.rtlPreviews[index]?.replaceChildren(hasTokens(value) ? messageText(value, locale, direction) : ''),
    );
  }
}
