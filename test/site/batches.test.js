// A site of many small pages is rendered and written several pages at a time.
import { createLocalizer } from 'html-l10n';
import { expect, test } from 'vitest';
import { page } from '../support/fixtures.js';
import { built, CATALOGS, failureOf, site } from '../support/site.js';

const PAGES = Object.fromEntries(
  Array.from({ length: 203 }, (_, index) => [`${index}/index.html`, page(`<p translate>Hello</p>${index}`)]),
);

test.each([1, 2])('each output has its own page, with %i jobs', async (jobs) => {
  const files = { ...PAGES, '50/large.html': page(`<p translate>Hello</p>${'é'.repeat(800_000)}`) };
  const { read, written } = await built({ ...files, '50/a.png': 'a' }, { jobs });
  expect(written).toBe(204 * 3 + 1);
  const localizer = await createLocalizer({ config: false, catalogs: CATALOGS, files: Object.keys(files) });
  for (const [path, html] of Object.entries(files))
    expect(read(`out/fr/${path}`)).toBe(localizer.parse(html, { path }).render('fr').html);
});

test('a rebuild writes just the pages that have changed', async () => {
  const { build, tree, write } = await built(PAGES);
  const edited = Object.keys(PAGES).filter((_, index) => index % 4 > 0);
  write(Object.fromEntries(edited.map((file) => [`dist/${file}`, page(`New ${file}`)])));
  expect(await build()).toMatchObject({ written: edited.length * 3, unchanged: (203 - edited.length) * 3 });
  await build({ out: 'clean' });
  expect(tree('out')).toEqual(tree('clean'));
});

test('a fault is reported at its own page, and nothing is written', async () => {
  const { build, exists } = site({ ...PAGES, '101/index.html': page('<l10n:t>Unclosed') });
  const { diagnostics } = await failureOf(build());
  expect(diagnostics.map(({ file }) => file)).toEqual([expect.stringContaining('101/index.html')]);
  expect(exists('out')).toBe(false);
});
