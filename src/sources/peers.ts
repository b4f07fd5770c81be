import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Vue from '@vue/compiler-sfc';
import type * as Pug from 'pug';
import { usageError } from '../diagnostics/diagnostics.js';
import { positionsIn } from '../text/lines.js';
import { scanTemplate } from './markup.js';
import { mayHaveCalls, scanScript } from './script.js';
import type { SourceText } from './source-text.js';

interface Peers {
  pug: typeof Pug;
  '@vue/compiler-sfc': typeof Vue;
}

/** Loads an optional peer dependency from the user's project, or else from where this package is installed. */
function loadPeer<Name extends keyof Peers>(name: Name, { file, settings }: SourceText): Peers[Name] {
  for (const from of [path.join(settings.root, 'package.json'), import.meta.url]) {
    const require: (id: Name) => Peers[Name] = createRequire(from);
    try {
      return require(name);
    } catch (failure) {
      if (!(failure instanceof Error && 'code' in failure && failure.code === 'MODULE_NOT_FOUND')) throw failure;
    }
  }
  throw usageError('missing-peer', `Reading this needs the package ${name}. Run "npm install --save-dev ${name}".`, {
    file,
  });
}

/** Renders a Pug template and scans the HTML. easygettext does the same, so the ids match those in its catalogs. */
export function scanPug(source: SourceText): void {
  const pug = loadPeer('pug', source);
  let html: string;
  try {
    html = pug.render(source.text, { filename: path.resolve(source.file), pretty: true, require: () => undefined });
  } catch (failure) {
    const reason = failure instanceof Error ? failure.message : String(failure);
    // Pug's error message starts with "file:line" and ends with the reason.
    const line = Number(/:(\d+)/.exec(reason.split('\n')[0]?.replace(path.resolve(source.file), '') ?? '')?.[1] ?? 1);
    const positionOf = positionsIn(source.text);
    const lineStart = [...source.text.matchAll(/^/gm)].find(({ index }) => positionOf(index).line === line);
    source.syntaxError(reason.split('\n').at(-1) ?? '', lineStart?.index ?? 0);
    return;
  }
  scanTemplate(source.derive(html));
}

export function scanVue(source: SourceText): void {
  const { descriptor, errors } = loadPeer('@vue/compiler-sfc', source).parse(source.text, {
    filename: source.file,
    sourceMap: false,
  });
  const blockOf = ({ loc }: Vue.SFCBlock): SourceText => source.slice(loc.start.offset, loc.end.offset);
  for (const failure of errors) {
    if (!('loc' in failure) || !failure.loc) continue;
    const { start, end } = failure.loc;
    // Only syntax errors have a code. The others reject things that we can still read: Vue 2 features, and the second
    // <template> that NativeScript uses.
    if ('code' in failure) source.syntaxError(failure.message, start.offset);
    else if (source.text.startsWith('<template', start.offset)) scanTemplate(source.slice(start.offset, end.offset));
  }
  const { template, script, scriptSetup } = descriptor;
  if (template?.lang === 'pug' || template?.lang === 'jade') scanPug(blockOf(template).derive(template.content));
  else if (template) scanTemplate(blockOf(template));
  for (const block of [script, scriptSetup]) {
    if (!block) continue;
    const [code, language] = [blockOf(block), block.lang ?? 'js'];
    if (/^(?:[jt]sx?|babel|javascript|flow)$/.test(language)) scanScript(code, language);
    else if (mayHaveCalls(code))
      code.warn('bad-source', `Messages are not extracted from ${language}. Compile it to JavaScript first.`, 0);
  }
}
