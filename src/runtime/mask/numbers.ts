// Lets the translation of "3 cups" serve for "4 cups".

const NUMBER = /(?:\B-)?\d+(?:[.,\u00a0\u202f]\d+)*/g;

export const numbersIn = (text: string): string[] => text.match(NUMBER) ?? [];
export const withoutNumbers = (text: string): string => text.replace(NUMBER, '0');

const digitsOf = (number: string): string => number.replace(/\D/g, '');
const separatorsOf = (number: string): string[] => number.match(/[^\d-]/g) ?? [];

/**
 * Puts new numbers in the texts of a translation. `old` are the numbers of the source that it was made for, and `now`
 * are those of the source as it stands. Returns `undefined` if a number has changed that the translation does not show.
 */
export function withNumbers(texts: string[], old: string[], now: string[]): string[] | undefined {
  const used = new Set<number>();
  const changed = texts.map((text) =>
    text.replace(NUMBER, (shown) => {
      // A number that the source has twice is taken in order.
      const equal = old.flatMap((number, index) => (digitsOf(number) === digitsOf(shown) ? index : []));
      const index = equal.find((each) => !used.has(each)) ?? equal[0] ?? -1;
      used.add(index);
      const [before, after] = [old[index], now[index]];
      if (!before || !after || before === after) return shown;
      // If 1,000 became 1.000 or 4.5 became 4,5, then the new number gets those separators too.
      const [from, to] = [separatorsOf(before), separatorsOf(shown)];
      const isSwapped = from[0] !== to[0] && to.length > 0;
      return after.replace(
        /[.,]/g,
        (mark) => to[from.indexOf(mark)] ?? (isSwapped ? (mark === ',' ? '.' : ',') : mark),
      );
    }),
  );
  return old.every((number, index) => number === now[index] || used.has(index)) ? changed : undefined;
}
