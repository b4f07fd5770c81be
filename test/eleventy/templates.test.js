import { expect, test } from 'vitest';
import { entry, po } from '../support/fixtures.js';
import { config, eleventyProject, idsIn, RAW_MARK, template } from './support.js';

const GERMAN = po(
  'de',
  {
    Hello: 'Hallo',
    'Fish & chips': 'Fisch & Pommes',
    'Hi %name%': 'Tag %name%',
    'A <strong>bold</strong> <a>link</a>.': 'Ein <strong>fetter</strong> <a>Link</a>.',
  },
  entry('Book', 'Buchen', { context: 'verb' }),
  entry('One seat', ['Ein Platz', '%#num% Plätze'], { plural: '%#num% seats' }),
);
const SEATS = '<l10n:n #num=4><l10n:singular>One seat</l10n:singular><l10n:plural>%#num% seats</l10n:plural></l10n:n>';

test('marks work in each template language, in layouts, includes and front matter', () => {
  const site = eleventyProject({
    'eleventy.config.js': config("{ locales: ['de'], extract: true, variables: { shop: 'Zorbo' } }"),
    'l10n/de.po': GERMAN,
    'src/_includes/part.njk': '<aside translate>Hello</aside>',
    'src/_includes/part.liquid': '<aside><l10n:t>Hello</l10n:t></aside>',
    'src/_includes/outer.njk': template('<nav><l10n:t>Hello</l10n:t></nav>{{ content | safe }}'),
    'src/njk.njk': template(
      `<h1>{{ title }}</h1>{% include "part.njk" %}<p>${SEATS}</p>`,
      'title: <l10n:t>Fish & chips</l10n:t>',
    ),
    'src/liquid.liquid': template(
      '<h1>{{ title }}</h1>{% include "part" %}',
      'title: <l10n-t context=verb>Book</l10n-t>',
    ),
    'src/js.11ty.js': `export const data = { layout: 'outer.njk' };
      export const render = () => '<p translate>Hello</p>';`,
    'src/slug.njk': template('', 'title: <l10n:t>Hello</l10n:t>\npermalink: "/{{ title | slugify }}/"'),
    'src/md.md': template(
      [
        '# <l10n:t>Hello</l10n:t>',
        '<l10n:t>A **bold** [link](/njk/).</l10n:t>',
        `- ${SEATS} at <^shop^> and {^shop^}`,
        '<l10n:switcher></l10n:switcher>',
        '<div translate>\n\nFish & chips\n\n</div>',
      ].join('\n\n'),
    ),
    'src/code.md': template('`<l10n:t>Span</l10n:t> <^shop^>`\n\n```\n<l10n:t>Fence</l10n:t>\n```'),
  });
  expect(site.eleventy().stderr).toBe('');

  const { 'code/index.html': code, 'de/code/index.html': germanCode, ...pages } = site.tree('_site');
  for (const [file, text] of Object.entries(pages)) expect(text, file).not.toMatch(RAW_MARK);
  expect(pages['njk/index.html']).toContain('<h1>Fish &amp; chips</h1><aside>Hello</aside><p>4 seats</p>');
  expect(pages['de/njk/index.html']).toContain('<title>Fisch &amp; Pommes</title>');
  expect(pages['de/njk/index.html']).toContain('<h1>Fisch &amp; Pommes</h1><aside>Hallo</aside><p>4 Plätze</p>');
  expect(pages['de/liquid/index.html']).toContain('<h1>Buchen</h1><aside>Hallo</aside>');
  expect(pages['de/js/index.html']).toContain('<nav>Hallo</nav><p>Hallo</p>');
  expect(pages['de/hello/index.html']).toContain('<title>Hallo</title>');

  const markdown = pages['de/md/index.html'];
  expect(markdown).toContain('<h1>Hallo</h1>');
  expect(markdown).toContain('<p>Ein <strong>fetter</strong> <a href="/de/njk/">Link</a>.</p>');
  expect(markdown).toContain('<li>4 Plätze at Zorbo and Zorbo</li>');
  expect(markdown).toContain('<p>Fisch &amp; Pommes</p>');
  expect(markdown).toContain('Deutsch</a>');
  expect(markdown).not.toMatch(/<p>\s*<(?:ul|nav)/);
  for (const page of [code, germanCode]) {
    expect(page).toContain('<code>&lt;l10n:t&gt;Span&lt;/l10n:t&gt; &lt;^shop^&gt;</code>');
    expect(page).toContain('<pre><code>&lt;l10n:t&gt;Fence&lt;/l10n:t&gt;\n</code></pre>');
  }
  expect(idsIn(site.read('l10n/messages.pot'))).toEqual(idsIn(GERMAN).filter((id) => id !== 'Hi %name%'));
});

