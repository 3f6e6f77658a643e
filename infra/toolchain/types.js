// Writes the library's types as one file that needs no other package.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateDtsBundle } from 'dts-bundle-generator';
import { root } from './bundle.js';

const [types] = generateDtsBundle(
  [
    {
      filePath: join(root, 'packages/sdk/src/index.ts'),
      libraries: { inlinedLibraries: ['zod'] },
      output: { exportReferencedTypes: false, noBanner: true },
    },
  ],
  { preferredConfigPath: join(import.meta.dirname, 'tsconfig.types.json') },
);
writeFileSync(join(root, 'dist/index.d.ts'), types);
