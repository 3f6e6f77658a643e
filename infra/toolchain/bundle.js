import { cpSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const root = join(import.meta.dirname, '../..');

/** The kernels look for their native builds in a folder beside the code that loads them. */
const nativeKernels = {
  name: 'native-kernels',
  setup({ initialOptions: { outdir, outfile }, onEnd }) {
    const folder = join(outdir ?? dirname(outfile), 'native');
    onEnd(() => cpSync(join(root, 'packages/kernels/dist/native'), folder, { recursive: true }));
  },
};

/** How esbuild bundles anything of ours. */
export const BUNDLE = {
  absWorkingDir: root,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Bundling turns constants into variables, which makes the numeric loops box their results.
  minifySyntax: true,
  logLevel: 'warning',
  plugins: [nativeKernels],
  // The CommonJS libraries call require for Node's own modules.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
};
