import { check } from 'html-l10n';
import { expect, test } from 'vitest';
import { codesOf, workspace } from '../catalog/workspace.js';
import { entry, page, po } from '../support/fixtures.js';

const OPEN = { Open: 'Offen' };
const german = (...parts) => workspace({ 'l10n/de.po': po('de', ...parts) }).show('Open', 'Shut');

test.each([
  ['an empty entry', [OPEN, { Shut: '' }], {}, []],
  ['an obsolete entry', [OPEN, { Shut: 'Zu' }, '#~ msgid "Gone"\n#~ msgstr "Weg"\n'], {}, []],
  ['a lacking message', [OPEN], {}, ['missing-message']],
  ['a message that is only obsolete', [OPEN, '#~ msgid "Shut"\n#~ msgstr "Zu"\n'], {}, ['missing-message']],
  ['a message that left the site', [OPEN, { Shut: 'Zu', Gone: 'Weg' }], {}, ['stale-message']],
  ['an invalid translation', [OPEN, { Shut: '<a>Zu</a>' }], {}, ['invalid-translation']],
  ['just enough coverage', [OPEN, { Shut: '' }], { minCoverage: 50 }, []],
  ['too little coverage', [OPEN, { Shut: '' }], { minCoverage: 50.1 }, ['low-coverage']],
  ['fuzzy coverage', [OPEN, entry('Shut', 'Zu', { flags: 'fuzzy' })], { minCoverage: 100 }, ['low-coverage']],
  ['a locale with no catalog', [OPEN, { Shut: '' }], { locales: ['de', 'fr'] }, ['missing-catalog']],
  ['a pseudo-locale', [OPEN, { Shut: '' }], { locales: ['de', 'en-XA'] }, []],
])('check judges %s, and writes nothing', async (_, parts, options, codes) => {
  const site = german(...parts);
  const before = site.tree('.');
  const result = await check({ ...site.options, ...options });
  expect(codesOf(result)).toEqual(codes);
  expect(result.ok).toBe(codes.length === 0);
  expect(site.tree('.')).toEqual(before);
});

test('a new plural wording makes a catalog out of date', async () => {
  const site = workspace({
    'site/index.html': page('<p translate translate-n="2" translate-plural="Seats">Seat</p>'),
    'l10n/de.po': po('de', entry('Seat', ['Platz', 'Plätze'], { plural: 'Chairs' })),
  });
  expect(codesOf(await check(site.options))).toEqual(['missing-message']);
  await site.extract();
  expect(codesOf(await check(site.options))).toEqual([]);
});

test('unmarked text is a warning, which fails only under strict', async () => {
  const site = workspace({
    'site/index.html': page('<p translate>Open</p>\n<p>Forgotten</p><p translate="no">Zorbo</p><script>a</script>'),
    'l10n/de.po': po('de', OPEN),
  });
  expect(await check({ ...site.options, unmarked: true })).toMatchObject({
    ok: true,
    diagnostics: [{ severity: 'warning', line: 3, message: expect.stringContaining('Forgotten') }],
  });
  expect((await check({ ...site.options, unmarked: true, strict: true })).ok).toBe(false);
});

test('a long list of lacking messages ends in a count', async () => {
  const site = german().show(...Array.from({ length: 40 }, (_, index) => `Text ${index}`));
  const { diagnostics } = await check(site.options);
  expect(diagnostics).toHaveLength(26);
  expect(diagnostics.at(-1).message).toContain('15 more');
});

test('the command exits 1, and reports as text, JSON and annotations', () => {
  const site = german(OPEN, { Shut: '<a>Zu</a>' });
  expect(site.run('check site', 1).stderr).toMatch(/^l10n.de\.po:11: error invalid-translation: /);
  expect(JSON.parse(site.run('check site --format json', 1).stdout)).toMatchObject({
    ok: false,
    locales: [{ locale: 'de', invalid: 1 }],
    diagnostics: [{ code: 'invalid-translation', line: 11 }],
  });
  expect(site.run('check site --format github', 1).stdout).toMatch(/^::error file=l10n.de\.po,line=11,title=invalid-/);
});

test('the command takes a least coverage', () => {
  const site = german(OPEN, { Shut: '' });
  expect(site.run('check site --min-coverage 50%').stdout).toContain('current and valid');
  expect(site.run('check site --min-coverage 95', 1).stderr).toContain('Translate 1 more');
});
