import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Vue from '@vue/compiler-sfc';
import type * as Pug from 'pug';
import { usageError } from '../diagnostics/diagnostics.js';
import { positionsIn } from '../text/lines.js';
import { scanTemplate } from './markup.js';
import { mayHaveCalls, scanScript } from './script.js';
import type { SourceText } from './source-text.js';

/** Version 2.7 of Vue's compiler, which has other functions than version 3. */
interface Vue2 {
  parseComponent(text: string, options: { deindent: boolean }): Partial<Record<BlockName, Vue2Block | null>>;
}

interface Vue2Block {
  start: number;
  end: number;
  content: string;
  lang?: string;
}

type BlockName = 'template' | 'script' | 'scriptSetup';

/** A top-level element of a Vue component. */
interface Block {
  content: SourceText;
  lang: string | undefined;
}

type Blocks = Record<BlockName, Block | undefined>;

interface Peers {
  pug: typeof Pug;
  '@vue/compiler-sfc': typeof Vue | Vue2;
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
  const compiler = loadPeer('@vue/compiler-sfc', source);
  const { template, script, scriptSetup } =
    'parseComponent' in compiler ? vue2Blocks(source, compiler) : vue3Blocks(source, compiler);
  if (template?.lang === 'pug' || template?.lang === 'jade') scanPug(template.content);
  else if (template) scanTemplate(template.content);
  for (const block of [script, scriptSetup]) {
    if (!block) continue;
    const { content, lang = 'js' } = block;
    if (/^(?:[jt]sx?|babel|javascript|flow)$/.test(lang)) scanScript(content, lang);
    else if (mayHaveCalls(content))
      content.warn('bad-source', `Messages are not extracted from ${lang}. Compile it to JavaScript first.`, 0);
  }
}

function vue2Blocks(source: SourceText, compiler: Vue2): Blocks {
  const descriptor = compiler.parseComponent(source.text, { deindent: true });
  const blockOf = (name: BlockName): Block | undefined => {
    const block = descriptor[name];
    return block ? readBlock(source.slice(block.start, block.end), block) : undefined;
  };
  return { template: blockOf('template'), script: blockOf('script'), scriptSetup: blockOf('scriptSetup') };
}

function vue3Blocks(source: SourceText, compiler: typeof Vue): Blocks {
  const { descriptor, errors } = compiler.parse(source.text, { filename: source.file, sourceMap: false });
  for (const failure of errors) {
    if (!('loc' in failure) || !failure.loc) continue;
    const { start, end } = failure.loc;
    // Only syntax errors have a code. The others reject things that we can still read: Vue 2 features, and the second
    // <template> that NativeScript uses.
    if ('code' in failure) source.syntaxError(failure.message, start.offset);
    else if (source.text.startsWith('<template', start.offset)) scanTemplate(source.slice(start.offset, end.offset));
  }
  const blockOf = (name: BlockName): Block | undefined => {
    const block = descriptor[name];
    return block ? readBlock(source.slice(block.loc.start.offset, block.loc.end.offset), block) : undefined;
  };
  return { template: blockOf('template'), script: blockOf('script'), scriptSetup: blockOf('scriptSetup') };
}

function readBlock(written: SourceText, { content, lang }: { content: string; lang?: string }): Block {
  // Pug cannot start with an indented line, and the compiler's `content` has the indentation removed.
  return { content: lang === 'pug' || lang === 'jade' ? written.derive(content) : written, lang };
}
