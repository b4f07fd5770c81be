import { parse, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type { CallExpression, Comment, File, Node, OptionalCallExpression } from '@babel/types';
import type { ArgumentRole } from '../config/options.js';
import type { Settings } from '../config/settings.js';
import type { PlainFields } from '../message/message.js';
import { escapeRegExp } from '../text/patterns.js';
import { constantText, unwrap } from './constants.js';
import type { SourceText } from './source-text.js';

type Call = CallExpression | OptionalCallExpression;
/** The meaning of each argument of a translating function, in order. `null` is one that we ignore, such as a count. */
type Signature = readonly (ArgumentRole | null)[];

const METHODS: Readonly<Record<string, Signature>> = {
  t: ['id'],
  tl: ['id'],
  x: ['context', 'id'],
  n: ['id', 'plural', null, 'context'],
};
const GETTEXT: Readonly<Record<string, Signature>> = {
  $gettext: ['id'],
  $ngettext: ['id', 'plural'],
  $pgettext: ['context', 'id'],
  $npgettext: ['context', 'id', 'plural'],
};

/** easygettext also extracts calls of these, so we do with the `raw` option. */
const SHORTHANDS: Readonly<Record<string, Signature>> = { _: ['id'], $t: ['id'] };

function signaturesOf({ instances, functions, raw }: Settings): Map<string, Signature> {
  const methods = instances.flatMap((instance) =>
    Object.entries(METHODS).map(([method, roles]) => [`${instance}.${method}`, roles] as const),
  );
  return new Map([...methods, ...Object.entries({ ...GETTEXT, ...(raw && SHORTHANDS), ...functions })]);
}

/** A quick test, without parsing, of whether code may call one of the translating functions. */
export function mayHaveCalls({ text, settings }: SourceText): boolean {
  const names = ['i18n', ...signaturesOf(settings).keys()].map((name) =>
    name
      .split('.')
      .map(escapeRegExp)
      .join(String.raw`\s*[?!]?\.\s*`),
  );
  return new RegExp(String.raw`(?<![\w$])(?:${names.join('|')})\s*(?:\?\.)?\(`).test(text);
}

export function isParsable(text: string, language: string): boolean {
  return !('reason' in parseScript(text, language));
}

/** Finds the messages of a script, and returns its tree if it parses. `language` is a file extension. */
export function scanScript(source: SourceText, language: string): File | undefined {
  const parsed = parseScript(source.text, language);
  if ('reason' in parsed) {
    source.syntaxError(parsed.reason, parsed.offset);
    return undefined;
  }
  scanCalls(source, parsed);
  return parsed;
}

/** Finds the calls in a template's expression or event handler, which may use syntax that JavaScript lacks. */
export function scanSnippet(source: SourceText): void {
  if (!mayHaveCalls(source)) return;
  // If the code does not parse as it is, drop the `item in` of a v-for, and add parentheses for an object literal.
  const withoutLoopVariables = source.text.replace(/^[\s\w$,(){}[\]]+\s(?:in|of)\s/, '');
  for (const code of [source.text, `(${withoutLoopVariables})`]) {
    const parsed = parseScript(code, 'ts');
    if ('reason' in parsed) continue;
    scanCalls(code === source.text ? source : source.derive(code), parsed);
    return;
  }
  source.warn('dynamic-message', 'This is not JavaScript, so its calls are not extracted. Move them to a script.', 0);
}

function scanCalls(source: SourceText, file: File): void {
  const signatures = signaturesOf(source.settings);
  const calls = nodesOf(file)
    .filter((node) => node.type === 'CallExpression' || node.type === 'OptionalCallExpression')
    .sort((a, b) => (a.start ?? 0) - (b.start ?? 0));
  const notes = translatorNotes(file.comments ?? [], source.text).reverse();
  for (const call of calls) {
    const name = calleeName(call.callee);
    // A function is also recognized when it is called as a method, as in this.$gettext().
    const signature = signatures.get(name) ?? signatures.get(name.slice(name.lastIndexOf('.') + 1));
    if (!signature && !/^(?:this\.)?i18n$/.test(name)) continue;
    // If its argument is not a constant string, `_` is more likely Lodash.
    if (signature === SHORTHANDS._ && constantText(call.arguments[0]) === undefined) continue;
    const start = call.start ?? 0;
    const comments: string[] = [];
    for (let note = notes.at(-1); note && note.end <= (call.arguments[0]?.start ?? start); note = notes.at(-1)) {
      notes.pop();
      // A translator's note belongs to the next message, unless a semicolon or a blank line comes between them.
      if (!/;|\n\s*\n/.test(source.text.slice(note.end, start))) comments.push(note.text);
    }
    const message = readCall(source, name, signature ? argumentsBySignature(call, signature) : argumentsOfI18n(call));
    if (message) source.recordMessage({ ...message, comment: comments.join('\n') }, start);
  }
}

function parseScript(code: string, language: string): File | { reason: string; offset: number } {
  const options: ParserOptions = {
    sourceType: 'unambiguous',
    allowReturnOutsideFunction: true,
    allowAwaitOutsideFunction: true,
    allowUndeclaredExports: true,
    attachComment: false,
  };
  const dialects: ParserPlugin[][] = /^[cm]?ts$/.test(language)
    ? [['typescript'], [['typescript', { dts: true }]]]
    : language === 'tsx'
      ? [['typescript', 'jsx']]
      : [['jsx'], ['jsx', 'flow']];
  let furthest = { reason: '', offset: -1 };
  for (const dialect of dialects) {
    for (const decorators of ['decorators-legacy', 'decorators'] as const) {
      try {
        return parse(code, {
          ...options,
          plugins: [...dialect, decorators, 'decoratorAutoAccessors', 'deprecatedImportAssert', 'exportDefaultFrom'],
        });
      } catch (failure) {
        if (!(failure instanceof Error)) throw failure;
        // If every dialect fails, the one that got furthest is most likely the file's own, so its error is reported.
        const offset = 'pos' in failure ? Number(failure.pos) : 0;
        if (offset > furthest.offset) furthest = { reason: failure.message, offset };
      }
    }
  }
  return furthest;
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value;
}

export function nodesOf({ program }: File): Node[] {
  const nodes: Node[] = [program];
  for (const node of nodes) for (const child of Object.values(node).flat()) if (isNode(child)) nodes.push(child);
  return nodes;
}

/** The dotted name of what is called, such as `this.l10n.t`. A part with no name is `?`, so `get().t` gives `?.t`. */
function calleeName(callee: Node, depth = 0): string {
  const node = unwrap(callee);
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'ThisExpression') return 'this';
  if (node.type === 'PrivateName') return `#${node.id.name}`;
  if ((node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') || depth > 10) return '?';
  return `${calleeName(node.object, depth + 1)}.${node.computed ? (constantText(node.property) ?? '?') : calleeName(node.property)}`;
}

type Arguments = Partial<Record<ArgumentRole, Node>> & { call: Call };

function argumentsBySignature(call: Call, signature: Signature): Arguments {
  const result: Arguments = { call };
  signature.forEach((role, index) => role && call.arguments[index] && (result[role] = call.arguments[index]));
  return result;
}

/** Reads `i18n(singular, plural?, { context })`, whose second argument is either the plural or the options. */
function argumentsOfI18n(call: Call): Arguments {
  const [id, second, third] = call.arguments.map(unwrap);
  const hasPlural = third !== undefined || constantText(second) !== undefined;
  const options = hasPlural ? third : second;
  const context = (options?.type === 'ObjectExpression' ? options.properties : []).find(
    (property) =>
      property.type === 'ObjectProperty' && (constantText(property.key) ?? calleeName(property.key)) === 'context',
  );
  return {
    call,
    id,
    plural: hasPlural ? second : undefined,
    context: context?.type === 'ObjectProperty' ? context.value : undefined,
  };
}

function readCall(
  source: SourceText,
  name: string,
  { call, id = call, plural, context }: Arguments,
): PlainFields | undefined {
  const dynamic = [context, id, plural].find((node) => node && constantText(node) === undefined);
  // easygettext trims template literals in calls of its own functions, and our ids must match those.
  const trims = source.settings.raw && /(?:^|\.)(?:\$n?p?gettext|\$t|_)$/.test(name);
  const messageTextOf = (node: Node | undefined): string | undefined =>
    trims && node?.type === 'TemplateLiteral' ? constantText(node)?.trim() : constantText(node);
  if (!dynamic) return { id: messageTextOf(id) ?? '', plural: messageTextOf(plural), context: messageTextOf(context) };
  source.warn(
    'dynamic-message',
    `This argument of ${name} is not a constant text, so the message is not extracted. Write a literal with placeholders.`,
    dynamic.start ?? 0,
  );
  return undefined;
}

/** The `translators:` comments, each with the line comments that continue it. */
function translatorNotes(comments: readonly Comment[], code: string): { text: string; end: number }[] {
  const notes: { text: string; end: number }[] = [];
  for (const { type, value, start = 0, end = 0 } of comments) {
    const text = value.replace(/^[\t ]*\*+ ?/gm, '').trim();
    const last = notes.at(-1);
    if (/^translators:/i.test(text)) notes.push({ text: text.replace(/^translators:\s*/i, ''), end });
    else if (last && type === 'CommentLine' && /^\r?\n[\t ]*$/.test(code.slice(last.end, start))) {
      last.text += `\n${text}`;
      last.end = end;
    }
  }
  return notes;
}
