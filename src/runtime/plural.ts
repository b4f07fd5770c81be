/** A plural formula as data: a number, the count `n`, or an index into `OPERATORS` followed by the operands. */
export type Formula = number | 'n' | [number, ...Formula[]];

/** A formula as TypeScript sees it in an imported JSON file, where it infers no tuples. */
export type StoredFormula = number | string | readonly StoredFormula[];

/** Compiled tables store the indexes, so the order is fixed. */
export const OPERATORS = ['?', '||', '&&', '==', '!=', '<', '<=', '>', '>=', '+', '-', '*', '/', '%'];

export function evaluate(formula: StoredFormula, n: number): number {
  if (typeof formula !== 'object') return formula === 'n' ? n : Number(formula);
  const [operator, ...operands] = formula;
  const [a = 0, b = 0, c] = operands.map((operand) => evaluate(operand, n));
  // gettext computes with unsigned 64-bit numbers, so a difference wraps around.
  const difference = a - b + (a < b ? 2 ** 64 : 0);
  // Lists every operator's result in the order of `OPERATORS`, and picks one. This keeps the browser's download small.
  // prettier-ignore
  return Number([a ? b : c, !!(a || b), !!(a && b), a === b, a !== b, a < b, a <= b, a > b, a >= b, a + b, difference, a * b, Math.trunc(a / b), a % b][Number(operator)]);
}

/**
 * The index of the form for a count. A gettext formula knows only whole numbers, so a fraction takes the form of a whole
 * number that the language treats alike: French treats 1.5 as it does 1.
 */
export function formFor(formula: StoredFormula, forms: number, count: number, locale: string): number {
  const n = Math.abs(count);
  if (!(n % 1)) return evaluate(formula, n);
  const rules = new Intl.PluralRules([locale, 'en']);
  const unused = new Set(Array(forms).keys());
  for (let whole = 1; whole <= 100; whole++) {
    if (rules.select(whole) === rules.select(n)) return evaluate(formula, whole);
    unused.delete(evaluate(formula, whole));
  }
  // In Russian or Czech, fractions have a form of their own. If the catalog lacks it, the form for 2 is the closest.
  return [...unused][0] ?? evaluate(formula, 2);
}
