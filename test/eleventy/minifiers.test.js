import { describe, expect, test } from 'vitest';
import { entry, po } from '../support/fixtures.js';
import { project } from '../support/project.js';
import { elements } from '../support/site.js';
import { config, eleventyProject, idsIn, RAW_MARK, template } from './support.js';

const PACKAGES = ['html-minifier-terser', 'htmlnano', '@minify-html'];
const IMPORTS = `import { minify } from 'html-minifier-terser';
import htmlnano from 'htmlnano';
import minifyHtml from '@minify-html/node';
import fs from 'node:fs';`;

const TERSER = `minify(html, { collapseWhitespace: true, removeComments: true, removeAttributeQuotes: true,
  removeOptionalTags: true, removeEmptyAttributes: true, removeRedundantAttributes: true, decodeEntities: true,
  collapseBooleanAttributes: true, sortAttributes: true })`;
const MINIFIERS = {
  'html-minifier-terser': TERSER,
  htmlnano: `htmlnano.process(html, { collapseWhitespace: 'aggressive', minifyCss: false, minifyJs: false, minifySvg: false })
    .then((result) => result.html)`,
  'minify-html': 'minifyHtml.minify(Buffer.from(html), {}).toString()',
};

const BODY = `
<p>Open on <l10n:date value="2027-03-13" style="long"></l10n:date> for <l10n:number value="1200"/> guests</p>
<p translate>Write to <b><^shop^></b> or <^shop^> <i>today</i></p>
<p><a href="/"><l10n:t>One</l10n:t></a> <a href="/"><l10n:t #context="verb">Book</l10n:t></a> and {{ "Tea" | t(context="drink") }} too</p>
<p>We have <l10n:n #num="3"><l10n:singular>one seat</l10n:singular> <l10n:plural>%#num% seats</l10n:plural></l10n:n> left</p>
<p><l10n:t Who="Ada & Bo">Hi <a title="%Who%" href="/{^locale^}/x">%Who%</a></l10n:t></p>
<l10n:t>
  <p>First</p>
  <p>Second</p>
</l10n:t>
<img alt="{{ 'Tea' | t(context='drink') }}" title="<^shop^>" src="a.png"> <img alt="One" translate src="b.png">
<ul><l10n:switcher><li><a href="%url%" title="%name%">%locale%</a></li></l10n:switcher></ul>
<!-- a comment -->`;

const FILES = {
  'src/index.njk': template(BODY, 'title: "<l10n:t>One</l10n:t> at <^shop^>"'),
  'l10n/pt-BR.po': po('pt-BR', { One: 'Um só', Second: 'Segundo' }, entry('Tea', 'Chá "mate"', { context: 'drink' })),
};
const OPTIONS = "{ locales: ['pt-BR'], variables: { shop: 'Zorbo Ltd' }, extract: true, strict: true }";

/** What a visitor reads and follows in a page. */
function meaningOf(html) {
  const tidy = ({ text, ...attributes }) => ({ ...attributes, text: text.replace(/\s+/g, ' ').trim() });
  return ['title', 'p', 'a', 'img'].map((name) => elements(html, name).map(tidy));
}

function built(body, files = FILES) {
  const site = eleventyProject({ 'eleventy.config.js': config(OPTIONS, body, IMPORTS), ...files }, PACKAGES);
  site.eleventy();
  return site;
}

