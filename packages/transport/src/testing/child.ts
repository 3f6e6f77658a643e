import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { build } from 'esbuild';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from './helpers.ts';

/**
 * Bundles a script as the product is bundled, and runs it. Its imports are relative to `src`.
 * `limit` is an option for the shell's `ulimit`.
 */
export async function runScript(script: string, limit?: string) {
  const outfile = join(await temporaryFolder(), 'script.mjs');
  await build({
    stdin: { contents: script, resolveDir: join(import.meta.dirname, '..') },
    bundle: true,
    platform: 'node',
    format: 'esm',
    banner: {
      js: `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);`,
    },
    outfile,
  });
  const command = `${limit ? `ulimit ${limit} && ` : ''}exec "$0" "$1"`;
  const child = spawn('sh', ['-c', command, process.execPath, outfile], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  return {
    child,
    lines: () => output.split('\n').slice(0, -1),
    exited: once(child, 'close').then(([code]) => code),
  };
}
