export type Formula = (n: number) => number;

type Operation = (left: number, right: number) => number;

const LOOSEST_FIRST: readonly Readonly<Record<string, Operation>>[] = [
  { '||': (a, b) => Number(a !== 0 || b !== 0) },
  { '&&': (a, b) => Number(a !== 0 && b !== 0) },
  { '==': (a, b) => Number(a === b), '!=': (a, b) => Number(a !== b) },
  {
    '<': (a, b) => Number(a < b),
    '<=': (a, b) => Number(a <= b),
    '>': (a, b) => Number(a > b),
    '>=': (a, b) => Number(a >= b),
  },
  // gettext computes with unsigned 64-bit numbers, so a difference wraps around.
  { '+': (a, b) => a + b, '-': (a, b) => (a < b ? 2 ** 64 - (b - a) : a - b) },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b },
];

/** Parses gettext's subset of C expressions. Returns nothing for any other text. */
export function parseFormula(source: string): Formula | undefined {
  const tokens = source.match(/\d+|[<>=!]=|&&|\|\||\S/g) ?? [];
  let position = 0;

  function take(token: string): boolean {
    if (tokens[position] !== token) return false;
    position++;
    return true;
  }

  function conditional(): Formula | undefined {
    const test = binary(0);
    if (!test || !take('?')) return test;
    const whenTrue = conditional();
    const whenFalse = whenTrue && take(':') ? conditional() : undefined;
    return whenTrue && whenFalse && ((n) => (test(n) === 0 ? whenFalse(n) : whenTrue(n)));
  }

  function binary(level: number): Formula | undefined {
    const operations = LOOSEST_FIRST[level];
    if (!operations) return operand();
    let formula = binary(level + 1);
    for (;;) {
      const left = formula;
      const operation = operations[tokens[position] ?? ''];
      if (!left || !operation) return left;
      position++;
      const right = binary(level + 1);
      formula = right && ((n) => operation(left(n), right(n)));
    }
  }

  function operand(): Formula | undefined {
    if (take('n')) return (n) => n;
    if (take('!')) {
      const inner = operand();
      return inner && ((n) => Number(inner(n) === 0));
    }
    if (take('(')) {
      const inner = conditional();
      return take(')') ? inner : undefined;
    }
    const value = Number(tokens[position++]);
    return Number.isInteger(value) ? () => value : undefined;
  }

  try {
    const formula = conditional();
    return position === tokens.length ? formula : undefined;
  } catch (failure) {
    // More brackets than the call stack holds.
    if (failure instanceof RangeError) return undefined;
    throw failure;
  }
}
