import { createHash } from 'node:crypto';
import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { page } from '../support/fixtures.js';
import { built, CATALOGS, elements } from '../support/site.js';

const script = (file) => `<script src="/${file}"></script>`;
const TEXTS = { 'app.js': "// Texts\nshow({ hi: 'Hello' });", 'app.de.js': 'show({\n  hi: "Hal\\"lo",\n})' };
const PLUGIN = { 'app.js': 'export function find() {}', 'app.de.js': "app.addLanguage('de')" };
const PICTURES = { 'a/map.png': 'en', 'a/map.de.png': 'de' };
const PICTURE = '<img src="/a/map.png">';

test.each([
  ['a picture', { 'index.html': PICTURE, ...PICTURES }, {}, true],
  [
    'a picture that a German page names',
    { 'index.html': PICTURE, 'de/b.html': '<img src="../a/map.de.png">', ...PICTURES },
    {},
    true,
  ],
  [
    'a picture that a page only speaks of',
    { 'index.html': `${PICTURE}<p>a/map.de.png is ours`, ...PICTURES },
    {},
    true,
  ],
  [
    'a picture that another page shows',
    { 'index.html': PICTURE, 'a/b.html': '<img src=map.de.png>', ...PICTURES },
    {},
    false,
  ],
  [
    'a picture under a base',
    { 'index.html': `<base href="/a/">${PICTURE}<img src="map.de.png">`, ...PICTURES },
    {},
    false,
  ],
  [
    'a picture that a script loads',
    { 'index.html': PICTURE, 'js/a.js': "show('a/map.de.png')", ...PICTURES },
    {},
    false,
  ],
  [
    'a picture that a German page shows beside the other',
    { 'index.html': PICTURE, 'de/b.html': `${PICTURE}<img src="/a/map.de.png">`, ...PICTURES },
    {},
    false,
  ],
  [
    'a file with brackets and a quote',
    {
      'index.html': `<img src="/l'eau(1).png"><img src="l'eau(1).de.png">`,
      "l'eau(1).png": 'a',
      "l'eau(1).de.png": 'b',
    },
    {},
    false,
  ],
  [
    'a picture in a srcset',
    { 'index.html': `${PICTURE}<img srcset="x.png 1x, a/map.de.png 2x">`, ...PICTURES },
    {},
    false,
  ],
  [
    'a picture that a style sheet loads',
    { 'index.html': PICTURE, 'a/s.css': 'p{background:url(map.de.png?1)}', ...PICTURES },
    {},
    false,
  ],
  ['a picture that the config rules out', { 'index.html': PICTURE, ...PICTURES }, { standIns: ['!a'] }, false],
  ['the same script with other texts', { 'index.html': script('app.js'), ...TEXTS }, {}, true],
  ['such a script that a page loads', { 'index.html': script('app.js') + script('app.de.js'), ...TEXTS }, {}, false],
  ['a plugin that no page names', { 'index.html': script('app.js'), ...PLUGIN }, {}, false],
  ['other code that the config names', { 'index.html': script('app.js'), ...PLUGIN }, { standIns: ['*.de.js'] }, true],
])('%s stands in, or not', async (_, files, options, standsIn) => {
  const site = await built(files, { ...options, layout: 'separate' });
  const [{ file, original }] = site.assetVersions;
  expect(site.assetVersions).toMatchObject([{ standsIn }]);
  const used = standsIn ? file : original;
  expect(/src="\/(.*?)"/.exec(site.read('out/de/index.html'))[1]).toBe(used);
  expect(site.read(`out/de/${original}`)).toBe(files[used]);
  expect(site.diagnostics).toEqual([]);
});

test('the command says which files stand in, and which do not', async () => {
  const site = await built({ 'index.html': PICTURE, ...PICTURES, ...PLUGIN, 'app.min.js': '' });
  expect(site.run('build dist --locales de').stdout.match(/^.* stands? in .*/gm)).toEqual([
    'app.de.js does not stand in for app.js: it is other code, and may be a plugin. The config\'s "standIns" can change that.',
    'a/map.de.png stands in for a/map.png.',
  ]);
});

test('a localizer that cannot read the files swaps no script, and nothing that its page names', async () => {
  const files = ['index.html', ...Object.keys({ ...TEXTS, ...PICTURES })];
  const html = `${script('app.js')}${PICTURE}<img src="/a/map.de.png">`;
  expect((await createLocalizer({ config: false, catalogs: CATALOGS, files })).parse(html).render('de').html).toBe(
    html,
  );
});

describe('integrity', () => {
  const SHEETS = { 'look.css': 'a{}', 'look.de.css': 'b{}' };
  const hash = (algorithm, text) => `${algorithm}-${createHash(algorithm).update(text).digest('base64')}`;
  const hashes = (text) => `${hash('sha256', text)} ${hash('sha512', text)}`;
  const html = page('', `<link integrity="${hashes('a{}')}" rel="stylesheet" href="look.css?v=1">`);

  test.each(['root', 'separate'])('is that of the file that stands in, under %s', async (layout) => {
    const site = await built({ 'index.html': html, ...SHEETS }, { layout });
    const integrityIn = (locale) => elements(site.read(`out/${locale}/index.html`), 'link')[0].integrity;
    expect(['de', 'fr'].map(integrityIn)).toEqual([hashes('b{}'), hashes('a{}')]);
  });

  test('is warned of if a policy admits the script by its old hash', async () => {
    const old = hash('sha256', TEXTS['app.js']);
    const head = `<meta http-equiv="Content-Security-Policy" content="script-src '${old}'"><script src="app.js" integrity="${old}"></script>`;
    expect((await built({ 'index.html': page('', head), ...TEXTS })).diagnostics).toMatchObject([
      { code: 'stale-hash' },
    ]);
  });

  test('is dropped with a warning by a localizer that cannot read the file', async () => {
    const localizer = await createLocalizer({
      config: false,
      catalogs: CATALOGS,
      files: ['index.html', ...Object.keys(SHEETS)],
    });
    const result = localizer.parse(html).render('de');
    expect(elements(result.html, 'link')[0].integrity).toBe('');
    expect(result.diagnostics).toMatchObject([{ code: 'stale-hash' }]);
  });
});