describe('a minifier in a transform', () => {
  test.each(Object.entries(MINIFIERS))('%s changes neither the text nor the ids', (_, call) => {
    const plain = built('');
    const minified = built(`eleventy.addTransform('minify', (html) => ${call});`);
    expect(idsIn(minified.read('l10n/messages.pot'))).toEqual(idsIn(plain.read('l10n/messages.pot')));
    for (const file of ['_site/index.html', '_site/pt-BR/index.html']) {
      expect(meaningOf(minified.read(file))).toEqual(meaningOf(plain.read(file)));
      expect(minified.read(file)).not.toMatch(RAW_MARK);
      expect(minified.read(file)).not.toMatch(/a comment|[\u{10f000}-\u{10ffff}]/u);
    }
    expect(meaningOf(minified.read('_site/index.html'))[1][0].text).toBe('Open on March 13, 2027 for 1,200 guests');
  });

  test('may come from a later plugin, while other transforms still see the marks', () => {
    const site = built(
      `eleventy.addTransform('year', (html) => html.replaceAll('THIS_YEAR', '2027'));
      eleventy.addPlugin((later) => later.addTransform('minify', (html) => ${TERSER}));`,
      { 'src/index.njk': template('<p>© <l10n:t year="THIS_YEAR">Since %year%</l10n:t> by <^shop^></p>') },
    );
    expect(site.read('_site/pt-BR/index.html')).toContain('<p>© Since 2027 by Zorbo Ltd');
  });

  test('still reports a fault of its own', () => {
    const body = "eleventy.addTransform('broken', () => { throw new Error('Out of ink'); });";
    const site = eleventyProject({ 'eleventy.config.js': config(OPTIONS, body), ...FILES });
    expect(site.eleventy([], 1).stderr).toContain('Out of ink');
  });
});

test('a minifier in an eleventy.after handler is reported where it joins words', () => {
  const body = `eleventy.on('eleventy.after', async ({ results }) => {
    for (const { outputPath } of results) {
      const html = fs.readFileSync(outputPath, 'utf8');
      fs.writeFileSync(outputPath, await ${TERSER});
    }
  });`;
  const files = {
    'eleventy.config.js': config(OPTIONS, body, IMPORTS),
    'src/safe.njk': template('<p translate>Write to <^shop^> today</p>\n<h1> <l10n:t>One</l10n:t> </h1>'),
  };
  const site = eleventyProject(files, PACKAGES);
  site.eleventy();
  expect(site.read('_site/safe/index.html')).toContain('<p>Write to Zorbo Ltd today<h1>One</h1>');
  site.write({ 'src/index.njk': template('<p>Open on <l10n:date value="2027-03-13"></l10n:date> for all</p>') });
  expect(site.eleventy([], 1).stderr).toMatch(/src\/index\.njk: warning handler-conflict: .*in a transform/);
});

test.each(Object.entries(MINIFIERS))(
  'the marks that the manual calls safe for the command survive %s',
  async (name) => {
    const source = `<!doctype html><html lang="en"><head><title translate>One</title></head><body>
<p translate>Write to {^shop^} <b>today</b> or <a href="mailto:{^shop^}">now</a></p>
<p>Open <span translate translate-context="drink">Tea</span> on &lt;l10n:date value="2027-03-13" style="long"&gt;&lt;/l10n:date&gt; for all</p>
<img alt="One" translate src="b.png"><ul><l10n:switcher><li><a title="%name%">%locale%</a></li></l10n:switcher></ul></body></html>`;
    const minified = await {
      'html-minifier-terser': async () =>
        (await import('html-minifier-terser')).minify(source, {
          collapseWhitespace: true,
          removeAttributeQuotes: true,
        }),
      htmlnano: async () => {
        const options = { collapseWhitespace: 'aggressive', minifyCss: false, minifyJs: false, minifySvg: false };
        return (await (await import('htmlnano')).default.process(source, options)).html;
      },
      'minify-html': async () => (await import('@minify-html/node')).default.minify(Buffer.from(source), {}),
    }[name]();
    const site = project({
      'dist/plain.html': source,
      'dist/minified.html': minified,
      'html-l10n.config.json': '{ "variables": { "shop": "Zorbo Ltd" } }',
      'l10n/pt-BR.po': FILES['l10n/pt-BR.po'],
    });
    site.run('build dist --out out --strict');
    const read = (page) => meaningOf(site.read(`out/pt-BR/${page}.html`).replaceAll(`${page}.html`, ''));
    expect(read('minified')).toEqual(read('plain'));
    expect(read('minified')[1][1].text).toBe('Open Chá "mate" on 13 de março de 2027 for all');
  },
);
