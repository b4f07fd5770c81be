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
