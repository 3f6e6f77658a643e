import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import mainSuite from '../../vitest.config.ts';
import faultSuite from '../faults/vitest.config.ts';
import installSuite from '../install/vitest.config.ts';
import { ROOT } from './command.ts';
import { folderWith } from './files.ts';

const SET_UP = 'test/testing/no-skips.ts';

/** A run of Vitest inside this one. It has no market data. */
function vitest(env: Record<string, string>, ...args: string[]) {
  const script = join(ROOT, 'node_modules/vitest/vitest.mjs');
  return spawnSync(process.execPath, [script, 'run', '--no-cache', ...args], {
    cwd: ROOT,
    encoding: 'utf8',
    env: { PATH: process.env.PATH, TAILRACE_TEST_DATA: folderWith(), ...env },
  });
}

test('a test that lacks the market data skips, which fails the run under TAILRACE_NO_SKIPS', () => {
  const file = 'packages/measures/src/fit-pareto.test.ts';
  const lenient = vitest({}, file);
  expect(lenient.stderr).toContain('Skipping the tests on danish-fire.csv');
  expect(lenient.status).toBe(0);

  const strict = vitest({ TAILRACE_NO_SKIPS: '1' }, file);
  expect(strict.stderr).toContain(`${file} > the Danish fire losses`);
  expect(strict.status).toBe(1);
});

test('each way of skipping fails the run, and the skipped tests are named', () => {
  const folder = folderWith({
    'vitest.config.mjs': `export default { test: { globals: true, globalSetup: ${JSON.stringify(join(ROOT, SET_UP))} } };`,
    'all.test.js': `describe.skipIf(true)('a whole file', () => test('of tests', () => {}));`,
    'some.test.js': `
      test('runs', () => {});
      test.runIf(false)('is declared so', () => {});
      test('stops halfway', (context) => context.skip());`,
  });
  const { status, stderr } = vitest({ TAILRACE_NO_SKIPS: '1' }, '--root', folder);
  expect(stderr.match(/\S+ > .*/g)?.sort()).toEqual([
    'all.test.js > a whole file > of tests',
    'some.test.js > is declared so',
    'some.test.js > stops halfway',
  ]);
  expect(status).toBe(1);
});

test('all three suites keep the rule', () => {
  for (const suite of [mainSuite, faultSuite, installSuite])
    expect(suite.test?.globalSetup).toContain(SET_UP);
});
