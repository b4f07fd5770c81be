import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createLocalizer, DIAGNOSTIC_CODES } from '../dist/src/index.js';
import { request } from './preview/support.js';
import { BIN, project, ROOT } from './support/project.js';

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

test('every link in the manual leads to a file, and to a heading that it has', () => {
  const prose = (file) => fs.readFileSync(file, 'utf8').replace(/^ *```.*?^ *```/gms, '');
  const anchorsOf = (file) =>
    Array.from(prose(file).matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const isBroken = (file, link) => {
    const [name, anchor] = link.split('#');
    const target = name ? path.join(path.dirname(file), name) : file;
    return !fs.existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  const pages = fs.readdirSync(path.join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  const broken = ['README.md', ...pages.map((name) => `docs/${name}`)].flatMap((page) => {
    const file = path.join(ROOT, page);
    const links =
      prose(file)
        .replace(/`.*?`/g, '')
        .match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
    return links.filter((link) => isBroken(file, link)).map((link) => `${page}: ${link}`);
  });
  expect(broken).toEqual([]);
});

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

describe('command.md', () => {
  const text = manual('command.md', 'Completion in an editor');

  test.each([
    ['json', 'html-l10n.config.json'],
    ['js', 'html-l10n.config.mjs'],
  ])('the %s config for editors builds the site', (language, file) => {
    const site = siteProject().write({ [file]: examples(language, text)[0] });
    site.run('build');
    expect(site.read('dist-l10n/de/about/index.html')).toContain('Hallo');
  });

  test('the schema is at the path that the example names', () => {
    const { $schema } = JSON.parse(examples('json', text)[0]);
    expect(JSON.parse(siteProject().read($schema)).properties).toHaveProperty('locales');
  });
});

describe('diagnostics.md', () => {
  const text = manual('diagnostics.md');
  const rows = text
    .split('\n')
    .filter((line) => /^\| (?!Code |-)/.test(line))
    .map((line) =>
      line
        .split(/(?<!\\)\|/)
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

  test('each code has one row, and each row is a code', () => {
    expect(rows.map(([code]) => code).sort()).toEqual(DIAGNOSTIC_CODES.map((code) => `\`${code}\``).sort());
  });

  test('each row has a severity, a cause and a remedy', () => {
    const sentence = expect.stringMatching(/\.$/);
    for (const row of rows)
      expect(row).toEqual([row[0], expect.stringMatching(/^(?:error|warning)\b/), sentence, sentence]);
  });

  test('each code is used in the source', () => {
    const source = ['src', 'plugins']
      .flatMap((folder) =>
        fs.readdirSync(path.join(ROOT, folder), { recursive: true }).map((file) => path.join(folder, file)),
      )
      .filter((file) => file.endsWith('.ts') && file !== path.join('src/diagnostics/codes.ts'))
      .map((file) => fs.readFileSync(path.join(ROOT, file), 'utf8'))
      .join('')
      // The codes for a failure of the file system are put together from the action that failed.
      .replace('`cannot-${action}`', "'cannot-read' 'cannot-write'");
    expect(DIAGNOSTIC_CODES.filter((code) => !source.includes(`'${code}'`))).toEqual([]);
  });

  test('the sample is what the command prints', () => {
    const { stderr } = project({ 'dist/index.html': '<l10n:t>Hello' }).run('build dist --locales de', 1);
    expect(stderr).toContain(examples('text', text)[0]);
  });
});

describe('tutorial.md', () => {
  const step = (number) =>
    manual('tutorial.md')
      .split(/^## /m)
      .find((section) => section.startsWith(`${number}. `));
  const commandIn = (text) => /^ *npx html-l10n (.*)/m.exec(text)[1];

  /** The tutorial's project after `init`, with the three files of step 2. */
  function startedProject() {
    const files = [...step(2).matchAll(/^`(.+)`:\n\n```\w+\n([^`]*)```$/gm)];
    expect(files).toHaveLength(3);
    const site = project(Object.fromEntries(files.map(([, file, content]) => [file, content])));
    expect(site.run(commandIn(step(3))).stdout).toContain('Found 5 messages');
    return site;
  }

  /** The project after steps 5 and 6, which the reader does in an editor. */
  function translatedProject() {
    const site = startedProject();
    for (const entry of examples('po', step(5))[0].trim().split('\n\n')) {
      const untranslated = entry.replace(/msgstr .*/, 'msgstr ""');
      site.write({ 'l10n/de.po': site.read('l10n/de.po').replace(untranslated, entry) });
    }
    for (const page of ['dist/index.html', 'dist/hours/index.html'])
      site.write({ [page]: site.read(page).replace('<body>', `<body>${examples('html', step(6))[0]}`) });
    return site;
  }

  test('init writes the files that it lists', () => {
    const listed = step(3).match(/(?<=^\| `)[^`]+/gm);
    const written = Object.keys(startedProject().tree('.')).filter((file) => !file.startsWith('dist/'));
    expect(written).toEqual(listed.sort());
  });

  test('the preview shows the pseudo-locale', async () => {
    const args = [BIN, ...commandIn(step(4)).split(' '), '--port', '0'];
    const child = spawn(process.execPath, args, { cwd: startedProject().dir });
    const exit = once(child, 'exit');
    onTestFinished(() => (child.kill(), exit));
    const [printed] = await Promise.race([once(child.stdout, 'data'), exit]);
    const { status, text } = await request(/http:[\d/.:]+/.exec(printed)[0], '/en-XA/');
    expect(status).toBe(200);
    expect(text).toMatch(/<title>[^<]*[^\p{ASCII}]/u);
  });

  test('check passes only with every translation there and valid', () => {
    const check = commandIn(step(7));
    expect(startedProject().run(check, 1).stderr).toContain('low-coverage');
    const site = translatedProject();
    expect(site.run(check).stderr).toBe('');
    site.write({ 'l10n/de.po': site.read('l10n/de.po').replace('sieben</strong>', 'sieben') });
    expect(site.run(check, 1).stderr).toMatch(/de\.po:\d+.*invalid-translation/);
  });

  test('the builds write the files that it lists, in German and for the address given', () => {
    const site = translatedProject();
    expect(site.run(commandIn(step(8))).stderr).toBe('');
    const written = Object.keys(site.tree('docs')).map((file) => `docs/${file}\n`);
    expect(written.join('')).toBe(examples('text', step(8))[0]);
    expect(site.read('docs/index.html')).toMatch(/<a href="\/de\/"[^>]*>Deutsch</);
    expect(site.read('docs/de/index.html')).toContain('<a href="/de/hours/">wann wir geöffnet haben</a>');
    site.write({ 'dist/.nojekyll': '' }).run(commandIn(step(10)));
    expect(site.exists('docs/.nojekyll')).toBe(true);
    expect(site.read('docs/sitemap.xml')).toContain('<loc>https://owner.github.io/de/hours/</loc>');
  });

  test('a reworded sentence gets its old translation as fuzzy', () => {
    const site = translatedProject();
    site.write({ 'dist/index.html': site.read('dist/index.html').replace('every day', 'every weekday') });
    site.run(commandIn(manual('tutorial.md', 'When the site changes')));
    expect(site.read('l10n/de.po')).toMatch(/fuzzy\n.*\nmsgid "Fresh bread every weekday"\nmsgstr "Jeden Tag/);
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
