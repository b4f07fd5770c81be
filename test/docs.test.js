import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { createLocalizer } from '../dist/src/index.js';
import { project, ROOT } from './support/project.js';

const GERMAN = `msgid ""
msgstr "Plural-Forms: nplurals=2; plural=(n != 1);\\n"

msgid "Hello"
msgstr "Hallo"

msgid "See <a>the map</a>."
msgstr "Zur <a>Karte</a>."
`;

/** A page of the manual, or the part of it from one heading to the next. */
function manual(page, heading) {
  const text = fs.readFileSync(path.join(ROOT, 'docs', page), 'utf8');
  return heading ? text.split(/^#+ /m).find((section) => section.startsWith(`${heading}\n`)) : text;
}

function examples(language, text) {
  const blocks = Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms')), ([, code]) => code);
  expect(blocks).not.toEqual([]);
  return blocks;
}

/** A small site with a German catalog, in a project that has the package installed. */
function siteProject() {
  const site = project({
    'dist/index.html': '<!doctype html><html lang="en"><p translate>See <a href="/about/">the map</a>.</p></html>',
    'dist/about/index.html': '<!doctype html><html lang="en"><p translate>Hello</p></html>',
    'dist/style.css': 'p { color: teal }',
    'style.css': 'p { color: teal }',
    'l10n/de.po': GERMAN,
  });
  fs.mkdirSync(site.at('node_modules'));
  fs.symlinkSync(ROOT, site.at('node_modules/html-l10n'), 'junction');
  return site;
}

function runScript(site, code) {
  site.write({ 'example.mjs': code });
  const { status, stdout, stderr } = spawnSync(process.execPath, ['example.mjs'], { cwd: site.dir, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

describe('api.md', () => {
  test('the custom generator writes a site', () => {
    const site = siteProject();
    runScript(site, examples('js', manual('api.md', 'A custom generator'))[0]);
    const files = site.tree('public');
    expect(Object.keys(files)).toEqual([
      'de/index.html',
      'de/map/index.html',
      'index.html',
      'map/index.html',
      'sitemap.xml',
      'style.css',
    ]);
    expect(files['de/index.html']).toContain('<h1>Hallo</h1><p>Zur <a href="/de/map/">Karte</a>.</p>');
    expect(files['map/index.html']).toContain('<a href="/de/map/" lang="de"');
    expect(files['sitemap.xml']).toContain('<loc>https://example.org/de/map/</loc>');
  });

  test.each([
    ['Node API', 'en: 2 pages, 100%\nde: 2 pages, 100%\n'],
    ['createLocalizer', '<p>Hallo</p>\n'],
    ['Errors', ''],
  ])('the example under "%s" runs', (heading, printed) => {
    expect(runScript(siteProject(), examples('js', manual('api.md', heading))[0])).toBe(printed);
  });
});

describe('marking.md', () => {
  test('every example renders with no warning and no mark left', async () => {
    const text = manual('marking.md');
    const site = project({ 'l10n/strings.json': examples('json', text)[0] });
    const variables = { email: 'hello@example.org' };
    const localizer = await createLocalizer({ config: false, catalogs: site.at('l10n'), variables });
    for (const source of examples('html', text)) {
      const { html, diagnostics } = localizer.parse(source).render('en');
      expect(diagnostics).toEqual([]);
      expect(html).not.toMatch(/l10n|\^|%[#\w]+%|translate(?!="no")/);
    }
  });

  test('dates and numbers come out as it says', async () => {
    const text = manual('marking.md', 'Dates and numbers');
    const localizer = await createLocalizer({ config: false, catalogs: {} });
    const { html } = localizer.parse(examples('html', text)[0]).render('en');
    for (const line of html.trim().split('\n')) expect(text).toContain(`\`${line}\``);
  });
});

describe('message-ids.md', () => {
  test('each source in the table has its id', async () => {
    const rows = [...manual('message-ids.md', 'Examples').matchAll(/^\| `(.+?)` +\| `(.+?)` +\|$/gm)];
    expect(rows.length).toBeGreaterThan(10);
    const localizer = await createLocalizer({ config: false, catalogs: {} });
    for (const [, source, id] of rows)
      expect(localizer.parse(`<p translate>${source}</p>`).messages.map((message) => message.id)).toContain(id);
  });

  test('the raw id is found', async () => {
    const [de] = examples('po', manual('message-ids.md'));
    const localizer = await createLocalizer({ config: false, catalogs: { de } });
    const { html } = localizer.parse("<p translate>See\n<a href='/map/'>the map</a>.</p>").render('de');
    expect(html).toBe("<p>Zur <a href='/map/'>Karte</a>.</p>");
  });
});

describe('deploying.md', () => {
  const argumentsOf = (command) => command.replace(/^.*?html-l10n |'/g, '');

  test('every command runs', () => {
    const commands = examples('sh', manual('deploying.md')).join('').trim().split('\n');
    for (const command of commands) expect(siteProject().run(argumentsOf(command)).stderr).not.toContain('warning');
  });

  test('the translated URL is used', () => {
    const site = siteProject().write({ 'l10n/de.po': examples('po', manual('deploying.md'))[0] });
    site.run('build dist --translate-paths');
    expect(site.read('dist-l10n/de/index.html')).toContain('href="/de/ueber-uns/"');
  });

  test('the parts of the CI matrix add up to a full build', () => {
    const command = argumentsOf(examples('yaml', manual('deploying.md'))[0].match(/html-l10n build .*/)[0]);
    const built = (args) => {
      const site = siteProject();
      site.run(args);
      site.remove('public/.html-l10n.json');
      return site.tree('public');
    };
    const [en, de] = ['en', 'de'].map((locale) => built(command.replace('${{ matrix.locale }}', locale)));
    const full = built(command.replace(/ --only .*/, ''));
    expect({ ...en, ...de }).toEqual(full);
    expect({ ...de, ...en }).toEqual(full);
  });
});
