// Joins the command's own modules into one file, which Node loads much faster than a hundred. Dependencies stay outside.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

/** Workers and the browser's scripts are found from a module's own URL, so that must stay the one in dist. */
const keepModuleUrls = {
  name: 'keep-module-urls',
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path: file }) => {
      const fromDist = JSON.stringify(path.relative('dist', file).replaceAll(path.sep, '/'));
      const url = `new URL(${fromDist}, BUNDLE_URL).href`;
      return { contents: fs.readFileSync(file, 'utf8').replaceAll('import.meta.url', url) };
    });
  },
};

await build({
  entryPoints: ['dist/src/cli/bin.js'],
  outfile: 'dist/html-l10n.cjs',
  bundle: true,
  platform: 'node',
  packages: 'external',
  banner: { js: `'use strict';\nconst BUNDLE_URL = require('node:url').pathToFileURL(__filename);` },
  plugins: [keepModuleUrls],
});
