// Bundles the command and the library into dist/, so that the installed package needs nothing else.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { assembleSample } from '../../packages/sample/assemble.js';
import { BUNDLE, root } from './bundle.js';
import { writeNotices } from './notices.js';

const dist = join(root, 'dist');

rmSync(dist, { recursive: true, force: true });
const { metafile } = await build({
  ...BUNDLE,
  entryPoints: { tailrace: 'services/cli/src/main.ts', index: 'packages/sdk/src/index.ts' },
  outdir: dist,
  // Each command loads only what it uses, which keeps start-up short.
  splitting: true,
  metafile: true,
});
writeNotices(root, Object.keys(metafile.inputs), join(dist, 'THIRD-PARTY-NOTICES.txt'));
assembleSample(join(dist, 'sample'));
