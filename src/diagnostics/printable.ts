/**
 * What a terminal or a log would act on: control characters, line breaks, characters that change the direction of
 * text, and the bracket of `##[`, which starts a command anywhere in a line of a GitHub Actions or Azure Pipelines log.
 */
const ACTIVE_CHARACTER = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]|(?<=##(?:vso)?)\[/giu;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Makes text safe to print within a line, with escapes such as `\u001b`. In a JSON string they keep its value. */
export function printable(text: string): string {
  return text.replace(ACTIVE_CHARACTER, unicodeEscape);
}

/** GitHub Actions takes a line that starts with `::` for a command, so this escapes the first colon of such a line. */
export function withoutWorkflowCommand(line: string): string {
  return line.replace(/^(\s*):(?=:)/, `$1${unicodeEscape(':')}`);
}
