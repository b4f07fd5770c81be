import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { project, ROOT } from '../support/project.js';

const ELEVENTY = path.join(ROOT, 'node_modules/@11ty/eleventy/cmd.cjs');
const LOOPBACK = new URL('loopback.js', import.meta.url).href;
const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0', DEBUG: '' };

export const RAW_MARK = /(?:<|&lt;|u003c)\/?l10n[:-]|<\^|\{\^|&lt;\^/;

const LAYOUT = `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>{{ title }}</title></head>
<body>{{ content | safe }}</body></html>
`;

export const IMAGE = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8"/></svg>';

/** An ESM config. `options` and `body` are source text, and `null` options leave the plugin out. */
export function config(options = "{ locales: ['de'] }", body = '', imports = '') {
  return `import l10n from 'html-l10n/eleventy';
${imports}
export default function (eleventy) {
  eleventy.setInputDirectory('src');
  ${options === null ? '' : `eleventy.addPlugin(l10n, ${options});`}
  ${body}
}
`;
}

/** A template in the common layout. */
export function template(body, frontMatter = '') {
  return `---\nlayout: base.njk\n${frontMatter}\n---\n${body}\n`;
}

export function until(check) {
  return vi.waitFor(check, { timeout: 45_000, interval: 50 });
}

/** An Eleventy project that has this package installed, and Eleventy's own, and any other `packages`. */
export function eleventyProject(files, packages = []) {
  const site = project({ 'package.json': '{ "type": "module" }', 'src/_includes/base.njk': LAYOUT, ...files });
  fs.mkdirSync(site.at('node_modules'));
  fs.symlinkSync(ROOT, site.at('node_modules/html-l10n'), 'junction');
  for (const name of ['@11ty', ...packages])
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), site.at(`node_modules/${name}`), 'junction');
  return {
    ...site,
    /** Runs Eleventy to its end, and checks its exit code. */
    eleventy(args = [], status = 0) {
      const result = spawnSync(process.execPath, [ELEVENTY, ...args], { cwd: site.dir, encoding: 'utf8', env });
      expect(result.status, result.stderr).toBe(status);
      return result;
    },
    /** Runs `eleventy --serve` on loopback until the test ends. */
    async serve(args = []) {
      const child = spawn(process.execPath, ['--import', LOOPBACK, ELEVENTY, '--serve', ...args], {
        cwd: site.dir,
        env,
      });
      const closed = once(child, 'close');
      onTestFinished(async () => {
        child.kill('SIGKILL');
        await closed;
      });
      let log = '';
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
      await until(() => expect(log).toMatch(/Server at http:\/\/localhost:\d+/));
      const origin = `http://127.0.0.1:${/localhost:(\d+)/.exec(log)[1]}`;
      return {
        origin,
        log: () => log,
        get: async (url) => (await fetch(origin + url)).text(),
        /** Saves files, and waits for the build that follows. */
        async save(more) {
          const start = log.length;
          // The watcher can miss a save that comes just after it starts, so save until it notices.
          let polls = 0;
          await until(() => {
            if (log.slice(start).match(/File (?:changed|added)/)) return;
            if (polls++ % 40 === 0) site.write(more);
            throw new Error(`The watcher has not noticed the save.\n${log}`);
          });
          await until(() => expect(log.slice(start)).toMatch(/File (?:changed|added)[^]*Wrote \d+ file/));
        },
      };
    },
  };
}

/** The ids in a catalog, with `context|` before those that have one. */
export function idsIn(catalog) {
  const entries = catalog.replaceAll('"\n"', '').matchAll(/^(?:msgctxt (".*")\n)?msgid (".+")$/gm);
  return Array.from(entries, ([, context, id]) => (context ? `${JSON.parse(context)}|` : '') + JSON.parse(id)).sort();
}
