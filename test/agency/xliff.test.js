import { expect, test } from 'vitest';
import { faultsOf, SAVINGS } from '../catalog/workspace.js';
import { withCatalog } from './support.js';

const SOURCE = 'Hi. See <a>it</a>.';
const GERMAN = 'Grüß dich. <a>Sieh</a> her.';
const TARGET_1 = 'Grüß dich. <bpt id="1">&lt;a&gt;</bpt>Sieh<ept id="1">&lt;/a&gt;</ept> her.';
const LINK_2 = (text) => `<pc id="1" dataRefStart="d1" dataRefEnd="d2">${text}</pc>`;

async function returned(to, change) {
  const site = withCatalog('de', { [SOURCE]: '' });
  await site.export('out.xlf', { to });
  return site.edit('out.xlf', change);
}

const afterSource = (xml) => (text) => text.replace('</source>', `</source>${xml}`);
const withTarget = afterSource(`<target>${TARGET_1}</target>`);
const segments = (xml) => (text) => text.replace(/<segment.*<\/segment>/s, xml);
const sentences = (first, second) =>
  segments(`<segment state="final"><source>Hi.</source>${first}</segment><ignorable><source> </source></ignorable>
    <segment state="reviewed"><source>See ${LINK_2('it')}.</source>${second}</segment>`);

test.each([
  ...SAVINGS.map(([name, save]) => [`saved ${name}`, 'xliff-1.2', (text) => save(withTarget(text))]),
  ['in Latin-1', 'xliff-1.2', (text) => Buffer.from(withTarget(text).replace('UTF-8', 'ISO-8859-1'), 'latin1')],
  ['after a blank line', 'xliff-1.2', (text) => `\n${withTarget(text)}`],
  [
    'with a prefix',
    'xliff-1.2',
    (text) =>
      withTarget(text)
        .replace(/<(\/?)(?=\w)/g, '<$1x:')
        .replace('xmlns', 'xmlns:x'),
  ],
  [
    'in groups',
    'xliff-1.2',
    (text) => withTarget(text).replace(/<trans-unit.*trans-unit>/s, '<group><group>$&</group></group>'),
  ],
  ['with codes that have only ids', 'xliff-1.2', afterSource('<target>Grüß dich. <g id="1">Sieh</g> her.</target>')],
  ['with CDATA', 'xliff-1.2', afterSource(`<target><![CDATA[${GERMAN}]]></target>`)],
  [
    "with a tool's segments and suggestions",
    'xliff-1.2',
    afterSource(
      `<target><mrk mtype="seg" mid="1">${TARGET_1}</mrk></target><alt-trans><target>No</target></alt-trans>`,
    ),
  ],
  [
    'indented',
    'xliff-1.2',
    (text) => withTarget(text).replace(' xml:space="preserve"', '').replace('Grüß dich', '\n    Grüß\n    dich'),
  ],
  [
    'cut into sentences',
    'xliff-2.0',
    sentences('<target>Grüß dich.</target>', `<target>${LINK_2('Sieh')} her.</target>`),
  ],
  [
    'with reordered sentences',
    'xliff-2.0',
    sentences(`<target order="3">${LINK_2('Sieh')} her.</target>`, '<target order="1">Grüß dich.</target>'),
  ],
  [
    'with split codes and an annotation',
    'xliff-2.0',
    afterSource('<target><sm id="m"/>Grüß dich.<em startRef="m"/> <sc id="1"/>Sieh<ec startRef="1"/> her.</target>'),
  ],
])('XLIFF %s gives the same result', async (_, to, change) => {
  const site = await returned(to, change);
  expect((await site.import('out.xlf')).diagnostics).toEqual([]);
  expect(site.entries()[SOURCE]).toMatchObject({ forms: [GERMAN], fuzzy: false });
});

test.each([
  ['xliff-1.2', afterSource(`<target state="needs-review-translation">${TARGET_1}</target>`), true],
  ['xliff-1.2', afterSource(`<target state="final">${TARGET_1}</target>`), false],
  ['xliff-2.0', segments(`<segment state="initial"><source/><target>${LINK_2('Sieh')}</target></segment>`), true],
  ['xliff-2.0', segments(`<segment state="translated"><source/><target>${LINK_2('Sieh')}</target></segment>`), false],
])('the state in %s decides whether a translation is fuzzy', async (to, change, fuzzy) => {
  const site = await returned(to, change);
  expect((await site.import('out.xlf')).locales).toMatchObject([{ added: 1 }]);
  expect(site.entries()[SOURCE].fuzzy).toBe(fuzzy);
});

test('a copy of the source that nobody has touched is no translation', async () => {
  const site = await returned('xliff-1.2', (text) =>
    text.replace(/<source>(.*)<\/source>/, '$&<target state="new">$1</target>'),
  );
  expect(await site.import('out.xlf')).toMatchObject({ written: [], diagnostics: [] });
});

test.each([
  ['xliff-1.2', afterSource('<target>Hallo <x id="9"/></target>'), '<x id="9">'],
  ['xliff-1.2', afterSource(`<target>${TARGET_1}<ph id="2">&lt;img src=x onerror=alert(1)&gt;</ph></target>`), '<img'],
  ['xliff-2.0', sentences('', `<target>${LINK_2('Sieh')} her.</target>`), 'only some of its segments'],
])('a unit of %s is refused with its line', async (to, change, cause) => {
  expect(await (await returned(to, change)).import('out.xlf')).toMatchObject({
    written: [],
    diagnostics: [
      { code: 'refused-translation', line: to === 'xliff-1.2' ? 5 : 4, message: expect.stringContaining(cause) },
    ],
  });
});

test.each([
  ['an unclosed tag', afterSource('<target>Hallo<b></target>'), { code: 'bad-import', line: 6 }],
  ['a cut-off end', (text) => withTarget(text).replace(/<\/body>.*/s, ''), { code: 'bad-import' }],
  ['an undeclared charset', (text) => Buffer.from(withTarget(text), 'latin1'), { code: 'bad-encoding', line: 6 }],
  ['endless nesting', afterSource('<g>'.repeat(9000)), { code: 'bad-import', line: 6 }],
  ['another root', () => '<html><body/></html>', { code: 'bad-import' }],
  [
    'an entity of its own',
    (text) =>
      afterSource('<target>&own;</target>')(text).replace('<xliff', '<!DOCTYPE xliff [<!ENTITY own "x">]><xliff'),
    { code: 'bad-import', line: 6 },
  ],
])('XML with %s is an error', async (_, change, fault) => {
  expect(await faultsOf((await returned('xliff-1.2', change)).import('out.xlf'))).toMatchObject([fault]);
});
