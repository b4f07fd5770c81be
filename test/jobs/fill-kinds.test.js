import { fill } from 'html-l10n';
import { expect, test } from 'vitest';
import { workspace } from '../catalog/workspace.js';
import { page, po } from '../support/fixtures.js';

const BODY = `<p translate>Tea</p><^home.title^><a href="/terms.pdf" translate-attrs="href"></a>
<l10n:date value="2026-04-23" format="j F Y"></l10n:date>`;

async function extracted(body) {
  const site = workspace({ 'site/shop.html': page(body), 'l10n/en.po': po('en', { 'home.title': 'Welcome' }) });
  await site.extract({ locales: ['de'], translatePaths: true });
  return site;
}

async function textsSent(site) {
  const sent = [];
  await fill({ ...site.options, translate: (texts) => (sent.push(...texts), texts) });
  return sent;
}

test.each([
  ['as extract wrote it', (text) => text],
  ['with its notes gone', (text) => text.replace(/^#\..*\n/gm, '')],
  ['with its notes reworded', (text) => text.replace(/^#\..*/gm, '#. Bitte beachten')],
  ['from before the flags', (text) => text.replace(/^#,.*\n/gm, '')],
  [
    'from before the flags, and folded',
    (text) => text.replace(/^#,.*\n/gm, '').replace(/^(#\. \S+ \S+) /gm, '$1\n#. '),
  ],
])('fill sends only prose from a catalog %s', async (_, change) => {
  const site = await extracted(BODY);
  site.write({ 'l10n/de.po': change(site.read('l10n/de.po')) });
  expect(await textsSent(site)).toEqual(['Tea', 'Welcome']);
});

test.each([
  'A date format, by letter or by phone',
  'A key, not prose. It opens the door',
  'A URL, not prose. Give the address for your language.',
])('the comment "%s" does not keep a text from being filled', async (comment) => {
  const site = await extracted(`<p translate translate-comment="${comment}">Ask us</p>`);
  expect(await textsSent(site)).toEqual(['Ask us']);
});

test('a text that stops being a date format loses its flag, and keeps the others', async () => {
  const site = await extracted('<l10n:date value="2026-04-23" format="May"></l10n:date>');
  site.write({ 'l10n/de.po': site.read('l10n/de.po').replace('#, l10n-not-prose', '#, no-wrap, l10n-not-prose') });
  await site.write({ 'site/shop.html': page('<p translate>May</p>') }).extract();
  expect(site.entries().May.flag).toBe('no-wrap');
});

test('a partial extract also flags the entries of the pages that it has not seen', async () => {
  const site = await extracted(BODY);
  site.write({ 'l10n/de.po': site.read('l10n/de.po').replace(/^#,.*\n/gm, '') });
  const rendered = [{ path: 'new.html', content: '<a href="/new.pdf" translate-attrs="href"></a>' }];
  await site.extract({ rendered, partial: true });
  expect(await textsSent(site)).toEqual(['Tea', 'Welcome']);
});
