import type { Node } from '@babel/types';

/** An expression without the brackets and the type syntax around it. */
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

/** The text of a literal, a plain template literal, or their concatenation. */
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

/** Every text that an expression of constants, `+`, `||` and ternaries can give. Nothing if there are too many. */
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
