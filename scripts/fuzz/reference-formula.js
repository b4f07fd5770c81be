// A second reading of plural formulas. Babel parses them, as JavaScript ranks these operators as C does, and the
// arithmetic is gettext's: unsigned, with 64 bits.
import { parseExpression } from '@babel/parser';

const OPERATIONS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

function compile(node) {
  const { type, operator } = node;
  if (type === 'Identifier' && node.name === 'n') return (n) => n;
  if (type === 'BigIntLiteral') return () => BigInt(node.value);
  const [a, b, c] = [node.argument, node.test, node.consequent, node.alternate, node.left, node.right]
    .filter(Boolean)
    .map(compile);
  if (type === 'ConditionalExpression') return (n) => (a(n) ? b(n) : c(n));
  if (operator === '!') return (n) => BigInt(!a(n));
  if (operator === '&&') return (n) => BigInt(Boolean(a(n) && b(n)));
  if (operator === '||') return (n) => BigInt(Boolean(a(n) || b(n)));
  if (type !== 'BinaryExpression' || !OPERATIONS[operator]) throw new SyntaxError(`gettext has no ${type}.`);
  return (n) => {
    const operands = [a(n), b(n)];
    // Our runtime has doubles. They can compare a difference that wrapped around with a small number, but do no more.
    const inexact = operands.filter((value) => value > Number.MAX_SAFE_INTEGER);
    if (inexact.length > (/[<>=]/.test(operator) ? 1 : 0)) throw new RangeError('A double cannot hold this number.');
    return BigInt.asUintN(64, BigInt(OPERATIONS[operator](...operands)));
  };
}

/** A function from a count to its form, or to `NaN` if it cannot be computed. `undefined` if it is no formula. */
export function referenceFormula(source) {
  if (!/^[n\d \t()?:!=<>&|+*/%-]+$/.test(source) || /\/[/*]|\dn/.test(source)) return undefined;
  let evaluate;
  try {
    evaluate = compile(parseExpression(source.replace(/\d+/g, (digits) => `${BigInt(digits)}n`)));
  } catch {
    return undefined;
  }
  return (n) => {
    try {
      return Number(evaluate(BigInt(n)));
    } catch {
      return NaN;
    }
  };
}
