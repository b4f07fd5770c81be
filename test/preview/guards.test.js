import fs from 'node:fs';
import net from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FILES, previewed, request } from './support.js';

const PATHS = ['/de/', '/logo.svg', '/__l10n/', '/__l10n/events', '/__l10n/client/main.js'];

test('it listens on loopback alone', async () => {
  const listen = vi.spyOn(net.Server.prototype, 'listen');
  onTestFinished(() => listen.mockRestore());
  const { port } = await previewed();
  expect(listen.mock.contexts.map((server) => server.address())).toEqual([
    { address: '127.0.0.1', family: 'IPv4', port: Number(port) },
  ]);
});

test.each([
  ['host', 'other.example:PORT'],
  ['host', 'localhost.other.example:PORT'],
  ['host', '127.0.0.1:1'],
  ['host', 'localhost'],
  ['origin', 'http://other.example'],
  ['origin', 'http://127.0.0.1:1'],
  ['origin', 'https://127.0.0.1:PORT'],
  ['origin', 'null'],
  ['sec-fetch-site', 'cross-site'],
  ['sec-fetch-site', 'same-site'],
])('it refuses the header %s: %s, even with the token', async (name, value) => {
  const site = await previewed();
  const headers = { [name]: value.replace('PORT', site.port) };
  for (const path of PATHS) expect([path, (await site.get(path, headers)).status]).toEqual([path, 403]);
  const { token, save } = await site.open('/de/', 'Hello');
  expect((await save(['Moin'], { headers: { ...headers, 'x-l10n-token': token } })).status).toBe(403);
  expect(site.tree('.')).toEqual(FILES);
});

test('it answers as localhost, and to a link from another site', async () => {
  const { get, port } = await previewed();
  expect((await get('/', { host: `localhost:${port}`, origin: `http://localhost:${port}` })).status).toBe(200);
  expect((await get('/', { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' })).status).toBe(200);
});

test('a write needs the token of this run', async () => {
  const site = await previewed();
  const { token, save } = await site.open('/de/', 'Hello');
  for (const headers of [{}, { 'x-l10n-token': '' }, { 'x-l10n-token': 'x'.repeat(token.length) }])
    expect((await save(['Moin'], { headers })).status).toBe(403);
  await site.restart();
  expect((await save(['Moin'])).status).toBe(403);
  expect(site.tree('.')).toEqual(FILES);
});

test.each([{}, { 'transfer-encoding': 'chunked' }])('a request may have 1 MiB, with the headers %j', async (more) => {
  const site = await previewed();
  const { token, save } = await site.open('/de/', 'Hello');
  const headers = { ...more, 'x-l10n-token': token };
  expect((await save(['x'.repeat(2 ** 20)], { headers })).status).toBe(413);
  expect(site.tree('.')).toEqual(FILES);
  expect((await save(['Moin'], { headers, padding: 'x'.repeat(2 ** 20 - 1000) })).status).toBe(200);
});

test('it refuses what is no edit, and other methods', async () => {
  const site = await previewed();
  const headers = { 'x-l10n-token': (await site.open('/de/', 'Hello')).token };
  for (const body of ['', '{', 'null', '{"forms":[1]}'])
    expect((await request(site.origin, '/__l10n/save', { method: 'POST', headers, body })).status).toBe(400);
  for (const method of ['POST', 'PUT', 'DELETE'])
    expect((await request(site.origin, '/index.html', { method, headers })).status).toBe(405);
  expect(site.tree('.')).toEqual(FILES);
});

test('it serves nothing from outside the site', async () => {
  const site = await previewed({ 'private.txt': 'PRIVATE', 'dist/.git/config': 'PRIVATE' });
  fs.symlinkSync(site.at('private.txt'), site.at('dist/link.txt'));
  fs.symlinkSync(site.dir, site.at('dist/up'), 'junction');
  for (const path of [
    '/../private.txt',
    '/de/../../private.txt',
    '/%2e%2e/private.txt',
    '/..%2fprivate.txt',
    '/..%5cprivate.txt',
    `/${site.at('private.txt')}`,
    '/logo.svg%00',
    '/%',
    '/link.txt',
    '/up/private.txt',
    '/.git/config',
    '/../l10n/de.po',
    '/__l10n/server.js',
    '/__l10n/client/..%2fserver.js',
  ]) {
    const { status, text } = await site.get(path);
    expect([path, status, text.includes('PRIVATE')]).toEqual([path, 404, false]);
  }
});

test('it does not follow a file that became a link after the site was listed', async () => {
  const site = await previewed({ 'private.txt': 'PRIVATE' });
  site.remove('dist/logo.svg');
  fs.symlinkSync(site.at('private.txt'), site.at('dist/logo.svg'));
  expect((await site.get('/logo.svg', { 'sec-fetch-dest': 'image' })).status).toBe(404);
});
