import fc from 'fast-check';
import { parse, serialize } from 'parse5';
import { describe, expect, test } from 'vitest';
import { entry, po } from '../support/fixtures.js';
import { localizer } from '../support/messages.js';
import { pages, spell, translations } from '../support/generated-html.js';

const RUNS = { seed: 20260423, numRuns: 120 };
const ALLOWED = 'b i em strong small sub sup u s mark q br wbr bdi ruby rt rp'.split(' ');
const SUFFIX = '§';

function descendants(node) {
  return (node.childNodes ?? []).flatMap((child) => [child, ...descendants(child)]);
}

/** A translated option gets a `value`, which is the text that it had. The generated options have none of their own. */
function withoutOptionValues(html) {
  return html.replace(/<option value="[^"]*"/gi, '<option');
}

/** The page as a browser builds it, less comments, less the white space beside tags, and less `added`. */
function tree(html, added = SUFFIX) {
  return serialize(parse(withoutOptionValues(html)))
    .replace(/<!--.*?-->/g, '')
    .replaceAll(added, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?(<[^>]*>) ?/g, '$1');
}

/** The words that a visitor reads, so that a lost or added space shows. */
function words(html) {
  const text = descendants(parse(html)).map(
    (node) => node.value ?? (/^(br|p|div|li|td|h2|hr)$/.test(node.tagName) ? ' ' : ''),
  );
  return text.join('').replaceAll(SUFFIX, '').split(/\s+/).filter(Boolean);
}

/** Each element's name, with the names of its attributes and the values that no translation gives. */
function elements(html) {
  return descendants(parse(withoutOptionValues(html)))
    .filter((node) => node.tagName)
    .map(({ tagName, attrs }) =>
      [tagName, ...attrs.map(({ name, value }) => (['alt', 'title'].includes(name) ? name : `${name}=${value}`))].join(
        ' ',
      ),
    );
}

describe.each([
  ['well-formed', false],
  ['misnested', true],
])('%s pages', (_, misnested) => {
  const holds = (check, ...more) =>
    fc.assert(fc.asyncProperty(pages({ misnested }), fc.boolean(), ...more, check), RUNS);

  async function translate(html, auto, textOf) {
    const ids = new Set((await localizer({ auto })).parse(html).messages.map(({ id }) => id));
    const catalogs = { de: po('de', ...[...ids].map((id, index) => entry(id, textOf(id, index)))) };
    return (await localizer({ auto, catalogs })).parse(html).render('de');
  }

  test('with no translations, a page is its source less the marks', () =>
    holds(async ({ source, unmarked }, auto) => {
      expect((await localizer({ auto })).parse(source).render('de').html).toBe(unmarked);
    }));

  test.each(['', SUFFIX])('a translation that is its id plus %j changes no element or text', (suffix) =>
    holds(async ({ source, unmarked }, auto) => {
      const { html, diagnostics } = await translate(source, auto, (id) => id + suffix);
      expect(diagnostics.filter(({ file }) => file.endsWith('.po'))).toEqual([]);
      expect(tree(html)).toBe(tree(unmarked));
      expect(words(html)).toEqual(words(unmarked));
    }),
  );

  test('the pseudo-locale changes no element', () =>
    holds(async ({ source, unmarked }, auto) => {
      const { html } = (await localizer({ auto, locales: ['en-XA'] })).parse(source).render('en-XA');
      expect(elements(html)).toEqual(elements(unmarked));
    }));

  test('no translation adds an element or attribute outside the allowed list', () =>
    holds(
      async ({ source, unmarked }, auto, texts) => {
        const { html } = await translate(source, auto, (id, index) => texts[index % texts.length].replaceAll('ID', id));
        const known = [...ALLOWED, ...elements(unmarked)];
        expect(elements(html).filter((element) => !known.includes(element))).toEqual([]);
      },
      fc.array(translations, { minLength: 1, maxLength: 4 }),
    ));

  test('respelling a page changes no id', () =>
    holds(async ({ nodes }, auto) => {
      const reader = await localizer({ auto });
      const ids = (style) => reader.parse(spell(nodes, style)).messages.map(({ id }) => id);
      expect(ids({ loose: true })).toEqual(ids({}));
      // Beside a stray tag, an end tag that a minifier leaves out is no longer implied.
      if (!misnested) expect(ids({ minified: true })).toEqual(ids({}));
    }));
});
