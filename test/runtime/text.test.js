import fc from 'fast-check';
import { fill, fillParts } from 'html-l10n/runtime/fill';
import { markdown } from 'html-l10n/runtime/markdown';
import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';

test.each([
  ['%s of %s, %s', [0, 'b'], undefined, '0 of b, %s'],
  ['%a%, __b_c__, %a%, 5% off, %#num%', { a: 1, b_c: 2, '#num': 3 }, undefined, '1, 2, 1, 5% off, 3'],
  ['%a% %b%', { a: '%b% $&', b: '' }, undefined, '%b% $& '],
  ['%constructor% __größe__', { größe: 9 }, undefined, '%constructor% 9'],
  ['{a} %a%', { a: 1 }, /\{(\w+)\}/, '1 %a%'],
  ['? and ?', [1, 2], /\?/g, '1 and 2'],
])('fill(%j, %j)', (text, values, pattern, filled) => {
  expect(fill(text, values, pattern)).toBe(filled);
});

test('fillParts keeps values as they are', () => {
  const link = { type: 'a' };
  const parts = fillParts('__link__ or __n__', { link, n: 0 });
  expect(parts).toEqual([link, ' or ', 0]);
  expect(parts[0]).toBe(link);
});

test.each([
  ['**a** *b* _c_', {}, '<strong>a</strong> <em>b</em> <em>c</em>'],
  ['***a***', {}, '<strong><em>a</em></strong>'],
  ['*a **b** c*', {}, '<em>a <strong>b</strong> c</em>'],
  ['[**a**](/b_(c)?d&e)', {}, '<a href="/b_(c)?d&#38;e"><strong>a</strong></a>'],
  ['2 * 3 * 4, snake_case_name, \\*a\\*, __b__', {}, '2 * 3 * 4, snake_case_name, *a*, __b__'],
  ['**%s**', ['*a*'], '<strong>*a*</strong>'],
  ['[a](%url%)', { url: 'mailto:a@example.com' }, '<a href="mailto:a@example.com">a</a>'],
  ['<b>__a__', { a: '<i>' }, '&#60;b&#62;&#60;i&#62;'],
  ['[a](javascript:alert(1))', {}, 'a'],
  ['[a](%url%)', { url: ' Java\tScript:run()' }, 'a'],
  ['[a](java%rest%)', { rest: 'script:run()' }, 'a'],
  ['[a](data:text/html,b)', {}, 'a'],
  ['[a](/"onclick="b)', {}, '<a href="/&#34;onclick=&#34;b">a</a>'],
])('markdown(%j, %j)', (text, values, html) => {
  expect(markdown(text, values)).toBe(html);
});

test('a long run of stars is text', () => {
  expect(markdown('*'.repeat(50_000))).toHaveLength(50_000);
});

test('no translation or value adds code', () => {
  const pieces = ['*', '**', '_', '[a](', '[', '](', ')', '%v%', '"', "'", '<', '>', '<img src=x onerror=a>', '\\'];
  const more = ['javascript', ':', '&colon;', '&#58;', 'data:', '/', '#', ' ', '\t', '\n', '\0', '0', '\x01', 'a'];
  const text = fc.array(fc.constantFrom(...pieces, ...more), { maxLength: 10 }).map((parts) => parts.join(''));
  const elementsOf = ({ childNodes = [] }) =>
    childNodes.filter(({ nodeName }) => nodeName !== '#text').flatMap((node) => [node, ...elementsOf(node)]);
  fc.assert(
    fc.property(text, text, text, (before, target, v) => {
      const html = markdown(`${before}[a](${target}) [b](%v%)`, { v });
      for (const { nodeName, attrs } of elementsOf(parseFragment(html))) {
        expect(`${nodeName} ${attrs.map(({ name }) => name)}`).toMatch(/^(?:a href|em |strong )$/);
        const url = URL.parse(attrs[0]?.value ?? '', 'https://example.com/');
        expect(url?.protocol ?? 'https:').toBe('https:');
      }
    }),
    { numRuns: 2000, seed: 1 },
  );
});
