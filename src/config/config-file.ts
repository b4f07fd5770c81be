import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { L10nError, usageError } from '../diagnostics/diagnostics.js';
import { displayPath, readBytes, statOf } from '../files/access.js';
import { decodeUnicode, isRecord, parseJson } from '../text/json.js';
import { mapPaths } from './config-paths.js';
import type { Config } from './options.js';
import { checkConfig } from './schema.js';

export interface ConfigFile {
  file: string;
  config: Config;
}

const FILE_NAMES = ['html-l10n.config.js', 'html-l10n.config.mjs', 'html-l10n.config.json'];
/** The keys of package.json that can hold a config: ours, then those of the tools lxg/l10n and tuicom/l10n. */
const PACKAGE_KEYS = ['html-l10n', '@lxg/l10n', 'l10n'];
/** Config keys of tuicom/l10n and lxg/l10n, each with the key of ours that it is read as. */
export const KEY_ALIASES = new Map([
  ['directory', 'catalogs'],
  ['extract', 'sources'],
  ['tables', 'targets'],
]);

/** Reads the config file that is named, or else the one in the working folder. Paths in it are relative to its folder. */
export async function loadConfig(named: string | undefined): Promise<ConfigFile | undefined> {
  for (const name of named ? [named] : [...FILE_NAMES, 'package.json']) {
    const file = path.resolve(name);
    if (!named && !statOf(file)) continue;
    try {
      const content = await readConfig(file);
      if (content === undefined && !named) continue;
      return {
        file,
        config: mapPaths(checkConfig(withAliasesResolved(content), { file: displayPath(file) }), (named) =>
          path.resolve(path.dirname(file), named),
        ),
      };
    } catch (failure) {
      throw failure instanceof L10nError ? new L10nError(failure.diagnostics, 'usage') : failure;
    }
  }
  return undefined;
}

async function readConfig(file: string): Promise<unknown> {
  const bytes = readBytes(file);
  if (/\.json$/i.test(file)) {
    const json = parseJson(bytes, displayPath(file));
    if (path.basename(file) !== 'package.json' || !isRecord(json)) return json;
    return PACKAGE_KEYS.map((key) => json[key]).find(isRecord);
  }
  // This throws on invalid UTF-8, which `import` would silently replace with U+FFFD.
  decodeUnicode(bytes, displayPath(file));
  try {
    // Node caches modules by URL. With the file's time in the URL, a long-running process sees a changed config.
    const module: unknown = await import(`${pathToFileURL(file).href}?${statOf(file)?.mtimeMs}`);
    if (isRecord(module) && 'default' in module) return module.default;
  } catch (failure) {
    if (/Unexpected token 'export'/.test(String(failure))) {
      throw usageError('bad-config', 'Node takes this for CommonJS, which has no `export`. Rename it to end in .mjs.', {
        file: displayPath(file),
      });
    }
    const reason = bytes.includes(0) ? 'Node reads only UTF-8' : String(failure);
    throw usageError('bad-config', `This cannot be loaded (${reason}). Correct it.`, { file: displayPath(file) });
  }
  throw usageError('bad-config', 'This has no default export. Write `export default { … }`.', {
    file: displayPath(file),
  });
}

function withAliasesResolved(content: unknown): unknown {
  if (!isRecord(content)) return content;
  return Object.fromEntries(Object.entries(content).map(([key, value]) => [KEY_ALIASES.get(key) ?? key, value]));
}
