import type { Placeholder } from '../../message/message.js';
import { findPlaceholder, placeholderName } from '../../message/placeholders.js';

/** The numbers tried so far for one name: 1 for `%name%`, 2 for `%name2%`, and so on. */
interface Numbering {
  last: number;
  /** All markers share the key `undefined`, because markers of one name give the same text. */
  byValue: Map<string | undefined, number>;
}

const valueKey = ({ value }: Placeholder): string | undefined => (typeof value === 'string' ? value : undefined);

/** Gathers the placeholders of one phrase: those that it inherits, and those of the marks inside it. */
export class PhrasePlaceholders {
  private readonly added = new Map<string, Placeholder>();
  private readonly numberings = new Map<string, Numbering>();

  constructor(private readonly inherited: readonly Placeholder[]) {}

  all(): readonly Placeholder[] {
    return this.added.size === 0 ? this.inherited : [...this.inherited, ...this.added.values()];
  }

  /**
   * Returns the placeholder as the id writes it. Two marks in one sentence may give one name different values, and the
   * second `%name%` then becomes `%name2%`.
   */
  add(typed: Placeholder): Placeholder {
    const name = placeholderName(typed.token);
    const numbering: Numbering = this.numberings.get(name) ?? { last: 0, byValue: new Map() };
    this.numberings.set(name, numbering);
    const withNumber = (number: number): Placeholder =>
      number === 1 ? typed : { ...typed, token: `${typed.token.slice(0, -1)}${number}%` };
    for (;;) {
      const number = numbering.byValue.get(valueKey(typed));
      if (number !== undefined) return withNumber(number);
      const value = valueKey(this.findOrAdd(withNumber(++numbering.last)));
      if (!numbering.byValue.has(value)) numbering.byValue.set(value, numbering.last);
    }
  }

  private findOrAdd(placeholder: Placeholder): Placeholder {
    const name = placeholderName(placeholder.token);
    const known = findPlaceholder(this.inherited, name) ?? this.added.get(name);
    if (!known) this.added.set(name, placeholder);
    return known ?? placeholder;
  }
}
