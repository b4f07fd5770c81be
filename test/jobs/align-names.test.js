import { align } from 'html-l10n';
import { expect, test } from 'vitest';
import { workspace } from '../catalog/workspace.js';

const SAME = ['Anna Schmidt', '© 2026 Zorbo GmbH', 'Coming soon'];
const ENGLISH = ['Our team', 'Three people work here.', 'We bake bread.', 'Write to us.', 'We open early each day.'];
const GERMAN = ['Unser Team', 'Hier arbeiten drei Leute.', 'Wir backen Brot.', 'Schreiben Sie uns.'];
const pageWith = (texts) => [...texts, ...SAME].map((text) => `<p>${text}</p>`).join('');

test.each([
  ['a finished translation keeps its names', 'Wir öffnen jeden Tag früh.', ['Anna Schmidt', '© 2026 Zorbo GmbH', '']],
  ['an unfinished one may not have reached them', ENGLISH.at(-1), ['', '', '']],
])('%s', async (_, last, expected) => {
  const site = workspace({ 'site/index.html': pageWith(ENGLISH), 'old/index.html': pageWith([...GERMAN, last]) });
  await align({ ...site.options, translated: site.at('old'), locales: ['de'], auto: true });
  expect(SAME.map((id) => site.entries()[id].forms[0])).toEqual(expected);
});
