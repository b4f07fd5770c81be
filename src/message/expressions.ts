/** What opens and closes an expression that a framework evaluates in the browser, such as `{{` and `}}`. */
export type Delimiters = readonly [open: string, close: string];

/** Splits text so that expressions are at the odd indexes: `Hi {{ a }}!` gives `['Hi ', '{{ a }}', '!']`. */
export function splitExpressions(text: string, [open, close]: Delimiters): string[] {
  const pieces: string[] = [];
  let position = 0;
  for (;;) {
    const start = text.indexOf(open, position);
    const end = start < 0 ? -1 : text.indexOf(close, start + open.length);
    if (end < 0) return [...pieces, text.slice(position)];
    pieces.push(text.slice(position, start), text.slice(start, end + close.length));
    position = end + close.length;
  }
}

export function withoutExpressions(text: string, delimiters: Delimiters): string {
  if (!text.includes(delimiters[0])) return text;
  return splitExpressions(text, delimiters)
    .filter((_, index) => index % 2 === 0)
    .join(' ');
}

/**
 * The first expression in `text` that `source` does not have, or `undefined`. A framework would run it, so a translator
 * could put code in the page. An unclosed `{{` counts too, unless the source also has one.
 */
export function foreignExpression(text: string, source: string, delimiters: Delimiters): string | undefined {
  const withoutSpace = (piece: string): string => piece.replace(/\s+/g, '');
  const known = new Set(splitExpressions(source, delimiters).map(withoutSpace));
  const [open] = delimiters;
  const sourceHasUnclosed = withoutExpressions(source, delimiters).includes(open);
  return splitExpressions(text, delimiters).find((piece, index) =>
    index % 2 === 1 ? !known.has(withoutSpace(piece)) : piece.includes(open) && !sourceHasUnclosed,
  );
}

/** The start of `{{ n }}`, `{% … %}`, `<%= n %>`, `<?= $n ?>`, `${n}`, `#{n}` or `{n}`. */
const TEMPLATE_SYNTAX = /\{|<[%?]/;

/** Whether an attribute's value is filled in later, by a template engine or a framework. */
export function isTemplateExpression(value: string | undefined, [open]: Delimiters): boolean {
  return value !== undefined && (TEMPLATE_SYNTAX.test(value) || (open !== '' && value.includes(open)));
}
