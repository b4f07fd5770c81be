import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { workspace } from '../catalog/workspace.js';
import { po } from '../support/fixtures.js';
import { BIN } from '../support/project.js';

// The clock makes each save seem slow, as with a large catalog, so the second answer waits to be saved.
const CONFIG = `let now = 0;
performance.now = () => (now += 1000);
export default {
  async translate([text]) {
    if (text !== 'Three') return [text.toUpperCase()];
    process.kill(process.pid, 'SIGINT');
    await new Promise((resolve) => setTimeout(resolve, 60_000));
  },
};`;

test.skipIf(process.platform === 'win32')('Ctrl+C saves every answer that has come', async () => {
  const site = workspace({ 'l10n/de.po': po('de', { One: '', Two: '', Three: '' }), 'html-l10n.config.mjs': CONFIG });
  const child = spawn(process.execPath, [BIN, 'fill', '--batch-size', '1'], { cwd: site.dir, stdio: 'ignore' });
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(Object.values(site.entries()).flatMap(({ forms }) => forms)).toEqual(['ONE', 'TWO', '']);
});
