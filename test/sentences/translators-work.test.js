import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { po } from '../support/fixtures.js';

async function translated(html, translation, options) {
  const blank = await createLocalizer({ config: false, catalogs: {}, auto: true });
  const [{ id }] = blank.parse(html).messages;
  const catalogs = { de: po('de', { [id]: translation }) };
  return (await createLocalizer({ config: false, catalogs, auto: true, ...options })).parse(html).render('de');
}

test.each(['code', 'span', 'var', 'kbd', 'abbr', 'samp', 'cite', 'dfn'])(
  'a translator may add <%s>, without attributes',
  async (name) => {
    expect(await translated('Run ls', `<${name}>ls</${name}> starten`)).toMatchObject({
      html: `<${name}>ls</${name}> starten`,
      diagnostics: [],
    });
    expect(await translated('Run ls', `<${name} class="a">ls</${name}>`)).toMatchObject({
      html: 'Run ls',
      diagnostics: [{ code: 'invalid-translation' }],
    });
  },
);

test('an added span is not taken for an icon', async () => {
  expect((await translated('Tap <span class="icon"></span> now', '<span>Jetzt</span> <span/>')).html).toBe(
    '<span>Jetzt</span> <span class="icon"></span>',
  );
});

test("the translated text of Sphinx's code is used", async () => {
  const code = (inner) => `<code class="literal notranslate">${inner}</code>`;
  const html = `Open ${code('<span class="pre">file</span>')}`;
  expect((await translated(html, '<code>Datei</code> öffnen')).html).toBe(`${code('Datei')} öffnen`);
  expect((await translated(html, '<code>file</code> öffnen')).html).toBe(
    `${code('<span class="pre">file</span>')} öffnen`,
  );
});

describe('a link target in a translation', () => {
  const link = (href) => `See <a class=x href=${href} rel="external">tea</a>`;
  const ON = { translateLinks: true, baseUrl: 'https://example.org/' };

  test.each([
    ['https://de.wiki.test/Tee?a=1&amp;b=2', 'https://de.wiki.test/Tee?a=1&amp;b=2'],
    [
      'http://de.wiki.test/{{x}}?{{y}}&quot;onclick=&quot;',
      'http://de.wiki.test/%7B%7Bx%7D%7D?%7B%7By%7D%7D%22onclick=%22',
    ],
  ])('%s is used under translateLinks', async (typed, href) => {
    expect(await translated(link('https://en.wiki.test/Tea'), `<a href="${typed}">Tee</a>`, ON)).toMatchObject({
      html: `<a class=x href="${href}" rel="external">Tee</a>`,
      diagnostics: [],
    });
  });

  test.each([
    ['https://en.wiki.test/Tea', 'https://de.wiki.test/Tee', {}, 'translateLinks is off'],
    ['https://en.wiki.test/Tea', 'javascript:alert(1)', ON, 'http or https'],
    ['https://en.wiki.test/Tea', '/tee/', ON, 'http or https'],
    ['https://en.wiki.test/Tea', 'https://en.wiki.test@evil.test/', ON, 'http or https'],
    ['/tea/', 'https://de.wiki.test/Tee', ON, 'another site'],
    ['https://example.org/tea/', 'https://de.wiki.test/Tee', ON, 'another site'],
  ])('for %s, %s is reported with its line', async (source, typed, options, reason) => {
    const { html, diagnostics } = await translated(link(source), `<a href="${typed}">Tee</a>`, options);
    expect(html).toBe(`<a class=x href=${source} rel="external">Tee</a>`);
    expect(diagnostics).toMatchObject([
      { code: 'ignored-link', file: 'de.po', line: 8, message: expect.stringContaining(reason) },
    ]);
  });

  test("that repeats the source's is no fault", async () => {
    expect((await translated(link('/tea/'), '<a href="/tea/">Tee</a>')).diagnostics).toEqual([]);
  });
});
