// None of these is timed, but each would overflow the stack or outlast the test's limit if a search were not linear.
import { expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { german, ids } from '../support/messages.js';
import { project } from '../support/project.js';

const many = (count, itemAt) => Array.from({ length: count }, (_, index) => itemAt(index));
const ESCAPES = '\\n'.repeat(6_000_000);

test('a JSON string with millions of escapes is read in a feed, in JSON-LD and in strings.json', () => {
  const json = `{"a":"${ESCAPES}","t":"<^lang^>"}`;
  const { run, read } = project({
    'site/index.html': page(`<script type="application/ld+json">${json}</script>`),
    'site/search.json': json,
    'l10n/strings.json': `{"a":"${ESCAPES}"}`,
  });
  run('build site --locales de');
  expect(read('site-l10n/search.json').slice(-9)).toBe('"t":"en"}');
  expect(read('site-l10n/de/index.html').slice(-40)).toContain('"t":"de"}');
});

test('a fault after such a string is located', () => {
  const { run } = project({ 'site/index.html': page(''), 'l10n/strings.json': `{"a":"${ESCAPES}",\n"b":oops}` });
  expect(run('build site --locales de', 1).stderr).toContain('strings.json:2:5');
});

test('a message may have 10,000 placeholders', async () => {
  const tokens = many(10_000, (index) => `%p${index}%`);
  const source = `<l10n:t ${many(10_000, (index) => `p${index}=${index}`).join(' ')}>Go ${tokens.join(' ')}</l10n:t>`;
  const result = await german(source, { [`Go ${tokens.join(' ')}`]: tokens.toReversed().join(' ') });
  expect(result).toMatchObject({ html: many(10_000, (index) => 9999 - index).join(' '), diagnostics: [] });
});

test('10,000 values of one placeholder are numbered', async () => {
  const [id] = await ids(`<p translate>Go ${many(10_000, (index) => `<l10n:t n=${index}>%n%</l10n:t>`).join('')}</p>`);
  expect(id).toBe(`Go %n%${many(9999, (index) => `%n${index + 2}%`).join('')}`);
});

test('a raw translation may reorder 10,000 elements', async () => {
  const links = many(10_000, (index) => `<a class="k" href="#${index}">x</a>`);
  const [source, text] = [`Go ${links.join('')}`, `Los ${links.toReversed().join('')}`];
  expect((await german(`<p translate>${source}</p>`, { [source]: text })).html).toBe(`<p>${text}</p>`);
});

test.each([
  ['a refresh', `<meta http-equiv="refresh" content="0${' '.repeat(200_000)}">`],
  ['a charset', `<meta charset="${' '.repeat(500_000)}">`],
  ['a style', `<style>a { content: "${ESCAPES}" }</style>`],
])('%s may be long', async (_, html) => {
  expect((await german(html)).html === html).toBe(true);
});

test('options may nest deeply', async () => {
  const { html } = await german('<option translate>Red<div>'.repeat(3000), { Red: 'Rot' });
  expect(html.split('Rot')).toHaveLength(3001);
});

test('a page of 150,000 tiny elements needs little memory', () => {
  const { run, read } = project({
    'site/index.html': page(`<table>${'<tr><td>Yes<td>1'.repeat(50_000)}</table>`),
    'l10n/de.po': po('de', { Yes: 'Ja' }),
  });
  run('build site --auto', 0, { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=70' } });
  expect(read('site-l10n/de/index.html').split('<td>Ja')).toHaveLength(50_001);
});
