import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { site } from '../support/site.js';

const APACHE = process.env.APACHE ?? '/usr/sbin/apache2';
const MODULE_FOLDER = process.env.APACHE_MODULES ?? '/usr/lib/apache2/modules';
const MODULES = ['mpm_event', 'authz_core', 'authz_user', 'authn_core', 'authn_file', 'auth_basic', 'dir', 'rewrite'];

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Serves a folder with Apache on loopback until the test ends. Returns a function that gives a path's status. */
async function serve(project, folder) {
  const port = await freePort();
  // Started as root, Apache reads the files as another user.
  fs.chmodSync(project.dir, 0o755);
  const config = [
    ...MODULES.map((name) => `LoadModule ${name}_module ${MODULE_FOLDER}/mod_${name}.so`),
    `ServerName 127.0.0.1\nListen 127.0.0.1:${port}\nPidFile ${port}.pid\nErrorLog ${port}.log`,
    process.getuid() === 0 ? 'User nobody\nGroup nogroup' : '',
    `DocumentRoot "${project.at(folder)}"\nDirectoryIndex index.html`,
    `<Directory "${project.at(folder)}">\nAllowOverride All\n</Directory>`,
  ];
  project.write({ [`${port}.conf`]: config.join('\n') });
  const apache = spawn(APACHE, ['-d', project.dir, '-f', `${port}.conf`, '-DFOREGROUND'], { stdio: 'inherit' });
  const exit = once(apache, 'exit');
  onTestFinished(() => (apache.kill(), exit));
  const statusOf = async (path, headers) => (await fetch(`http://127.0.0.1:${port}${path}`, { headers })).status;
  await vi.waitFor(() => statusOf('/'), { timeout: 20_000 });
  return statusOf;
}

const GERMAN = po('de', entry('members', 'mitglieder', { context: 'url' }), entry('rota', 'plan', { context: 'url' }));

function closedSite(rules) {
  const files = {
    'index.html': page('Hi'),
    'members/index.html': page('Secret'),
    'members/board/rota.html': page('Secret'),
    'members/minutes.pdf': 'Secret',
  };
  const project = site(files, { catalogs: { de: GERMAN } });
  project.write(Object.fromEntries(Object.entries(rules(project)).map(([file, text]) => [`dist/${file}`, text])));
  return project;
}

test.each([
  [{}, ['out']],
  [{ assets: 'copy', translatePaths: true }, ['out']],
  [{ layout: 'prefixed', assets: 'copy' }, ['out']],
  [{ layout: 'separate', translatePaths: true }, ['out/en', 'out/de']],
])('under %j, Apache serves nothing of a closed folder, and all else', async (options, roots) => {
  const project = closedSite(() => ({ 'members/.htaccess': 'Require all denied\n' }));
  expect((await project.build(options)).diagnostics).toEqual([]);
  for (const root of roots) {
    const statusOf = await serve(project, root);
    const files = Object.entries(project.tree(root)).filter(([file]) => !/(?:^|\/)\./.test(file));
    const secrets = files.filter(([, text]) => text.includes('Secret'));
    expect(secrets.length).toBeGreaterThanOrEqual(3);
    for (const [file] of secrets) expect(await statusOf(`/${file}`), file).toBe(403);
    for (const [file] of files.filter(([, text]) => text.includes('Hi')))
      expect(await statusOf(`/${file}`), file).toBe(200);
  }
});

test('a password opens the folder in every locale', async () => {
  const project = closedSite(({ at }) => ({
    'members/.htaccess': `AuthType Basic\nAuthName Members\nAuthUserFile "${at('passwords')}"\nRequire valid-user\n`,
  }));
  project.write({ passwords: `member:{SHA}${createHash('sha1').update('sesame').digest('base64')}\n` });
  await project.build({ translatePaths: true });
  const statusOf = await serve(project, 'out');
  const signedIn = { authorization: `Basic ${btoa('member:sesame')}` };
  for (const path of ['/members/', '/de/mitglieder/'])
    expect([await statusOf(path), await statusOf(path, signedIn)]).toEqual([401, 200]);
});

test('the rule that the warning asks for closes the folder, and ends the warning', async () => {
  const rule = (path) => `RewriteRule ^${path.slice(1)}/ - [F]\n`;
  const project = closedSite(() => ({ '.htaccess': `RewriteEngine On\n${rule('/members')}` }));
  const [{ message }] = (await project.build({ translatePaths: true })).diagnostics;
  const statusOf = await serve(project, 'out');
  expect([await statusOf('/members/'), await statusOf('/de/mitglieder/')]).toEqual([403, 200]);

  fs.appendFileSync(project.at('dist/.htaccess'), rule(/rules: (\S+) for/.exec(message)[1]));
  expect((await project.build({ translatePaths: true })).diagnostics).toEqual([]);
  expect(await statusOf('/de/mitglieder/')).toBe(403);
});
