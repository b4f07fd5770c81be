const ATTRIBUTES = String.raw`(?:\s(?:[^<>"']|"[^"]*"|'[^']*')*)?/?`;

/** One of our tags, as an author types it. */
export const TAG = String.raw`</?(?:l10n[:-][\w-]+|translate|i18n|get-text)${ATTRIBUTES}>`;

/** One of our tags, as a template engine escapes it. */
export const ESCAPED_TAG = String.raw`&lt;/?l10n[:-][\w-]+(?:\s.*?)?/?&gt;`;

export const MARKER = String.raw`<\^[^<>^\n]+\^>|\{\^[^<>^\n]+\^\}`;
