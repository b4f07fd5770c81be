import { extract } from 'html-l10n';
import { expect, test } from 'vitest';
import { project } from '../support/project.js';
import { configured, extractFrom, idsOf } from './extracting.js';

const mark = (text) => `<l10n:t>${text}</l10n:t>`;
const plural = (count) =>
  `<l10n:n #num=${count}><l10n:singular>One</l10n:singular><l10n:plural>Many</l10n:plural></l10n:n>`;

const FILES = {
  'src/html/a.njk': mark('A'),
  'src/html/b.md': mark('B'),
  'src/html/logo.png': Buffer.from(`\x89PNG\0${mark('Picture')}`, 'latin1'),
  'src/js/c.js': `l10n.t('C'); const html = '${mark('D')}';`,
  'src/js/e.ts': `l10n.t('E')`,
};

test.each([
  [{ html: 'src/html/**/*', js: 'src/js/**/*' }, 'ABCE'],
  [{ html: ['./src/html/'] }, 'AB'],
  [{ html: ['|\\.md$|'] }, 'B'],
  [{ html: ['src/**', '!src/js/**'], js: ['src/js'] }, 'ABCE'],
  [{ html: ['src/**'], js: ['src/js'] }, 'ABCDE'],
  [{ js: ['src/js'] }, 'CE'],
  [['src'], 'ACE'],
])('the sources %j give %s', async (sources, ids) => {
  const { site, options } = configured({ sources, strict: true }, FILES);
  await extract(options);
  expect(idsOf(site.read('l10n/messages.pot'))).toEqual([...ids]);
});

test.each([
  ['a.njk', `{# ${mark('Old')} <l10n:t> #}{% if a<b %}${mark('A')}{% endif %}`, ['A']],
  ['a.njk', `{% set title = "${mark('A')}" %}`, ['A']],
  ['a.NJK', `${plural('{{ items | length }}')}<l10n:date value="{{ day }}"></l10n:date>`, ['One//Many']],
  ['a.liquid', `{% comment %}<l10n:t>{% endcomment %}<a href="{{ "/" | url }}" translate>A</a>`, ['A']],
  ['a.hbs', `{{!-- <l10n:t> --}}{{#if a}}{{> part}}${mark('A')}{{/if}}`, ['A']],
  ['a.ejs', `<% for (i = 0; i<n; i++) { %>${plural('"<%= i %>"')}<% } %>`, ['One//Many']],
  ['a.twig', `<script>const a = {{ a|json }}; {% if b %}say(l10n.t('A {{ c }}'));{% endif %}</script>`, ['A {{ c }}']],
])('the syntax of %s causes no fault: %s', async (name, text, expected) => {
  const { ids, diagnostics } = await extractFrom(name, text);
  expect({ ids, diagnostics }).toEqual({ ids: expected, diagnostics: [] });
});

test('a fault in a template is a warning, with its line', async () => {
  const { ids, diagnostics } = await extractFrom('a.njk', `{# a\nb #}${mark('A')}\n<p><l10n:t>B</p>`);
  expect(ids).toEqual(['A']);
  expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'unclosed-mark', line: 3 }]);
});

test('a site whose sources hold the templates of its pages gets no more messages from them', () => {
  const site = project({
    'html-l10n.config.json': JSON.stringify({ input: 'dist', locales: ['de'], sources: ['src'], auto: true }),
    'src/index.njk': `---\nlayout: base\n---\n${mark('Hello {{ name }}')}{% include "foot.njk" %}`,
    'dist/index.html': mark('Hello World'),
  });
  site.run('extract --strict');
  expect(idsOf(site.read('l10n/de.po'))).toEqual(['Hello World']);
});
