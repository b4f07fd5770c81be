// Bundles the compiler's outputs that are started by themselves: the command, its workers, and the scripts for browsers.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { minify } from 'terser';

const compiled = fs
  .readdirSync('dist/src', { recursive: true })
  .filter((file) => file.endsWith('.js'))
  .sort();

/** A worker imports a task or a job by its URL. This lists all of those, so that it finds them in its own bundle. */
function withBundledTasks(code) {
  const imports = compiled
    .filter((file) => fs.readFileSync(path.join('dist/src', file), 'utf8').includes('module: import.meta.url'))
    .map((file) => file.replaceAll(path.sep, '/'))
    .map((file) => `[new URL('src/${file}', BUNDLE_URL).href]: () => import('../${file}')`);
  return code.replace('import(url)', `({ ${imports.join()} })[url]()`);
}

/**
 * Modules find workers and browser scripts relative to `import.meta.url`. In the bundle that would be the bundle's URL,
 * so this gives each module the URL of its own file in dist.
 */
const keepModuleUrls = {
  name: 'keep-module-urls',
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path: file }) => {
      const fromDist = JSON.stringify(path.relative('dist', file).replaceAll(path.sep, '/'));
      const url = `new URL(${fromDist}, BUNDLE_URL).href`;
      const code = fs.readFileSync(file, 'utf8').replaceAll('import.meta.url', url);
      return { contents: file.endsWith('load-export.js') ? withBundledTasks(code) : code };
    });
  },
};

// Node loads one file much faster than a hundred. Dependencies stay outside the bundle.
await build({
  entryPoints: {
    'html-l10n': 'dist/src/cli/bin.js',
    worker: 'dist/src/workers/worker.js',
    'job-process': 'dist/src/workers/job-process.js',
  },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  packages: 'external',
  banner: { js: `'use strict';\nconst BUNDLE_URL = require('node:url').pathToFileURL(__filename);` },
  plugins: [keepModuleUrls],
});

// Sites get this script as the single file html-l10n.js, so it must hold what it imports. It is not minified, so that
// a site's owner can read what they deploy.
const LANGUAGE_CHOICE = 'dist/src/runtime/language-choice.js';

await build({
  entryPoints: [LANGUAGE_CHOICE],
  outfile: LANGUAGE_CHOICE,
  allowOverwrite: true,
  bundle: true,
  format: 'esm',
  // esbuild drops the source's comments.
  banner: { js: "// From html-l10n. Saves a visitor's choice of language, and redirects from language picker pages." },
});

// Sites get this script as html-l10n-mask.js. A page waits for it before it shows anything, so it is made as small as
// can be. The properties named here are the mask's own, and neither the DOM's nor in the data that the build writes.
const { outputFiles } = await build({
  entryPoints: ['dist/src/runtime/mask/main.js'],
  bundle: true,
  write: false,
  format: 'iife',
  mangleProps: /^(?:shown|isStale|siblings|parent|index|host|shape|numbers|elements|pairs|fullText|translation)$/,
});
const { code } = await minify(outputFiles[0].text, {
  ecma: 2022,
  compress: { passes: 3, inline: 1, unsafe_arrows: true },
});
fs.writeFileSync('dist/src/runtime/mask/bundle.js', code);

// The build cache is of no use to other code than that which made it, and the version number does not tell.
const buildId = createHash('sha1').update(fs.readFileSync('package.json'));
for (const file of compiled) buildId.update(fs.readFileSync(path.join('dist/src', file)));
fs.writeFileSync('dist/build-id.txt', buildId.digest('hex'));
