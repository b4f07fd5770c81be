import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { po } from '../support/fixtures.js';
import { project, ROOT } from '../support/project.js';

const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];

const USER = {
  'package.json': JSON.stringify({ private: true, type: 'module' }),
  'dist/index.html': '<p translate>Hi</p>',
  'l10n/de.po': po('de', { Hi: 'Hallo' }),
  'use.ts': `
    import { createLocalizer, type Diagnostic } from 'html-l10n';
    const page = (await createLocalizer({ catalogs: 'l10n' })).parse('<l10n:t>Hi</l10n:t>');
    const result: { html: string; diagnostics: Diagnostic[] } = page.render('de');
    console.log(result.html);
    // @ts-expect-error A locale is a string.
    export const wrong = () => page.render(1);`,
};

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout.trim();
}

/** A repository of the tracked files as they are now. Packing in place would rebuild `dist` under other tests. */
function repository() {
  const tracked = run(ROOT, 'git', 'ls-files', '-z').split('\0');
  const present = tracked.filter((file) => file && fs.existsSync(path.join(ROOT, file)));
  const { dir } = project(Object.fromEntries(present.map((file) => [file, fs.readFileSync(path.join(ROOT, file))])));
  run(dir, 'git', 'init', '--quiet');
  run(dir, 'git', 'add', '.');
  run(
    dir,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.org',
    'commit',
    '--no-gpg-sign',
    '-qm',
    'Copy',
  );
  return dir;
}

function tarball(dir) {
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(dir, 'node_modules'), 'junction');
  return path.join(dir, run(dir, 'npm', 'pack', '--silent').split('\n').at(-1));
}

test.each([
  ['npm pack', tarball],
  ['a git URL', (dir) => `git+${pathToFileURL(dir)}`],
])('installed from %s, the command, the types and the API work', { timeout: 600_000 }, (_, source) => {
  const user = project(USER);
  run(user.dir, 'npm', ...INSTALL, source(repository()));

  run(user.dir, 'npx', '--no', 'html-l10n', 'build', 'dist', '--jobs', '2');
  expect(user.read('dist-l10n/de/index.html')).toBe('<p>Hallo</p>');

  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  run(user.dir, process.execPath, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.ts');
  expect(run(user.dir, process.execPath, 'use.js')).toBe('Hallo');
});

function installBeside(packages, files) {
  const user = project({ ...USER, ...files });
  run(user.dir, 'npm', ...INSTALL, ...packages);
  run(user.dir, 'npm', ...INSTALL, tarball(repository()));
  run(user.dir, 'npx', '--no', 'html-l10n', 'build', 'dist');
  expect(user.read('dist-l10n/de/index.html')).toBe('<p>Hallo</p>');
  return user;
}

test(
  'beside Eleventy 2, Pug 2 and Vue 2, sources are read and the plugin says what it needs',
  { timeout: 600_000 },
  () => {
    const user = installBeside(['@11ty/eleventy@2', 'pug@2', '@vue/compiler-sfc@2.7'], {
      'eleventy.config.cjs': `module.exports = (eleventy) => { eleventy.addPlugin(require('html-l10n/eleventy')); };`,
      'a.vue': '<template lang="pug">\n  p(translate) Tea\n</template>\n<script>$gettext("Cake")</script>',
    });
    run(user.dir, 'npx', '--no', 'html-l10n', 'extract', '--raw', '--output', 'a.pot', 'a.vue');
    expect(user.read('a.pot')).toContain('msgid "Tea"');
    expect(user.read('a.pot')).toContain('msgid "Cake"');

    const { status, stderr } = spawnSync('npx', ['--no', 'eleventy'], { cwd: user.dir, encoding: 'utf8' });
    expect(status).toBe(1);
    expect(stderr).toContain('needs Eleventy 3 or later');
  },
);

test('it installs beside an alpha of Eleventy 4', { timeout: 600_000 }, () => {
  // npm checks a peer by its name and version alone. The real alpha's own dependencies do not always resolve.
  const alpha = project({ 'package.json': JSON.stringify({ name: '@11ty/eleventy', version: '4.0.0-alpha.10' }) });
  const user = installBeside([path.join(alpha.dir, run(alpha.dir, 'npm', 'pack', '--silent'))], {});
  expect(run(user.dir, 'npm', 'ls', '@11ty/eleventy')).toContain('4.0.0-alpha.10');
});
