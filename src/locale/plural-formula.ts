import { type Formula, OPERATORS } from '../runtime/plural.js';

/** Lowest precedence first. */
const OPERATORS_BY_PRECEDENCE = [['||'], ['&&'], ['==', '!='], ['<', '<=', '>', '>='], ['+', '-'], ['*', '/', '%']];
/** Keeps the recursive parser from overflowing the stack. No language needs nearly this many. */
const MAX_TOKENS = 1000;

function operation(operator: string, ...operands: (Formula | undefined)[]): Formula | undefined {
  return operands.every((operand) => operand !== undefined) ? [OPERATORS.indexOf(operator), ...operands] : undefined;
}

/** Parses gettext's subset of C expressions, such as `n != 1`. Returns `undefined` for any other text. */
export function parseFormula(source: string): Formula | undefined {
  const tokens = source.match(/\d+|[<>=!]=|&&|\|\||\S/g) ?? [];
  if (tokens.length > MAX_TOKENS) return undefined;
  let position = 0;

  function take(token: string): boolean {
    if (tokens[position] !== token) return false;
    position++;
    return true;
  }

  function conditional(): Formula | undefined {
    const test = binary(0);
    return take('?') ? operation('?', test, conditional(), take(':') ? conditional() : undefined) : test;
  }

  /** Reads operators that bind at least as tightly as those of `level`. */
  function binary(level: number): Formula | undefined {
    let formula = operand();
    for (;;) {
      const operator = tokens[position] ?? '';
      const precedence = OPERATORS_BY_PRECEDENCE.findIndex((operators) => operators.includes(operator));
      if (precedence < level) return formula;
      position++;
      formula = operation(operator, formula, binary(precedence + 1));
    }
  }

  function operand(): Formula | undefined {
    if (take('n')) return 'n';
    if (take('!')) return operation('==', operand(), 0);
    if (take('(')) {
      const inner = conditional();
      return take(')') ? inner : undefined;
    }
    const value = Number(tokens[position++]);
    return Number.isInteger(value) ? value : undefined;
  }

  const formula = conditional();
  return position === tokens.length ? formula : undefined;
}
