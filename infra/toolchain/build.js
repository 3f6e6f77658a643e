// Bundles the command and its libraries into dist/, so that the installed package needs nothing else.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { assembleSample } from '../../packages/sample/assemble.js';
import { writeNotices } from './notices.js';

const root = join(import.meta.dirname, '../..');
const dist = join(root, 'dist');

rmSync(dist, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: { tailrace: 'services/cli/src/main.ts' },
  outdir: dist,
  bundle: true,
  // Each command loads only what it uses, which keeps start-up short.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  metafile: true,
  logLevel: 'warning',
  // The CommonJS libraries call require for Node's own modules.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
});
writeNotices(root, Object.keys(metafile.inputs), join(dist, 'THIRD-PARTY-NOTICES.txt'));
assembleSample(join(dist, 'sample'));
