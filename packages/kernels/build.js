// Compiles c/ to WebAssembly, which needs only Node, and to native addons where there is a C compiler.
import { Buffer } from 'node:buffer';
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runClang } from '@yowasp/clang';
import headers from 'node-api-headers';

/** Fusing a multiplication with an addition would round differently on different processors. */
const FLAGS = ['-O2', '-std=gnu11', '-Wall', '-ffp-contract=off', '-fno-math-errno'];

/** For each architecture, narrowest first. Every processor of the architecture runs the first. */
const INSTRUCTION_SETS = {
  x64: [
    { name: 'SSE2', lanes: 2, flags: [] },
    { name: 'AVX2', lanes: 4, flags: ['-mavx2'] },
    { name: 'AVX-512', lanes: 8, flags: ['-mavx512f', '-mavx512dq'] },
  ],
  arm64: [{ name: 'NEON', lanes: 2, flags: [] }],
};

/** WebAssembly's stack and constants lie below this address. The linker fails if they do not fit. */
const FIRST_ADDRESS = 2 * 65_536;

const source = join(import.meta.dirname, 'c');
const dist = join(import.meta.dirname, 'dist');
const files = Object.fromEntries(
  readdirSync(source).map((name) => [name, readFileSync(join(source, name), 'utf8')]),
);

rmSync(dist, { recursive: true, force: true });
mkdirSync(join(dist, 'native'), { recursive: true });
const [addons, webAssembly] = await Promise.all([compileAddons(), compileWebAssembly()]);
// The WebAssembly goes in as text, so that any bundler can carry it.
writeFileSync(
  join(dist, 'binary.js'),
  `export const FIRST_ADDRESS = ${FIRST_ADDRESS};
export const ADDONS = ${JSON.stringify(addons)};
export const ADDON_FOLDER = new URL('native/', import.meta.url);
export const WEB_ASSEMBLY = '${Buffer.from(webAssembly).toString('base64')}';
`,
);

async function compileWebAssembly() {
  const linking = [
    '--no-entry',
    '--export-dynamic',
    '--import-memory',
    '--stack-first',
    `--initial-memory=${FIRST_ADDRESS}`,
  ];
  const target = ['-msimd128', '-mbulk-memory', '-nostdlib', `-Wl,${linking.join(',')}`];
  const command = ['clang', ...FLAGS, ...target, 'kernels.c', '-o', 'kernels.wasm'];
  // Clang is itself WebAssembly, and V8 would spend longer optimising it than it runs for.
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
  // With no command it only loads, which is the one way to silence its progress report.
  await runClang(null, {}, { fetchProgress: () => {} });
  // Clang has printed its errors by then, and what it throws would list every file's bytes.
  const made = await runClang(command, files).catch(() => process.exit(1));
  return made['kernels.wasm'];
}

/** Returns the addons that were made. Without them the WebAssembly runs, so no failure is fatal. */
async function compileAddons() {
  const { platform, arch } = process;
  // An addon for Windows must be linked against Node's import library.
  const sets = platform === 'win32' ? [] : (INSTRUCTION_SETS[arch] ?? []);
  const linking = platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : [];
  const common = [...FLAGS, '-shared', '-fPIC', ...linking, '-I', headers.include_dir, '-I', dist];
  writeFileSync(join(dist, 'bindings.h'), bindings(Object.values(files).join('\n')));

  const results = await Promise.allSettled(
    sets.map(async ({ name, lanes, flags }) => {
      const file = `${platform}-${arch}-${name.toLowerCase()}.node`;
      const paths = [join(source, 'kernels.c'), '-o', join(dist, 'native', file)];
      const { stderr } = await promisify(execFile)('cc', [...common, ...flags, ...paths]);
      process.stderr.write(stderr);
      return { name, lanes, platform, arch, file };
    }),
  );
  const failure = results.find(({ status }) => status === 'rejected')?.reason;
  if (!failure) return results.map(({ value }) => value);
  const cause = failure.code === 'ENOENT' ? 'There is no C compiler (cc)' : 'The C compiler failed';
  console.error(`${failure.stderr ?? ''}${cause}, so the kernels will run as WebAssembly.`);
  return [];
}

/** A line for each function marked KERNEL, from which c/addon.h makes its Node-API wrapper. */
function bindings(text) {
  const lines = [...text.matchAll(/^KERNEL (\w+)\s+(\w+)\(([^)]*)\)/gm)].map(
    ([, result, name, parameters]) => {
      const readers = parameters.split(',').map((parameter, k) => {
        const type = parameter.includes('*') ? 'pointer' : /\b(int|double)\b/.exec(parameter)?.[1];
        if (!type) throw new Error(`${name}: "${parameter.trim()}" is no pointer, int or double`);
        return `${type.toUpperCase()}(${k})`;
      });
      const returns = result === 'void' ? 'NOTHING' : 'NUMBER';
      return `BIND(${[name, readers.length, returns, ...readers].join(', ')})\n`;
    },
  );
  return lines.join('');
}
