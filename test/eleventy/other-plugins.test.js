import { describe, expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { elements, hrefs } from '../support/site.js';
import { config, eleventyProject, idsIn, RAW_MARK, template, until } from './support.js';

const OPTIONS = "{ locales: ['de'], variables: { shop: 'Zorbo' }, strict: true }";
const GERMAN = po('de', { One: 'Eins', Two: 'Zwei', 'Visit %shop%': 'Besuche %shop%', 'Fish & chips': 'Fisch & Co' });
const SEQUENTIAL = "eleventy.setEventEmitterMode('sequential');";

describe('Vite', () => {
  const IMPORT = "import l10nPlugin from 'html-l10n/eleventy';\nimport vite from '@11ty/eleventy-plugin-vite';";
  const L10N = `eleventy.addPlugin(l10nPlugin, ${OPTIONS});`;
  // Vite's own socket for hot updates would listen on a fixed port.
  const VITE = 'eleventy.addPlugin(vite, { viteOptions: { server: { ws: false } } });';
  const viteProject = (body) =>
    eleventyProject({
      'eleventy.config.js': config(null, `eleventy.addPassthroughCopy('src/app.js');\n${body}`, IMPORT),
      'l10n/de.po': GERMAN,
      'src/app.js': 'document.title += "!";',
      'src/index.njk': template(
        `<p translate>Visit <^shop^></p><p>{{ "Two" | t }}</p><script type="module" src="/app.js"></script>
<l10n:switcher><a href="%url%">%name%</a></l10n:switcher><img src="/logo.svg">`,
      ),
      'public/logo.svg': '<svg/>',
      'public/logo.de.svg': '<svg id="de"/>',
      'public/old.html': page('<p translate>One</p>'),
    });

  test.each([
    ['before', VITE + L10N],
    ['after', L10N + VITE],
    ['before, in the sequential mode,', SEQUENTIAL + VITE + L10N],
  ])("added %s ours, gives each locale Vite's pages", (_, body) => {
    const site = viteProject(body);
    for (const run of ['first', 'second']) {
      expect(site.eleventy().stderr, run).toBe('');
      const german = site.read('_site/de/index.html');
      expect(german).toContain('<p>Besuche Zorbo</p><p>Zwei</p>');
      expect(hrefs(german)).toEqual(['/', '/de/']);
      const [{ src }] = elements(german, 'script');
      expect(src).toMatch(/^\/assets\/.+\.js$/);
      expect(site.read(`_site${src}`)).toContain('document.title');
      expect(elements(german, 'img')[0].src).toBe('/logo.de.svg');
      expect(site.read('_site/de/old.html')).toContain('Eins');
      for (const [file, text] of Object.entries(site.tree('_site'))) expect(text, file).not.toMatch(RAW_MARK);
    }
  });

  test('fails with the remedy if it is made to run after ours', () => {
    expect(viteProject(SEQUENTIAL + L10N + VITE).eleventy([], 1).stderr).toMatch(
      /handler-conflict: .*before html-l10n/,
    );
  });

  test('serves the locales under --serve', async () => {
    const site = viteProject(L10N + VITE);
    const server = await site.serve();
    await server.save({ 'src/two.njk': template('<p translate>Two</p>') });
    expect(await server.get('/de/')).toMatch(/@vite\/client[^]*Besuche Zorbo/);
    expect(await server.get('/de/two/')).toContain('Zwei');
  });
});

describe('other eleventy.after handlers', () => {
  const IMPORT = "import fs from 'node:fs';\nimport { setTimeout } from 'node:timers/promises';";
  const editing = (event, mark) => `eleventy.on('${event}', async ({ results }) => {
    await setTimeout(${event === 'afterBuild' ? 0 : 200});
    for (const file of [...results.map((result) => result.outputPath), '_site/old.html'])
      fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('</body>', '${mark}</body>'));
  });`;
  const handlerProject = (body, options = OPTIONS) =>
    eleventyProject({
      'eleventy.config.js': config(options, `eleventy.addPassthroughCopy({ static: '/' });\n${body}`, IMPORT),
      'l10n/de.po': GERMAN,
      'src/one.njk': template('<p translate>Visit <^shop^></p>'),
      'src/two.njk': template('<p translate>Two</p>'),
      'static/old.html': page('<p translate>One</p>'),
    });

  test('their edits reach every locale, once, and change no id', () => {
    const body = `${editing('afterBuild', '<hr>')}
      eleventy.addPlugin((later) => { ${editing('eleventy.after', '<i translate>Two</i>').replace('eleventy.on', 'later.on')} });`;
    const site = handlerProject(body, OPTIONS.replace('{', '{ extract: true,'));
    site.eleventy();
    site.eleventy();
    expect(site.read('_site/one/index.html')).toMatch(/<p>Visit Zorbo<\/p>\s*<hr><i>Two<\/i><\/body>/);
    expect(site.read('_site/de/one/index.html')).toMatch(/<p>Besuche Zorbo<\/p>\s*<hr><i>Zwei<\/i><\/body>/);
    expect(site.read('_site/de/old.html')).toContain('<p>Eins</p><hr><i>Zwei</i></body>');
    expect(idsIn(site.read('l10n/messages.pot'))).toEqual(['One', 'Two', 'Visit %shop%']);
  });

  test('a page that one moves or removes is so in every locale, and a file that one writes is seen', () => {
    const site = handlerProject(`eleventy.on('eleventy.after', () => {
      fs.renameSync('_site/two/index.html', '_site/moved.html');
      fs.rmSync('_site/one/index.html');
      fs.writeFileSync('_site/_headers', '/moved.html\\n  X-Robots-Tag: noarchive\\n');
    });`);
    site.eleventy();
    site.eleventy();
    expect(Object.keys(site.tree('_site/de'))).toEqual(['moved.html', 'old.html']);
    expect(site.read('_site/de/moved.html')).toContain('Zwei');
    expect(site.read('_site/_headers')).toContain('/de/moved.html');
  });

  test('one that fails fails the build', () => {
    const site = handlerProject("eleventy.on('eleventy.after', async () => { throw new Error('Out of ink'); });");
    const { stdout, stderr } = site.eleventy([], 1);
    expect(stderr).toContain('Out of ink');
    expect(stdout).not.toContain('Built');
  });

  test('in the sequential mode, one from a later plugin sees the locales', () => {
    const site = handlerProject(`${SEQUENTIAL}
      eleventy.addPlugin((later) => later.on('eleventy.after', () => fs.copyFileSync('_site/de/old.html', 'seen.html')));`);
    site.eleventy();
    expect(site.read('seen.html')).toContain('Eins');
  });

  test('in the sequential mode, one that empties the folder fails the build', () => {
    const site = handlerProject(`${SEQUENTIAL}
      eleventy.addPlugin((later) => later.on('eleventy.after', () => fs.rmSync('_site', { recursive: true })));`);
    expect(site.eleventy([], 1).stderr).toMatch(/error handler-conflict: .*removed the locales' pages/);
  });

  test('a dry run writes nothing for them', () => {
    const site = handlerProject("eleventy.on('eleventy.after', () => {});");
    site.eleventy(['--dryrun']);
    expect(site.exists('_site')).toBe(false);
  });

  test('under --serve --incremental, edits stay, and requests during a build spoil nothing', async () => {
    const site = handlerProject(editing('eleventy.after', '<hr>'));
    const server = await site.serve(['--incremental']);
    let isSaving = true;
    const saved = server.save({ 'src/two.njk': template('<p translate>One</p>') }).finally(() => (isSaving = false));
    while (isSaving) expect(await server.get('/one/')).not.toMatch(RAW_MARK);
    await saved;
    await until(async () => expect(await server.get('/de/two/')).toMatch(/<p>Eins<\/p>\s*<hr>(?!<hr>)/));
    expect(await server.get('/de/one/')).toMatch(/<p>Besuche Zorbo<\/p>\s*<hr>(?!<hr>)/);
    expect(await server.get('/de/old.html')).toMatch(/<p>Eins<\/p><hr>(?!<hr>)/);
  });
});

test("Eleventy's URL plugins leave placeholders and markers whole, and still do their work", () => {
  const site = eleventyProject({
    'eleventy.config.js': config(
      OPTIONS.replace("shop: 'Zorbo'", "shop: 'Zorbo', home: 'https://example.com'"),
      `eleventy.addPlugin(InputPathToUrlTransformPlugin);
      eleventy.addPlugin(HtmlBasePlugin);`,
      "import { HtmlBasePlugin, InputPathToUrlTransformPlugin } from '@11ty/eleventy';",
    ),
    'l10n/de.po': GERMAN,
    'src/two.md': template('Two'),
    'src/index.njk': template(`<l10n:switcher><a href="%url%#top"><img src="/flags/%locale%.svg"></a></l10n:switcher>
<a href="two.md">A</a> <a href="/files/{^shop^}%20list.pdf">B</a> <a href="{^home^}/a">C</a>
<l10n:t day="1"><a href="/days/%day%.ics">One</a></l10n:t>
<p>On <l10n:date value="2027-03-13" style="long"/> only</p>`),
  });
  site.eleventy(['--pathprefix=/wiki/']);
  const german = site.read('_site/de/index.html');
  expect(hrefs(german)).toEqual([
    '/wiki/#top',
    '/wiki/de/#top',
    '/wiki/de/two/',
    '/wiki/files/Zorbo%20list.pdf',
    'https://example.com/a',
    '/wiki/days/1.ics',
  ]);
  expect(elements(german, 'img').map(({ src }) => src)).toEqual(['/wiki/flags/en.svg', '/wiki/flags/de.svg']);
  expect(german).toContain('<p>On 13. März 2027 only</p>');
});

describe('t where the engine escapes it again', () => {
  test('works in WebC, in text, HTML and attributes, and keeps data as text', () => {
    const site = eleventyProject({
      'eleventy.config.js': config(
        OPTIONS.replace('{', '{ extract: true,'),
        "eleventy.addPlugin(webc, { components: 'src/_includes/*.webc' });",
        "import webc from '@11ty/eleventy-plugin-webc';",
      ),
      'l10n/de.po': GERMAN,
      'src/_includes/dish-name.webc': '<b @text="t(name)"></b>',
      'src/index.webc': template(`<p @text="t('Fish & chips')"></p>
<p @html="t('Fish & chips')"></p>
<p @raw="t('Fish & chips')"></p>
<p :title="t('Visit %shop%', { shop: 'A &quot;B&quot; & C' })" @text="t('One') + ' / ' + t('Two')"></p>
<p><dish-name @name="One"></dish-name></p>
<p @text="t('A seat', { plural: '%#num% seats', count: 3 })"></p>
<p><l10n:t #context="verb">Book</l10n:t> at <^shop^> <span translate>Two</span></p>
<div @html="t('&lt;img src=x&gt;')"></div>
<pre>&amp;lt;l10n:t&amp;gt;Literal&amp;lt;/l10n:t&amp;gt;</pre>`),
    });
    site.eleventy();
    const german = site.read('_site/de/index.html');
    expect(elements(german, 'p')).toEqual([
      { text: 'Fisch & Co' },
      { text: 'Fisch & Co' },
      { text: 'Fisch & Co' },
      { title: 'Besuche A "B" & C', text: 'Eins / Zwei' },
      { text: 'Eins' },
      { text: '3 seats' },
      { text: 'Book at Zorbo Zwei' },
    ]);
    expect(elements(german, 'img')).toEqual([]);
    expect(elements(german, 'pre')).toEqual([{ text: '&lt;l10n:t&gt;Literal&lt;/l10n:t&gt;' }]);
  });

  test("works through Liquid's escape, and a Nunjucks block that is set and then printed", () => {
    const site = eleventyProject({
      'eleventy.config.js': config(OPTIONS),
      'l10n/de.po': GERMAN,
      'src/one.liquid': template('<p>{{ "Fish & chips" | t | escape }}</p>'),
      'src/two.njk': template('{% set dish %}{% t "Fish & chips" %}{% endset %}<p>{{ dish }}</p>'),
    });
    site.eleventy();
    for (const name of ['one', 'two'])
      expect(site.read(`_site/de/${name}/index.html`)).toContain('<p>Fisch &amp; Co</p>');
  });
});
