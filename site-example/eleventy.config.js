import path from 'node:path';
import { fileURLToPath } from 'node:url';
import rss from '@11ty/eleventy-plugin-rss';
import { compile } from 'html-l10n';
import l10n from 'html-l10n/eleventy';
import * as pagefind from 'pagefind';

const SITE_URL = 'https://lantern-hill.example/';
const SCRIPTS = ['src/assets/seat-picker.js'];

export default function (eleventyConfig) {
  eleventyConfig.addPlugin(l10n, {
    locales: ['de', 'pl', 'ar'],
    baseUrl: SITE_URL,
    variables: { email: 'hello@lantern-hill.example' },
    sources: SCRIPTS,
    minPageCoverage: 50,
    labelFallbacks: true,
    extract: true,
  });

  eleventyConfig.addPlugin(rss);
  eleventyConfig.addGlobalData('siteUrl', SITE_URL);
  eleventyConfig.addPassthroughCopy('src/assets');

  // The seat picker needs the runtime, which has no dependencies and so needs no bundler, and a table of its messages.
  const runtime = path.relative('', path.dirname(fileURLToPath(import.meta.resolve('html-l10n/runtime'))));
  for (const name of ['index', 'locales', 'plural', 'fill']) {
    eleventyConfig.addPassthroughCopy({ [`${runtime}/${name}.js`]: `assets/runtime/${name}.js` });
  }
  eleventyConfig.on('eleventy.before', ({ directories }) =>
    compile({ targets: { [`${directories.output}assets/table.json`]: SCRIPTS } }),
  );

  // This is how any Eleventy site runs Pagefind. html-l10n finds the index, and makes it again with every locale's pages.
  eleventyConfig.on('eleventy.after', async ({ directories }) => {
    const { index } = await pagefind.createIndex();
    await index.addDirectory({ path: directories.output });
    await index.writeFiles({ outputPath: `${directories.output}pagefind` });
    await pagefind.close();
  });

  eleventyConfig.addFilter('isoDate', (date) => date.toISOString().slice(0, 10));

  // On exit, so that this is the last thing printed, and only after a build that succeeded.
  eleventyConfig.on('eleventy.after', ({ directories, runMode }) => {
    if (runMode !== 'build') return;
    process.once('exit', (code) => {
      if (code !== 0) return;
      console.log(`\nThe site is in ${path.resolve(directories.output)}: English at the top, then de/, pl/ and ar/.`);
      console.log('To view it, run "npm start -- --serve" and open the address that it prints.');
    });
  });
}

export const config = { dir: { input: 'src', output: '_site' }, markdownTemplateEngine: 'njk' };
