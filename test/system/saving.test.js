import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { workspace } from '../catalog/workspace.js';
import { po } from '../support/fixtures.js';
import { BIN } from '../support/project.js';

const EDITOR = path.join(import.meta.dirname, 'editor.js');
const SAVES = 20;
const numbered = (count, text) => Array.from({ length: count }, (_, index) => `${text} ${index}`);
const TEXTS = numbered(2000, 'Text');
const hiddenFiles = (site) => fs.readdirSync(site.at('l10n')).filter((name) => name.startsWith('.'));

/** Runs a script in another process, and resolves to its exit code and what it printed. */
async function node(site, ...args) {
  const child = spawn(process.execPath, args, { cwd: site.dir });
  const [[status], ...printed] = await Promise.all([
    once(child, 'exit'),
    child.stdout.toArray(),
    child.stderr.toArray(),
  ]);
  return { status, printed: printed.flat().join('') };
}

describe.each(['in place', 'by rename', 'in two halves', 'after moving the file away'])(
  'an editor that saves %s',
  (how) => {
    test.each([
      ['extract', ['extract', 'site']],
      ['fill', ['fill', '--command', 'cat', '--batch-size', '20']],
    ])('loses nothing to %s', async (_, args) => {
      const site = workspace().show(...TEXTS);
      await site.extract({ locales: ['de'] });
      let editor;
      void node(site, EDITOR, 'l10n/de.po', how, SAVES, 150).then((result) => (editor = result));
      for (let run = 0; !editor; run++) {
        // A new message gives extract something to write.
        site.show(...TEXTS, `Run ${run}`);
        const { status, printed } = await node(site, BIN, ...args, '--locales', 'de');
        expect.soft(status === 0 || printed.includes('file-changed'), printed).toBe(true);
      }
      const entries = site.entries();
      const lost = numbered(SAVES, 'Saved').filter((text, index) => entries[TEXTS[index]]?.forms[0] !== text);
      expect({ lost: lost.length, editor: editor.status }).toEqual({ lost: 0, editor: 0 });
      expect(TEXTS.filter((text) => !entries[text])).toEqual([]);
    });
  },
);

test('several imports at once all keep their texts', async () => {
  const keys = numbered(6, 'key');
  const site = workspace({ 'l10n/de.po': po('de', Object.fromEntries(TEXTS.map((text) => [text, text]))) });
  for (const key of keys) site.write({ [`${key}.json`]: JSON.stringify({ en: { [key]: key }, de: { [key]: 'Ja' } }) });
  const runs = await Promise.all(keys.map((key) => node(site, BIN, 'import', `${key}.json`)));
  expect(runs).toMatchObject(keys.map(() => ({ status: 0 })));
  expect(Object.keys(JSON.parse(site.read('l10n/strings.json'))).sort()).toEqual(keys);
  expect(Object.keys(site.entries())).toEqual(expect.arrayContaining(keys.map((key) => `${key}|${key}`)));
});

test.runIf(process.platform === 'linux')('a catalog that an editor has open for writing is not replaced', async () => {
  const site = workspace({ 'l10n/de.po': po('de') }).show('One');
  const descriptor = fs.openSync(site.at('l10n/de.po'), 'a');
  expect(site.run('extract site', 1).stderr).toMatch(/^l10n\/de\.po: error file-changed/);
  fs.writeSync(descriptor, '\nmsgid "One"\nmsgstr "Eins"\n');
  fs.closeSync(descriptor);
  expect(site.entries().One.forms).toEqual(['Eins']);
});

test.each(['alone', 'with a hard link'])(
  'a kill at any step leaves a catalog %s whole, and blocks nothing',
  async (kind) => {
    // Loaded into the command, this kills it before its nth change to a file.
    const killer = `
    const fs = require('node:fs');
    let left = Number(process.env.STEP);
    for (const name of ['writeFileSync', 'linkSync', 'renameSync', 'unlinkSync', 'ftruncateSync']) {
      const real = fs[name];
      fs[name] = (...args) => (left-- === 0 ? process.kill(process.pid, 'SIGKILL') : real(...args));
    }`;
    for (let step = 0, isKilled = true; isKilled; step++) {
      const site = workspace({ 'l10n/de.po': po('de', { One: 'Eins' }), 'killer.cjs': killer }).show('One', 'Two');
      if (kind !== 'alone') fs.linkSync(site.at('l10n/de.po'), site.at('twin.po'));
      const options = { cwd: site.dir, env: { ...process.env, STEP: step } };
      isKilled = !!spawnSync(process.execPath, ['-r', './killer.cjs', BIN, 'extract', 'site'], options).signal;
      expect(site.entries().One.forms).toEqual(['Eins']);
      await site.extract();
      expect([Object.keys(site.entries()), hiddenFiles(site)]).toEqual([['One', 'Two'], []]);
    }
  },
);

test.runIf(process.getuid?.() === 0).each([
  ['root', {}],
  ['a member of the group', { uid: 65534, gid: 1235 }],
])('owner, group and mode stay when %s saves', (_, user) => {
  const site = workspace({ 'l10n/de.po': po('de', `# ${'long '.repeat(99)}\nmsgid "Gone"\nmsgstr ""\n`) }).show('One');
  for (const folder of ['.', 'l10n']) fs.chmodSync(site.at(folder), 0o777);
  fs.chownSync(site.at('l10n/de.po'), 1234, 1235);
  fs.chmodSync(site.at('l10n/de.po'), 0o660);
  site.run('extract site --prune', 0, user);
  expect(fs.statSync(site.at('l10n/de.po'))).toMatchObject({ uid: 1234, gid: 1235, mode: 0o100660 });
  expect(site.read('l10n/de.po')).toMatch(/msgid "One"\nmsgstr ""\n$/);
  expect(hiddenFiles(site)).toEqual([]);
});
