import { expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { config, eleventyProject, idsIn, RAW_MARK, template, until } from './support.js';

const GERMAN = { One: 'Eins', Two: 'Zwei', Three: 'Drei', Old: 'Alt' };

test.each([[[]], [['--incremental']]])('--serve %j follows each save, and outlives faults', async (flags) => {
  const site = eleventyProject({
    'eleventy.config.js': config(
      "{ locales: ['de'] }",
      `eleventy.addPassthroughCopy({ static: '/' });
      const own = (request, response, next) => (request.url === '/own' ? response.end('mine') : next());
      eleventy.setServerOptions({ middleware: [own] });`,
    ),
    'html-l10n.config.json': '{ "variables": { "shop": "Zorbo" } }',
    'l10n/de.po': po('de', GERMAN),
    'src/one.njk': template('<p translate>One</p><^shop^>'),
    'src/two.md': template('<l10n:t>Two</l10n:t>'),
    'static/old.html': page('<p translate>Old</p>'),
    'static/style.css': 'p {}',
  });
  const server = await site.serve(flags);
  expect(await server.get('/own')).toContain('mine');

  await server.save({ 'static/style.css': 'a {}' });
  expect(await server.get('/de/one/')).toContain('Eins');
  await server.save({ 'static/old.html': page('<p translate>Three</p>') });
  expect(await server.get('/de/old.html')).toContain('Drei');
  await server.save({ 'html-l10n.config.json': '{ "variables": { "shop": "Quux" } }' });
  expect(await server.get('/de/one/')).toContain('Quux');

  await server.save({ 'l10n/de.po': po('de', 'msgid "One"\nmsgstr "Ei\n') });
  await until(() => expect(server.log()).toMatch(/l10n\/de\.po:8\b.*error/));
  await server.save({ 'src/two.md': template('<l10n:t>Three</l10n:t>') });
  for (const url of ['/one/', '/two/', '/old.html']) expect(await server.get(url), url).not.toMatch(RAW_MARK);
  expect(await server.get('/de/one/')).toContain('Eins');
  await server.save({ 'l10n/de.po': po('de', { ...GERMAN, One: 'Uno' }) });
  expect(await server.get('/de/one/')).toContain('Uno');
  expect(await server.get('/de/two/')).toContain('Drei');

  // A layout that fails for one page ends the build after the others are written.
  const layout = site.read('src/_includes/base.njk');
  await server.save({ 'src/_includes/base.njk': `${layout}{% if page.url == "/one/" %}{{ fail() }}{% endif %}` });
  expect(await server.get('/two/')).toContain('<p>Three</p>');
  await server.save({ 'src/_includes/base.njk': layout });

  await server.save({ 'src/two.md': template('<l10n:t>Two</l10n:t>', 'permalink: /moved/') });
  expect(await server.get('/de/moved/')).toContain('Zwei');
  expect(site.exists('_site/de/two')).toBe(false);
  expect(await server.get('/de/one/')).toContain('Uno');
});

test('extract makes the catalogs under --serve, and does not loop the watcher', async () => {
  const site = eleventyProject({
    'eleventy.config.js': config("{ locales: ['de'], extract: true }"),
    'src/index.njk': template('<p translate>One</p>'),
  });
  const server = await site.serve();
  await server.save({ 'src/index.njk': template('<p translate>One</p><p translate>Two</p>') });
  expect(idsIn(site.read('l10n/de.po'))).toEqual(['One', 'Two']);
  // The changed catalog sets off one more build, and that one writes nothing.
  await until(() => expect(server.log()).toMatch(/File changed: .*de\.po[^]*Built[^]*Watching/));
  expect(server.log().match(/\[html-l10n\] Wrote/g)).toHaveLength(2);

  await server.save({ 'l10n/de.po': site.read('l10n/de.po').replace('"Two"\nmsgstr ""', '"Two"\nmsgstr "Zwei"') });
  expect(await server.get('/de/')).toContain('Zwei');
  expect(server.log().match(/\[html-l10n\] Wrote/g)).toHaveLength(2);
});

test('--serve --incremental --ignore-initial takes the other pages from the last build', async () => {
  const site = eleventyProject({
    'eleventy.config.js': config("{ locales: ['de'], extract: true }"),
    'l10n/de.po': po('de', GERMAN),
    'src/one.njk': template('<p translate>One</p>'),
    'src/two.md': template('<l10n:t>Two</l10n:t>'),
  });
  site.eleventy();
  const server = await site.serve(['--incremental', '--ignore-initial']);
  await server.save({ 'src/one.njk': template('<p translate>Three</p>') });
  expect(await server.get('/de/one/')).toContain('Drei');
  expect(await server.get('/de/two/')).toContain('Zwei');
  expect(idsIn(site.read('l10n/de.po'))).toEqual(expect.arrayContaining(['Three', 'Two']));
});

test('--serve --incremental sees an asset that another tool has put deep in the output, or taken away', async () => {
  const site = eleventyProject({
    'eleventy.config.js': config("{ locales: ['de'] }"),
    'l10n/de.po': po('de', GERMAN),
    'src/a/one.njk': template('<p translate>One</p>'),
  });
  const server = await site.serve(['--incremental']);
  const saveWithImage = async (text) => {
    await server.save({ 'src/a/one.njk': template(`<p translate>${text}</p><img src="/a/one/cup.svg">`) });
    return server.get('/de/a/one/');
  };
  for (const text of ['Two', 'Three']) await saveWithImage(text);
  site.write({ '_site/a/one/cup.svg': '<svg/>', '_site/a/one/cup.de.svg': '<svg lang="de"/>' });
  expect(await saveWithImage('Old')).toContain('cup.de.svg');
  site.remove('_site/a/one/cup.de.svg');
  expect(await saveWithImage('One')).not.toContain('cup.de.svg');
});
