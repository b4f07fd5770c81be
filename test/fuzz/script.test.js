import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';

const SCRIPT = path.join(import.meta.dirname, '../../scripts/fuzz.js');
const fuzz = (...args) => spawnSync(process.execPath, [SCRIPT, ...args], { encoding: 'utf8' });

test('the fuzzer runs every target, and finds nothing with a known seed', () => {
  const { status, stdout } = fuzz('--seed', '1', '--cases', '12');
  expect(stdout).toMatch(/^seed 1\n/);
  expect(stdout.match(/^\w+: 12 cases, [1-9]\d* accepted, 0 failures$/gm), stdout).toHaveLength(8);
  expect(status).toBe(0);
});

test('the fuzzer prints the seed that it picked', () => {
  expect(fuzz('--only', 'rules', '--cases', '0').stdout).toMatch(/^seed \d+\nrules: 0 cases/);
});
