// Installs and builds when their inputs have changed, so that a fresh clone needs only Node and
// npm. It imports nothing beyond Node, and prints to stderr alone: stdout belongs to the command.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PNPM = 'pnpm@10.34.10';
const root = fileURLToPath(new URL('..', import.meta.url));

function filesUnder(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !['node_modules', 'dist'].includes(name) && !name.endsWith('.test.ts'))
    .map((entry) => [join(folder, entry.name), entry.isDirectory()])
    .flatMap(([path, isFolder]) => (isFolder ? filesUnder(path) : [path]));
}

function digest(files) {
  const hash = createHash('sha256');
  for (const file of files.toSorted()) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

function run(command, args) {
  // A global install hands these down, and they would send pnpm's packages astray.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|prefix|omit|location)$/i.test(name),
  );
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    env: { ...Object.fromEntries(inherited), TAILRACE_BOOTSTRAPPING: '1', CI: 'true' },
    stdio: ['ignore', process.stderr, process.stderr],
    shell: process.platform === 'win32',
  });
  if (status === 0) return;
  console.error(`Set-up failed at: ${command} ${args.join(' ')}${error ? ` (${error})` : ''}`);
  process.exit(1);
}

function whenChanged(stampFile, inputs, product, step) {
  const stamp = join(root, stampFile);
  const current = digest(inputs);
  const isBuilt = existsSync(stamp) && existsSync(join(root, product));
  if (isBuilt && readFileSync(stamp, 'utf8') === current) return;
  step();
  writeFileSync(stamp, current);
}

/**
 * To build a git URL for `npm install --global`, npm installs its temporary clone, which under that
 * flag makes the package's place a link to the clone. It would then unpack through the link.
 */
function unlinkFromGlobal() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isGitInstall } = process.env;
  if (!prefix || !isGitInstall) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/tailrace');
  if (!existsSync(place) || realpathSync(place) !== realpathSync(root)) return;
  unlinkSync(place);
  mkdirSync(place);
}

// pnpm runs the root's `prepare` script, which is this file.
if (!process.env.TAILRACE_BOOTSTRAPPING) {
  unlinkFromGlobal();
  const manifests = ['pnpm-lock.yaml', 'pnpm-workspace.yaml'];
  whenChanged('node_modules/.installed', manifests, 'node_modules/.bin/vitest', () => {
    console.error('Installing dependencies…');
    const install = ['pnpm', 'install', '--frozen-lockfile', '--reporter=append-only'];
    run('npm', ['exec', '--yes', `--package=${PNPM}`, '--', ...install, '--loglevel=error']);
  });

  const compiled = 'packages/kernels/dist/binary.js';
  const kernels = [...manifests, 'packages/kernels/build.js', ...filesUnder('packages/kernels/c')];
  whenChanged('node_modules/.compiled', kernels, compiled, () => {
    run('node', ['packages/kernels/build.js']);
  });

  const sources = ['services', 'packages', 'infra/toolchain'].flatMap(filesUnder);
  const inputs = ['package.json', ...manifests, ...sources, compiled];
  whenChanged('node_modules/.built', inputs, 'dist/tailrace.js', () => {
    run('node', ['infra/toolchain/build.js']);
  });
  // The library's types take far longer than the bundle, and no command needs them.
  if (process.argv.includes('--types')) {
    whenChanged('node_modules/.typed', inputs, 'dist/index.d.ts', () => {
      run('node', ['infra/toolchain/types.js']);
    });
  }
}
