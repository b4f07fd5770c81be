import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { entry, po } from '../support/fixtures.js';
import { project } from '../support/project.js';

const CATALOG = po(
  'pl',
  { Zebra: 'Żebra', apple: 'jabłko', Éclair: 'Ekler', 404: 'Brak', constructor: 'konstruktor', Empty: '' },
  entry('Book', 'Zarezerwuj', { context: 'verb' }),
  entry('file', ['plik', 'pliki', 'plików'], { plural: 'files' }),
  entry('Fuzzy', 'Niepewne', { flags: 'fuzzy' }),
);

test('an MO file has the entries of the one that msgfmt makes, in the sorted order that look-ups need', () => {
  const site = project({ 'l10n/pl.po': CATALOG });
  site.run('compile --to mo --output locale/{locale}/LC_MESSAGES/site.mo');
  const gnu = (tool, ...args) => execFileSync(tool, args, { cwd: site.dir, encoding: 'utf8' });
  gnu('msgfmt', '--output-file=gnu.mo', 'l10n/pl.po');
  const entries = (file) => gnu('msgunfmt', file).trim().split('\n\n').slice(1);
  expect(entries('locale/pl/LC_MESSAGES/site.mo')).toEqual(entries('gnu.mo'));
});