test('t takes context, plural and values, as a filter and a shortcode', () => {
  const forms = {
    'njk-filter.njk': [
      '{{ dish | t }}',
      '{{ "Book" | t(context="verb") }}',
      '{{ "One seat" | t(plural="%#num% seats", count=3) }}',
      '{{ "Hi %name%" | t(name=guest) }}',
    ],
    'njk-tag.njk': [
      '{% t dish %}',
      '{% t "Book", context="verb" %}',
      '{% t "One seat", plural="%#num% seats", count=3 %}',
      '{% t "Hi %name%", name=guest %}',
    ],
    'liquid-filter.liquid': [
      '{{ dish | t }}',
      '{{ "Book" | t: context: "verb" }}',
      '{{ "One seat" | t: plural: "%#num% seats", count: 3 }}',
      '{{ "Hi %name%" | t: name: guest }}',
    ],
    'liquid-tag.liquid': [
      '{% t dish %}',
      '{% t "Book", "context", "verb" %}',
      '{% t "One seat", "plural", "%#num% seats", "count", 3 %}',
      '{% t "Hi %name%", "name", guest %}',
    ],
  };
  const site = eleventyProject({
    'eleventy.config.js': config("{ locales: ['de'], extract: true }"),
    'l10n/de.po': GERMAN,
    'src/_data/dish.json': '"Fish & chips"',
    'src/_data/guest.json': JSON.stringify('<b>"*A*" & B'),
    ...Object.fromEntries(
      Object.entries(forms).map(([file, uses]) => [
        `src/${file}`,
        template(`<p>${uses.join('|')}</p><input title="${uses[1]}">`),
      ]),
    ),
    'src/md.md': template(forms['liquid-filter.liquid'].join('|')),
    'src/js.11ty.js': `export const data = { layout: 'base.njk' };
      export function render({ dish, guest }) {
        const seats = this.t('One seat', { plural: '%#num% seats', count: 3 });
        const uses = [this.t(dish), this.t('Book', { context: 'verb' }), seats, this.t('Hi %name%', { name: guest })];
        return '<p>' + uses.join('|') + '</p>' + this.t(undefined);
      }`,
  });
  expect(site.eleventy().stderr).toBe('');
  const names = Object.keys(forms).map((file) => file.split('.')[0]);
  for (const name of [...names, 'md', 'js']) {
    expect
      .soft(site.read(`_site/de/${name}/index.html`), name)
      .toMatch(/<p>Fisch &amp; Pommes\|Buchen\|3 Plätze\|Tag &lt;b(>|&gt;)("|&quot;)\*A\*("|&quot;) &amp; B<\/p>/);
  }
  for (const name of names) expect(site.read(`_site/de/${name}/index.html`), name).toContain('title="Buchen"');
  expect(idsIn(site.read('l10n/messages.pot'))).toEqual(['Fish & chips', 'Hi %name%', 'One seat', 'verb|Book']);
});

test('a CommonJS config works, and keeps its own t', () => {
  const site = eleventyProject({
    'package.json': '{}',
    '.eleventy.js': `const l10n = require('html-l10n/eleventy');
      module.exports = function (eleventy) {
        eleventy.addFilter('t', (text) => text.toUpperCase());
        eleventy.addPlugin(l10n);
        return { dir: { input: 'src', output: 'public' } };
      };`,
    'l10n/de.po': GERMAN,
    'src/index.njk': template('<p translate>Hello</p>{{ "own" | t }}'),
  });
  site.eleventy();
  expect(site.read('public/de/index.html')).toContain('<p>Hallo</p>OWN');
});
