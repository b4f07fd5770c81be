import { type Formula, OPERATORS } from '../runtime/plural.js';

const LOOSEST_FIRST = [['||'], ['&&'], ['==', '!='], ['<', '<=', '>', '>='], ['+', '-'], ['*', '/', '%']];
/** Far more than any language needs, and far less than the call stack holds. */
const MOST_TOKENS = 1000;

function operation(operator: string, ...operands: (Formula | undefined)[]): Formula | undefined {
  return operands.every((operand) => operand !== undefined) ? [OPERATORS.indexOf(operator), ...operands] : undefined;
}

/** Parses gettext's subset of C expressions. Returns nothing for any other text. */
export function parseFormula(source: string): Formula | undefined {
  const tokens = source.match(/\d+|[<>=!]=|&&|\|\||\S/g) ?? [];
  if (tokens.length > MOST_TOKENS) return undefined;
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
      const own = LOOSEST_FIRST.findIndex((operators) => operators.includes(operator));
      if (own < level) return formula;
      position++;
      formula = operation(operator, formula, binary(own + 1));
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
