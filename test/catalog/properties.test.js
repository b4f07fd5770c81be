import fc from 'fast-check';
import { createLocalizer, L10nError } from 'html-l10n';
import { expect, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { codesOf, workspace } from './workspace.js';

const runs = (numRuns) => ({ seed: 1, numRuns });
const soup = (...pieces) =>
  fc
    .array(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: 'binary', maxLength: 2 })))
    .map((list) => list.join(''));
const counted = (count, text = 'a') =>
  `<l10n:n #num=${count}><l10n:singular>${text}</l10n:singular><l10n:plural>b</l10n:plural></l10n:n>`;
const escaped = (text) => text.replace(/["\\]/g, '\\$&').replace(/[\r\n]/g, '\\n');
const localizerOf = (de) => createLocalizer({ config: false, catalogs: { de } });

const mark = fc
  .tuple(
    fc.constantFrom('We open at nine', 'We open at ten', 'We open at ten!', 'Say "hi" \\ bye', '404', 'See <b>it</b>'),
    fc.constantFrom(
      (text) => `<l10n:t>${text}</l10n:t>`,
      (text) => `<l10n:x #context=verb>${text}</l10n:x>`,
      (text) => counted(2, text),
    ),
  )
  .map(([text, wrap]) => wrap(text));
const edits = fc.array(fc.tuple(fc.array(mark, { maxLength: 4 }), fc.boolean()), { minLength: 2, maxLength: 6 });

/** Extracts each version of a site, with a translator at work between some of them. */
async function afterEachEdit(versions, judge) {
  const site = workspace();
  const written = [];
  for (const [marks, isTranslated] of versions) {
    await site.write({ 'site/index.html': page(marks.join('\n')) }).extract({ locales: ['de'] });
    await judge(site, written);
    if (!isTranslated) continue;
    const translate = (_, keyword) => `${keyword} "T${written.push(`T${written.length + 1}`)}"`;
    site.write({ 'l10n/de.po': site.read('l10n/de.po').replace(/^(msgstr(?:\[\d\])?) ""$(?!\n")/gm, translate) });
  }
}

test('a second merge changes nothing', async () => {
  const judge = async (site) => expect((await site.extract()).written).toEqual([]);
  await fc.assert(
    fc.asyncProperty(edits, (versions) => afterEachEdit(versions, judge)),
    runs(25),
  );
});

test('no sequence of site edits loses a translation', async () => {
  const judge = (site, written) =>
    expect(Object.values(site.entries()).flatMap(({ forms }) => forms)).toEqual(expect.arrayContaining(written));
  await fc.assert(
    fc.asyncProperty(edits, (versions) => afterEachEdit(versions, judge)),
    runs(40),
  );
});

test('any catalog text is read, or refused with a line', async () => {
  const words = ['msgid ', 'msgstr ', 'msgctxt ', 'msgid_plural ', 'msgstr[1] ', '#~ ', '#| ', '#, ', '#', '"', '"a"'];
  const noise = soup(...words, '\\', '\\x', '\\377', '\n', '\r', '\nmsgid "a"\nmsgstr "b"\n');
  const sound = po(
    'de',
    { a: 'A' },
    entry('c', ['C', 'D'], { plural: 'd', context: 'x' }),
    '#~ msgid "e"\n#~ msgstr "E"',
  );
  const property = fc.asyncProperty(noise, fc.nat(sound.length), fc.nat(9), async (text, at, cut) => {
    const outcome = await localizerOf(sound.slice(0, at) + text + sound.slice(at + cut)).catch((failure) => failure);
    if (outcome instanceof L10nError) expect(outcome.diagnostics[0].line).toBeGreaterThan(0);
    else expect(outcome).toMatchObject({ locales: ['en', 'de'] });
  });
  await fc.assert(property, runs(500));
});

test('any plural formula picks a form, by itself or after a warning', async () => {
  const formulas = soup('n', '0', '1', '10', '(', ')', '?', ':', '%', '/', '-', '!', '==', '>', '&&', 'n>1', 'exit()');
  const property = fc.asyncProperty(formulas, fc.nat(5000), async (formula, count) => {
    const text = po('de', entry('a', ['A', 'B'], { plural: 'b' }));
    const localizer = await localizerOf(text.replace('(n != 1)', () => escaped(formula)));
    const { html } = localizer.parse(counted(count)).render('de');
    if (codesOf(localizer).includes('plural-forms')) expect(html).toBe(count === 1 ? 'A' : 'B');
    else expect(html).toMatch(/^[AB]$/);
  });
  await fc.assert(property, runs(300));
});

test("any translation gives only the source's markup, or a warning and the source", async () => {
  const tags = ['<a>', '</a>', '<a>x</a>', '<a href="y">', '<b>', '</b>', '<br>', '<script>', '<img/>', '<!--'];
  const property = fc.asyncProperty(soup(...tags, '<', '>', '"', '&lt;', '&', '%n%', 'x'), async (text) => {
    const localizer = await localizerOf(po('de', `msgid "See <a>it</a>"\nmsgstr "T${escaped(text)}"\n`));
    const result = localizer.parse('<l10n:t>See <a href="#m">it</a></l10n:t>').render('de');
    if (codesOf(result).includes('invalid-translation')) expect(result.html).toBe('See <a href="#m">it</a>');
    else expect(result.html.replace(/<a href="#m">|<\/a>|<\/?b>|<br\/?>/g, '')).toMatch(/^T[^<]*$/);
  });
  await fc.assert(property, runs(500));
});
