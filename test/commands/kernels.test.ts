import { execFile, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { COMMAND, ROOT } from '../testing/command.ts';
import { folderWith } from '../testing/files.ts';

const hasCompiler = spawnSync('cc', ['--version']).status === 0;

async function run(kernels: string, ...args: string[]) {
  const env = { ...process.env, TAILRACE_KERNELS: kernels };
  return (await promisify(execFile)(process.execPath, args, { env, maxBuffer: 2 ** 28 })).stdout;
}

test.runIf(hasCompiler)('--version gives the version, and then the kernels that run', async () => {
  const [version, kernels] = (await run('', COMMAND, '--version')).split('\n');
  expect(version).toBe(manifest.version);
  expect(kernels).toMatch(/^Kernels: native /);
  expect(await run('wasm', COMMAND, '--version')).toBe(`${version}\nKernels: WebAssembly\n`);
});

test('native kernels that do not load leave the WebAssembly', async () => {
  const dist = folderWith({ 'package.json': { type: 'module' } });
  cpSync(join(ROOT, 'dist'), dist, { recursive: true });
  for (const file of readdirSync(join(dist, 'native'))) {
    writeFileSync(join(dist, 'native', file), 'made for another system');
  }
  expect(await run('', join(dist, 'tailrace.js'), '--version')).toContain('Kernels: WebAssembly');
});

test('an unknown TAILRACE_KERNELS is refused before any work', async () => {
  await expect(run('fast', COMMAND, 'report', 'desk.yaml')).rejects.toMatchObject({
    code: 2,
    stderr: 'TAILRACE_KERNELS must be wasm or unset, but it is "fast"\n',
  });
});

test.runIf(hasCompiler).each([
  { command: 'report', flags: ['--at', '2008-10-10'], shows: '"delta-gamma"' },
  { command: 'stress', flags: ['--at', '2008-10-10'], shows: '"var"' },
])(
  '$command gives the same bits natively and in WebAssembly',
  async ({ command, flags, shows }) => {
    const desk = join(folderWith(), 'desk.yaml');
    cpSync(join(ROOT, 'dist/sample'), join(desk, '..'), { recursive: true });
    const measures = '\nmeasures:\n  curved: { method: delta-gamma }\n';
    writeFileSync(desk, readFileSync(desk, 'utf8').replace('\nmeasures:\n', measures));

    const args = [COMMAND, command, desk, ...flags, '--json'];
    const [native, webAssembly] = await Promise.all([run('', ...args), run('wasm', ...args)]);
    expect(native).toContain(shows);
    expect(webAssembly).toBe(native);
  },
);
