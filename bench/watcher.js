// Times one edit under `eleventy --watch --incremental`.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const ELEVENTY = fileURLToPath(new URL('../node_modules/@11ty/eleventy/cmd.cjs', import.meta.url));
const PLUGIN = new URL('../dist/plugins/eleventy/index.js', import.meta.url).href;

/** The CPU time of a process and of the children that it has waited for. Only Linux tells. */
function cpuSecondsOf(pid) {
  if (process.platform !== 'linux') return NaN;
  const fields = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0) / 100;
}

/** Starts Eleventy in a folder that `writeSite` made, and waits for its first build. */
export async function startWatcher(folder, hasPlugin) {
  const config = hasPlugin
    ? `import l10n from '${PLUGIN}';\nexport default (eleventy) => { eleventy.addPlugin(l10n); };`
    : 'export default () => {};';
  fs.writeFileSync(path.join(folder, 'eleventy.config.mjs'), config);
  const args = [ELEVENTY, '--input=site', '--watch', '--incremental', '--quiet'];
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  const lines = on(createInterface(child.stdout), 'line', { close: ['close'] });
  const built = async () => {
    for (let next = await lines.next(); !/Wrote \d/.test(next.value); next = await lines.next())
      assert.ok(!next.done, 'Eleventy has ended');
  };
  await built();
  return {
    /** `page` is a path in the site. */
    async edit(page, number) {
      await sleep(1500);
      const file = path.join(folder, 'site', page);
      const [start, cpuBefore] = [performance.now(), cpuSecondsOf(child.pid)];
      fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('<main>', `<main>Edit ${number}`));
      await built();
      const result = { seconds: (performance.now() - start) / 1000, cpu: cpuSecondsOf(child.pid) - cpuBefore };
      assert.match(
        fs.readFileSync(path.join(folder, '_site', hasPlugin ? 'de' : '', page), 'utf8'),
        new RegExp(`Edit ${number}`),
      );
      return result;
    },
    stop: () => (child.kill('SIGKILL'), once(child, 'exit')),
  };
}
