import { join } from 'node:path';

export const root = join(import.meta.dirname, '../..');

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
  // The CommonJS libraries call require for Node's own modules.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
};
