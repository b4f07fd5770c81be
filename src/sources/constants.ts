import type { Node } from '@babel/types';

/** Strips parentheses and type syntax from an expression: `('a' as string)` gives `'a'`. */
export function unwrap(node: Node): Node {
  const isWrapper =
    node.type === 'ParenthesizedExpression' ||
    node.type === 'TSAsExpression' ||
    node.type === 'TSSatisfiesExpression' ||
    node.type === 'TSNonNullExpression' ||
    node.type === 'TSTypeAssertion' ||
    node.type === 'TypeCastExpression';
  return isWrapper ? unwrap(node.expression) : node;
}

/** The value of a string, a template literal without `${}`, or a sum of those. `undefined` for anything else. */
export function constantText(expression: Node | undefined): string | undefined {
  const node = expression && unwrap(expression);
  if (node?.type === 'StringLiteral') return node.value;
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  if (node?.type !== 'BinaryExpression' || node.operator !== '+') return undefined;
  const [left, right] = [constantText(node.left), constantText(node.right)];
  return left === undefined || right === undefined ? undefined : left + right;
}

const MAX_TEXTS = 1000;

/**
 * Every constant text that an expression can give: `(a ? 'x' : 'y') + '!'` gives `x!` and `y!`. Returns `undefined` if
 * there are too many combinations.
 */
export function possibleTexts(expression: Node): string[] | undefined {
  const node = unwrap(expression);
  const isChoice = node.type === 'ConditionalExpression' || node.type === 'LogicalExpression';
  if (!isChoice && !(node.type === 'BinaryExpression' && node.operator === '+')) {
    return [node.type === 'NumericLiteral' ? String(node.value) : (constantText(node) ?? [])].flat();
  }
  const [left, right] = (
    node.type === 'ConditionalExpression' ? [node.consequent, node.alternate] : [node.left, node.right]
  ).map(possibleTexts);
  if (!left || !right || (!isChoice && left.length * right.length > MAX_TEXTS)) return undefined;
  if (node.type === 'LogicalExpression' && node.operator === '&&') return right;
  return isChoice ? [...left, ...right] : left.flatMap((start) => right.map((end) => start + end));
}
