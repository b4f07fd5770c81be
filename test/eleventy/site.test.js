import { expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { config, eleventyProject, idsIn, IMAGE, RAW_MARK, template } from './support.js';

const IMPORTS = `import { HtmlBasePlugin, IdAttributePlugin } from '@11ty/eleventy';
import { eleventyImageTransformPlugin } from '@11ty/eleventy-img';
import { feedPlugin } from '@11ty/eleventy-plugin-rss';`;
const PLUGINS = `
  eleventy.addPlugin(HtmlBasePlugin);
  eleventy.addPlugin(IdAttributePlugin);
  eleventy.addPlugin(eleventyImageTransformPlugin, { formats: ['webp', 'png'] });
  eleventy.addBundle('css', { toFileDirectory: 'bundle' });
  eleventy.addPassthroughCopy({ static: '/' });
  for (const [type, outputPath] of [['atom', '/atom.xml'], ['rss', '/rss.xml'], ['json', '/feed.json']]) {
    const metadata = { title: '<l10n:t>News</l10n:t>', language: 'en', base: 'https://example.com/', author: { name: 'A' } };
    eleventy.addPlugin(feedPlugin, { type, outputPath, inputPath: type + '.njk', collection: { name: 'post' }, metadata });
  }`;
const GERMAN = po('de', {
  'First post': 'Erster Beitrag',
  'Second post': 'Zweiter Beitrag',
  'More to read': 'Mehr zu lesen',
  'A square': 'Ein Quadrat',
  'See <img/> and <a>the list</a>.': 'Siehe <img/> und <a>die Liste</a>.',
  'Old page': 'Alte Seite',
  News: 'Neues',
});
const post = (title, day, body) =>
  template(
    `<h1>{{ title | escape }}</h1>\n\n${body}`,
    `title: <l10n:t>${title}</l10n:t>\ntags: post\ndate: 2026-01-0${day}`,
  );

test("works with pagination, collections, passthrough HTML, a prefix and Eleventy's plugins", async () => {
  const site = eleventyProject({
    'eleventy.config.js': config(
      "{ locales: ['de'], extract: true, baseUrl: 'https://example.com/' }",
      PLUGINS,
      IMPORTS,
    ),
    'l10n/de.po': GERMAN,
    'static/old page.html': page('<p translate>Old page</p>'),
    'src/square.svg': IMAGE,
    'src/first.md': post(
      'First post',
      1,
      '## <l10n:t>More to read</l10n:t>\n\n<l10n:t>See ![A square](/square.svg) and [the list](/).</l10n:t> <^lang^>',
    ),
    'src/second.md': post('Second post', 2, '<l10n-t>More to read</l10n-t>'),
    'src/index.njk': template(
      `{% css %}p { color: red }{% endcss %}<link rel="stylesheet" href="{% getBundleFileUrl "css" %}">
      {% for post in pagination.items %}<a href="{{ post.url }}">{{ post.data.title }}</a>{% endfor %}
      <a href="{{ pagination.href.last }}">»</a>`,
      'pagination: { data: collections.post, size: 1 }',
    ),
  });
  const check = (prefix) => {
    const files = site.tree('_site');
    for (const [file, text] of Object.entries(files)) expect.soft(text, file).not.toMatch(RAW_MARK);
    expect(files['de/index.html']).toContain(`<a href="${prefix}de/first/">Erster Beitrag</a>`);
    expect(files['de/index.html']).toContain(`<a href="${prefix}de/1/">»</a>`);
    expect(files['de/1/index.html']).toContain('Zweiter Beitrag');
    expect(files['old page.html']).toContain('<p>Old page</p>');
    expect(files['de/old page.html']).toContain('<p>Alte Seite</p>');
    const german = files['de/first/index.html'];
    expect(german).toContain('<h1 id="first-post">Erster Beitrag</h1>');
    expect(german).toContain('<h2 id="more-to-read">Mehr zu lesen</h2>');
    expect(files['first/index.html']).toContain('<h1 id="first-post">First post</h1>');
    expect(german).toMatch(/Siehe <picture>.*alt="Ein Quadrat".*<\/picture> und /);
    expect(german).toContain(`<a href="${prefix}de/">die Liste</a>. de`);
    const assets = [/<img[^>]* src="([^"]+)"/.exec(german), /"stylesheet" href="([^"]+)"/.exec(files['de/index.html'])];
    for (const [, url] of assets) expect(Object.keys(files)).toContain(url.slice(prefix.length));
    for (const feed of ['atom.xml', 'rss.xml']) expect(files[feed]).toContain('<title>First post</title>');
    for (const feed of ['de/atom.xml', 'de/rss.xml']) expect(files[feed]).toContain('<title>Erster Beitrag</title>');
    expect(JSON.parse(files['feed.json']).items.map(({ title }) => title)).toEqual(['Second post', 'First post']);
  };

  expect(site.eleventy().stderr).toBe('');
  check('/');
  const catalogs = site.tree('l10n');
  expect(idsIn(catalogs['messages.pot'])).toEqual(idsIn(GERMAN));

  site.eleventy(['--pathprefix=/blog/']);
  check('/blog/');
  expect(site.tree('l10n')).toEqual(catalogs);

  const server = await site.serve();
  expect(await server.get('/de/first/')).toMatch(/Siehe <picture>.*alt="Ein Quadrat"/);
  expect(site.tree('l10n')).toEqual(catalogs);
});

test.each(['root', 'prefixed', 'separate'])('gives the same pages as the command, under the %s layout', (layout) => {
  const copy = "eleventy.addPassthroughCopy({ static: '/' });";
  const baseUrl = layout === 'separate' ? 'https://{locale}.example.com/' : 'https://example.com/';
  const site = eleventyProject({
    'eleventy.config.js': config('{}', copy),
    'plain.config.js': config(null, copy),
    'html-l10n.config.json': JSON.stringify({ locales: ['de', 'ar-XB'], layout, baseUrl }),
    'l10n/de.po': GERMAN,
    'static/logo.svg': IMAGE,
    'static/old.html': page('<p translate>Old page</p><img src="logo.svg" alt="">'),
    'src/index.njk': template('<a href="/a/" translate>First post</a><l10n:switcher></l10n:switcher>'),
    'src/a.njk': template('<h1>{{ title }}</h1><img src="../logo.svg">', 'title: <l10n:t>First post</l10n:t>'),
    'src/feed.njk': '---\npermalink: feed.xml\n---\n<rss><title><l10n:t>First post</l10n:t></title></rss>',
  });
  site.eleventy(['--config=plain.config.js', '--output=plain']);
  site.run('build plain --out command');
  const visible = (folder) => Object.entries(site.tree(folder)).filter(([file]) => !file.startsWith('.'));
  // Eleventy's own copy of an asset stays where Eleventy put it.
  const expected = { ...Object.fromEntries(visible('command')), 'logo.svg': IMAGE };
  expect(expected['de/a/index.html']).toContain('Erster Beitrag');
  site.eleventy();
  expect(Object.fromEntries(visible('_site'))).toEqual(expected);
  if (layout === 'root') return;
  // These layouts move pages, and a second build must not take them for input.
  site.eleventy();
  expect(Object.fromEntries(visible('_site'))).toEqual(expected);
});

test('langCallback translates each page in place, with the config of eleventy-plugin-l10n', () => {
  const site = eleventyProject({
    'package.json': JSON.stringify({ type: 'module', l10n: { locales: ['de-DE'], sources: ['src/**/*.html'] } }),
    'eleventy.config.js': config("{ langCallback: (path) => path.split('/')[1], strict: true }"),
    'l10n/de-DE.po': po('de-DE', { Hello: 'Hallo' }),
    'src/hello.njk': template(
      '<a href="/faq/"><l10n:t>Hello</l10n:t></a>',
      'locales: [en-GB, de-DE]\npagination: { data: locales, size: 1, alias: locale }\npermalink: "{{ locale }}/hello/"',
    ),
    'src/index.njk': template('<p translate>Hello</p>'),
    'src/faq.njk': template('<p translate>Hello</p>'),
    'src/de-luxe.njk': template('<p translate>Hello</p>'),
  });
  site.eleventy();
  const { 'de-DE/hello/index.html': german, 'en-GB/hello/index.html': british, ...others } = site.tree('_site');
  expect(german).toMatch(/<html lang="de-DE">[^]*<a href="\/faq\/">Hallo<\/a>/);
  expect(british).toMatch(/<html lang="en-GB">[^]*<a href="\/faq\/">Hello<\/a>/);
  expect(Object.keys(others)).toEqual(['de-luxe/index.html', 'faq/index.html', 'index.html']);
  for (const text of Object.values(others)) expect(text).toMatch(/<html lang="en">[^]*<p>Hello<\/p>/);
});

test('under langCallback, auto mode takes the pages in locale folders, and exclude leaves pages alone', () => {
  const options = "{ langCallback: (path) => path.split('/')[1], auto: true, exclude: ['*/terms'], extract: true }";
  const inEachLocale = (name) =>
    `locales: [de, fr]\npagination: { data: locales, size: 1, alias: locale }\npermalink: "{{ locale }}/${name}/"`;
  const site = eleventyProject({
    'eleventy.config.js': config(options),
    'l10n/de.po': po('de', { Hello: 'Hallo' }),
    'l10n/fr.po': po('fr', { Hello: 'Bonjour' }),
    'src/hello.njk': template('<p>Hello</p>', inEachLocale('hello')),
    'src/terms.njk': template('<p>Hello</p><p>Small print</p>', inEachLocale('terms')),
  });
  expect(site.eleventy().stderr).toBe('');
  expect(site.read('_site/de/hello/index.html')).toMatch(/<html lang="de">[^]*<p>Hallo<\/p>/);
  expect(site.read('_site/fr/hello/index.html')).toMatch(/<html lang="fr">[^]*<p>Bonjour<\/p>/);
  expect(site.read('_site/de/terms/index.html')).toMatch(/<html lang="en">[^]*<p>Hello<\/p>/);
  expect(site.read('l10n/de.po').match(/^(?:#~ )?msgid "[^"].*/gm)).toEqual(['msgid "Hello"']);
});

test('under langCallback, the warnings of a build name the template', () => {
  const site = eleventyProject({
    'eleventy.config.js': config("{ langCallback: () => 'de' }"),
    'l10n/de.po': po('de'),
    'src/feed.njk': '---\npermalink: feed.xml\n---\n<feed><title>{^feed.title^}</title></feed>',
    'src/index.njk': template('<p translate></p>'),
  });
  expect(site.eleventy().stderr).toMatch(/src\/feed\.njk: warning unknown-key[^]*src\/index\.njk: warning empty-mark/);
});

test('globs that leave no page fail the build', () => {
  const site = eleventyProject({
    'eleventy.config.js': config("{ locales: ['de'], include: ['nothing'] }"),
    'src/index.njk': template('<l10n:t>Hello</l10n:t>'),
  });
  expect(site.eleventy([], 1).stderr).toContain('no-pages');
});
