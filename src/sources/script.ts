import { parse, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type { CallExpression, Comment, File, Node, OptionalCallExpression } from '@babel/types';
import type { ArgumentRole } from '../config/options.js';
import type { Settings } from '../config/settings.js';
import { constantText, unwrap } from './constants.js';
import type { PlainMessage, SourceText } from './source-text.js';

type Call = CallExpression | OptionalCallExpression;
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

function signaturesOf({ instances, functions }: Settings): Map<string, Signature> {
  const methods = instances.flatMap((instance) =>
    Object.entries(METHODS).map(([method, roles]) => [`${instance}.${method}`, roles] as const),
  );
  return new Map([...methods, ...Object.entries(GETTEXT), ...Object.entries(functions)]);
}

/** Whether some code names one of the translating functions at all. */
export function mayHaveCalls({ text, settings }: SourceText): boolean {
  return text.includes('i18n') || [...signaturesOf(settings).keys()].some((name) => text.includes(`${name}(`));
}

/** Finds the messages of a script. `language` is a file extension. An `isSnippet` that does not parse is passed over. */
export function scanScript(source: SourceText, language: string, isSnippet = false): void {
  const file = parseScript(source, language, isSnippet);
  if (!file) return;
  const signatures = signaturesOf(source.settings);
  const calls = findCalls(file.program).sort((a, b) => (a.start ?? 0) - (b.start ?? 0));
  const notes = translatorNotes(file.comments ?? [], source.text).reverse();
  for (const call of calls) {
    const name = calleeName(call.callee);
    // A plain function is also known as a method, as in this.$gettext.
    const signature = signatures.get(name) ?? signatures.get(name.slice(name.lastIndexOf('.') + 1));
    if (!signature && !/^(?:this\.)?i18n$/.test(name)) continue;
    const start = call.start ?? 0;
    const comments: string[] = [];
    for (let note = notes.at(-1); note && note.end <= (call.arguments[0]?.start ?? start); note = notes.at(-1)) {
      notes.pop();
      // A note is for the next message, unless a statement ends or a blank line comes first.
      if (!/;|\n\s*\n/.test(source.text.slice(note.end, start))) comments.push(note.text);
    }
    const message = readCall(source, name, signature ? byRoles(call, signature) : byShape(call));
    if (message) source.found({ ...message, comment: comments.join('\n') }, start);
  }
}

function parseScript(source: SourceText, language: string, isSnippet: boolean): File | undefined {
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
  let first: unknown;
  for (const dialect of dialects) {
    for (const decorators of ['decorators-legacy', 'decorators'] as const) {
      try {
        return parse(source.text, {
          ...options,
          plugins: [...dialect, decorators, 'decoratorAutoAccessors', 'deprecatedImportAssert'],
        });
      } catch (failure) {
        first ??= failure;
      }
    }
  }
  if (!isSnippet && first instanceof Error) source.syntaxError(first.message, 'pos' in first ? Number(first.pos) : 0);
  return undefined;
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value;
}

function findCalls(root: Node): Call[] {
  const calls: Call[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'CallExpression' || node.type === 'OptionalCallExpression') calls.push(node);
    for (const child of Object.values(node).flat()) if (isNode(child)) pending.push(child);
  }
  return calls;
}

/** `this.l10n.t`, with `?` for any part that is no name. */
function calleeName(callee: Node, depth = 0): string {
  const node = unwrap(callee);
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'ThisExpression') return 'this';
  if (node.type === 'PrivateName') return `#${node.id.name}`;
  if ((node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') || depth > 10) return '?';
  return `${calleeName(node.object, depth + 1)}.${node.computed ? (constantText(node.property) ?? '?') : calleeName(node.property)}`;
}

type Arguments = Partial<Record<ArgumentRole, Node>> & { call: Call };

function byRoles(call: Call, signature: Signature): Arguments {
  const found: Arguments = { call };
  signature.forEach((role, index) => role && call.arguments[index] && (found[role] = call.arguments[index]));
  return found;
}

/** `i18n(singular, plural?, { context })` */
function byShape(call: Call): Arguments {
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
): PlainMessage | undefined {
  const dynamic = [context, id, plural].find((node) => node && constantText(node) === undefined);
  if (!dynamic) return { id: constantText(id) ?? '', plural: constantText(plural), context: constantText(context) };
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
