import fs from 'node:fs';
import { build } from 'html-l10n';
import { expect, test } from 'vitest';
import { page } from '../support/fixtures.js';
import { project } from '../support/project.js';
import { built, CATALOGS, failureOf, site, STAGING } from '../support/site.js';

const HELLO = page('<p translate>Hello</p>');
const FILES = { 'index.html': HELLO, 'about/index.html': HELLO, 'a.png': 'a' };
/** A lock of process 1 on some other machine. */
const REMOTE_LOCK = `${STAGING}/0123456789-0123456789-1-77-0123456789.lock`;
const isWaiting = ({ label }) => label.includes('waiting');

test('builds of one locale each, started together, add up to a full build', async () => {
  const { build, tree } = site(FILES);
  const progress = [];
  const onProgress = (step) => progress.push(step);
  await Promise.all(['en', 'de', 'fr'].map((locale) => build({ only: [locale], onProgress })));
  await build({ out: 'clean' });
  expect(tree('out')).toEqual(tree('clean'));
  expect(progress.find(isWaiting).label).toContain(`process ${process.pid}`);
});

test.each([
  ['first', (good, bad) => [bad(), good()]],
  ['second', (good, bad) => [good(), bad()]],
])('a build that fails, started %s, leaves the site of the other', async (_, start) => {
  const { at, build, tree, write } = site(FILES);
  write({ 'broken/index.html': page('<l10n:t>Unclosed') });
  await Promise.all(start(build, () => failureOf(build({ input: at('broken') }))));
  await build({ out: 'clean' });
  expect(tree('out')).toEqual(tree('clean'));
});

test("builds into a generator's folder take no file of each other's for an asset", async () => {
  const { at, tree } = project({ 'out/a.png': 'a', 'clean/a.png': 'a' });
  const rendered = [{ path: 'index.html', content: HELLO }];
  const into = (folder) => build({ config: false, catalogs: CATALOGS, input: at(folder), rendered, assets: 'copy' });
  await Promise.all([into('out'), into('out'), into('out'), into('clean')]);
  expect(tree('out')).toEqual(tree('clean'));
});

test('a failed build removes the folders that it made, but not what others put there', async () => {
  const { build, exists, tree, write } = site({ 'index.html': page('<l10n:t>Unclosed') });
  await failureOf(build({ out: 'a/b/out' }));
  expect(exists('a')).toBe(false);
  await failureOf(build({ out: 'a/b/out', onProgress: () => write({ 'a/other/index.html': 'Mine' }) }));
  expect(tree('a')).toEqual({ 'other/index.html': 'Mine' });
  expect(exists('a/b')).toBe(false);
});

test.each([
  ['an hour ago', -3600],
  ['an hour ahead', 3600],
])('a lock from another machine that is dated %s does not block', async (_, seconds) => {
  const { at, build, exists, write } = await built(FILES);
  write({ [`out/${REMOTE_LOCK}`]: '' });
  const time = Date.now() / 1000 + seconds;
  fs.utimesSync(at(`out/${REMOTE_LOCK}`), time, time);
  await build({ onProgress: (step) => expect(isWaiting(step)).toBe(false) });
  expect(exists(`out/${STAGING}`)).toBe(false);
});

test('a build waits for a fresh lock from another machine, and then reads the input as it is by then', async () => {
  const { at, build, read, write } = site(FILES);
  write({ [`out/${REMOTE_LOCK}`]: '' });
  await build({
    onProgress(step) {
      if (!isWaiting(step)) return;
      write({ 'dist/late.html': HELLO });
      fs.utimesSync(at(`out/${REMOTE_LOCK}`), 1000, 1000);
    },
  });
  expect(read('out/de/late.html')).toContain('Hallo');
});

test('a build whose folder is deleted under it fails, rather than leave half a site', async () => {
  const { build, exists, remove } = site(FILES);
  const { diagnostics } = await failureOf(build({ onProgress: ({ done }) => done === 1 && remove('out') }));
  expect(diagnostics).toMatchObject([{ code: 'output-locked' }]);
  expect(exists('out')).toBe(false);
});

test('a lock in the input is not copied', async () => {
  const { exists } = await built({ ...FILES, [REMOTE_LOCK]: '' });
  expect(exists(`out/${STAGING}`)).toBe(false);
});

test('a link in the place of the staging folder is not followed', async () => {
  const { at, build, tree, write } = await built(FILES);
  write({ 'mine/notes.txt': 'Mine' });
  fs.symlinkSync(at('mine'), at(`out/${STAGING}`), 'junction');
  await build();
  expect(tree('mine')).toEqual({ 'notes.txt': 'Mine' });
});
