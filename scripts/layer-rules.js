// Makes the ESLint rules that keep imports running downward.
import fs from 'node:fs';
import path from 'node:path';

/** The folders of `src`, highest first. A file may import from its own folder and from those after it. */
const LAYERS = [
  'cli',
  '.',
  'jobs',
  'preview',
  'preview/client',
  'exchange',
  'tasks',
  'site',
  'site/rules',
  'site/files',
  'site/urls',
  'project',
  'output',
  'sources',
  'page',
  'page/marks',
  'page/slots',
  'page/parse',
  'config',
  'catalog/merge',
  'catalog',
  'message',
  'locale',
  'workers',
  'files',
  'text',
  'diagnostics',
  'runtime',
  'runtime/mask',
];

/** Folders that only group the files of their parent's layer. */
const GROUPS = {
  'cli/commands': 'cli',
  'jobs/steps': 'jobs',
  'exchange/align': 'exchange',
  'exchange/agency': 'exchange',
  'exchange/engines': 'exchange',
  'site/cache': 'site',
  'site/search': 'site',
  'site/sitemap': 'site',
  'site/hydration': 'site',
  'page/files': 'page',
  'page/embedded': 'page/marks',
  'page/slots/labels': 'page/slots',
  'catalog/po': 'catalog',
};

/** These run in the browser, where nothing else of the package is served. Each has the imports that it may have. */
const BROWSER_IMPORTS = { runtime: ['./'], 'runtime/mask': ['./'], 'preview/client': ['./', '../protocol.js'] };

function foldersIn(source) {
  const entries = fs.readdirSync(source, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const folders = entries.map(({ parentPath }) => path.relative(source, parentPath).replaceAll(path.sep, '/') || '.');
  return [...new Set(folders)];
}

function rankOf(folder) {
  const rank = LAYERS.indexOf(GROUPS[folder] ?? folder);
  if (rank < 0) throw new Error(`src/${folder} has no layer. Add it to LAYERS in scripts/layer-rules.js.`);
  return rank;
}

/** Escapes a path for a pattern in an ESLint selector, which cannot hold a slash as it is. */
function escape(text) {
  return text.replaceAll('.', '\\.').replaceAll('/', '\\x2f');
}

function forbiddenImports(folder, folders) {
  const allowed = BROWSER_IMPORTS[folder];
  if (allowed) return `^(?!${allowed.map(escape).join('|')})`;
  const higher = folders.filter((other) => rankOf(other) < rankOf(folder));
  const prefixes = higher.map((other) => `${path.posix.relative(folder, other)}/`.replace(/^(?!\.)/, './'));
  return `^(?:${prefixes.map(escape).join('|')})[^\\x2f]+$`;
}

export function layerRules(source) {
  const folders = foldersIn(source);
  const belowTheTop = folders.filter((folder) => rankOf(folder) > 0);
  return belowTheTop.map((folder) => ({
    files: [path.posix.join('src', folder, '*.ts')],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration) > Literal.source[value=/${forbiddenImports(folder, folders)}/]`,
          message: `src/${folder} may not import this. Imports run down the list in scripts/layer-rules.js.`,
        },
      ],
    },
  }));
}
