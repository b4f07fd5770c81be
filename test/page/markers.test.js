import { describe, expect, test } from 'vitest';
import { entry, po } from '../support/fixtures.js';
import { german, ids, render } from '../support/messages.js';
import { project } from '../support/project.js';

const STRINGS = {
  home: { title: 'Welcome' },
  tips: ['First', 'Second'],
  team: [{ name: 'Ann' }, { name: 'Bob' }],
  dir: 'Folder',
};

function withStrings(options) {
  const catalog = po('de', entry('Welcome', 'Willkommen', { context: 'home.title' }));
  const site = project({ 'strings.json': JSON.stringify(STRINGS), 'de.po': catalog });
  return { catalogs: site.dir, keyClassPrefix: 'locale', ...options };
}

test.each([
  '<p>@</p>',
  '<a title="x @ y">x</a>',
  '<title>@</title>',
  '<script type="application/ld+json">{"a":"@"}</script>',
])('a marker stands in %s', async (place) => {
  for (const marker of ['<^brand^>', '{^brand^}']) {
    const { html } = await german(place.replace('@', marker), {}, { variables: { brand: 'Zorbo' } });
    expect(html).toBe(place.replace('@', 'Zorbo'));
  }
});

test('the config can set other delimiters', async () => {
  const options = { markerDelimiters: ['[[', ']]'], variables: { a: 'A' } };
  expect((await german('[[a]] {^a^}', {}, options)).html).toBe('A {^a^}');
});

describe('variables', () => {
  const variables = { phone: { en: '1', de: '2' }, firm: 'A & <B', year: 2026, lang: 'mine' };

  test.each([
    ['<^phone^>', 'de', '2'],
    ['<^phone^>', 'en', '1'],
    ['&lt;^year^&gt;', 'de', '2026'],
    ['<^firm^>', 'de', 'A &amp; &lt;B'],
    ['<^lang^>', 'de', 'mine'],
  ])('%s in %s is %s, and is not extracted', async (source, locale, html) => {
    expect((await render(source, locale, { variables })).html).toBe(html);
    expect(await ids(source, { variables })).toEqual([]);
  });

  test('one in a sentence goes where the translator puts it', async () => {
    const { html } = await german(
      '<p translate>Call <^phone^></p>',
      { 'Call %phone%': '%phone% anrufen' },
      { variables },
    );
    expect(html).toBe('<p>2 anrufen</p>');
  });
});

describe('strings.json', () => {
  test.each([
    ['<^home.title^>', 'home.title|Welcome', 'Willkommen'],
    ['<^home{title}^>', 'home.title|Welcome', 'Willkommen'],
    ['<^tips{1}^>', 'tips.1|Second', 'Second'],
    ['{^tips.0^}', 'tips.0|First', 'First'],
    ['{^team{1}{name}^}', 'team.1.name|Bob', 'Bob'],
    ['<^dir^>', 'dir|Folder', 'Folder'],
    ['<h1 class="a locale-home-title">x</h1>', 'home.title|Welcome', '<h1 class="a locale-home-title">Willkommen</h1>'],
  ])('%s is %s', async (source, id, html) => {
    const options = withStrings();
    expect(await ids(source, options)).toEqual([id]);
    expect(await render(source, 'de', options)).toMatchObject({ html, diagnostics: [] });
  });

  test('comes after variables', async () => {
    expect((await render('<^dir^>', 'de', withStrings({ variables: { dir: 'V' } }))).html).toBe('V');
  });

  test.each([
    ['locale-tips', ['First', 'Second', 'First']],
    ['locale-team-name', ['Ann', 'Bob', 'Ann']],
  ])('elements of class %s take the items in turn', async (name, texts) => {
    const item = (text) => `<p class="${name}">${text}</p>`;
    expect((await render(item('').repeat(3), 'de', withStrings())).html).toBe(texts.map(item).join(''));
  });
});

test.each([
  ['pt-BR', 'pt-BR pt ltr'],
  ['ar', 'ar ar rtl'],
])('the built-ins in %s are %s', async (locale, html) => {
  const source = '<^locale^> <^lang^> <^dir^>';
  expect((await render(source, locale, { catalogs: { [locale]: po(locale) } })).html).toBe(html);
  expect(await ids(source)).toEqual([]);
});

describe('any other key', () => {
  const catalogs = { en: po('en', { 'nav.home': 'Home' }), de: po('de', { 'nav.home': 'Start' }), fr: po('fr') };

  test('is the id', async () => expect(await ids('<^nav{home}^>')).toEqual(['nav.home']));

  test.each([
    ['de', 'Start'],
    ['en', 'Home'],
    ['fr', 'Home'],
  ])('in %s is %s', async (locale, html) => {
    expect(await render('<^nav.home^>', locale, { catalogs })).toMatchObject({ html, diagnostics: [] });
  });

  test.each(['nav.away', 'constructor'])('with no text, %s is shown, with a warning', async (key) => {
    expect(await german(`<^${key}^>`)).toMatchObject({ html: key, diagnostics: [{ severity: 'warning' }] });
  });
});
