// The name of a custom element may have any letter, and the jobs that read an id must see its tags all the same.
import { align, build, exportTranslations, importTranslations } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { withCatalog } from '../agency/support.js';
import { codesOf, pageOf, workspace } from '../catalog/workspace.js';

describe.each(['x-cafe', 'x-café', 'x-日本', 'café'])('<%s>', (name) => {
  const id = `Buy <${name}>green tea</${name}> for &lt; 5`;
  const german = `Kauf <${name}>grünen Tee</${name}> für &lt; 5`;

  async function extracted() {
    const site = workspace().show(id);
    await site.extract({ locales: ['de'] });
    return site;
  }

  test('is an inline code in XLIFF, and comes back as a tag', async () => {
    const site = await extracted();
    await exportTranslations({ ...site.options, output: site.at('out.xlf') });
    const [, source] = /<source>(.*)<\/source>/.exec(site.read('out.xlf'));
    expect(source).toMatch(/^Buy <bpt .*<\/ept> for &lt; 5$/);
    const target = source.replace('Buy', 'Kauf').replace('green tea', 'grünen Tee').replace(' for', ' für');
    site.write({ 'out.xlf': site.read('out.xlf').replace('</source>', `</source><target>${target}</target>`) });
    await importTranslations({ ...site.options, files: [site.at('out.xlf')] });
    await build({ ...site.options, out: site.at('out') });
    expect(site.read('out/de/index.html')).toContain(german);
  });

  test('must be closed in a translation that is imported', async () => {
    const site = await extracted();
    site.write({ 'de.csv': `source,translation\n${id},Kauf <${name}>grünen Tee\n` });
    const result = await importTranslations({ ...site.options, files: [site.at('de.csv')] });
    expect(codesOf(result)).toEqual(['refused-translation']);
  });

  test('is kept by align', async () => {
    const site = workspace({ 'site/index.html': pageOf(id), 'old/index.html': pageOf(german) });
    await align({ ...site.options, translatedInput: site.at('old'), locales: ['de'] });
    expect(site.entries()[id].forms).toEqual([german]);
  });
});

test('what only looks like such a tag stays text in XLIFF', async () => {
  const site = withCatalog('de', { 'Usage: cp <fichier-répertoire>': 'Aufruf: cp <e-mail-empfänger>' });
  await site.export('out.xlf');
  expect(site.read('out.xlf')).toContain('<source>Usage: cp &lt;fichier-répertoire&gt;</source>');
  expect(site.read('out.xlf')).toContain('>Aufruf: cp &lt;e-mail-empfänger&gt;</target>');
});

test('what only looks like such a tag does not keep the real ones from being checked', async () => {
  const id = 'Zadejte <b>text</b> <e-mailová adresa>';
  const site = withCatalog('de', { [id]: '' }).write({ 'de.csv': `source,translation\n${id},Gib <b>Text\n` });
  expect(codesOf(await site.import('de.csv'))).toEqual(['refused-translation']);
});
