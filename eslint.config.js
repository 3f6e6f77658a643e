import js from '@eslint/js';
import tseslint from 'typescript-eslint';
import { noImportCycles } from './infra/toolchain/no-import-cycles.js';

const MATHS = [
  'kernels',
  'volatility',
  'pricing',
  'measures',
  'crises',
  'scenarios',
  'liquidity',
  'limits',
];
/** Each may import those before it. */
const ENGINE = ['state', 'evaluation', 'sequencer', 'analysis', 'monitor'];
const PACKAGES = [
  'events',
  ...MATHS,
  ...ENGINE,
  'transport',
  'archive',
  'runtime',
  'replay',
  'decoders',
  'importers',
  'client',
  'sdk',
  'reports',
];
const SERVICES = ['ingest', 'risk', 'archiver', 'gateway', 'notifier'];

/** What each folder may import from the workspace, besides `basics`. Nothing points back up this list. */
const MAY_IMPORT = {
  'packages/basics': [],
  'packages/kernels': [],
  'packages/volatility': ['kernels'],
  'packages/pricing': ['kernels'],
  'packages/events': ['pricing'],
  'packages/measures': ['events', 'kernels', 'volatility'],
  'packages/limits': ['events'],
  'packages/crises': ['events'],
  'packages/scenarios': ['events', 'crises', 'kernels', 'measures', 'pricing', 'volatility'],
  'packages/liquidity': ['events'],
  ...Object.fromEntries(
    ENGINE.map((name, place) => [
      `packages/${name}`,
      ['events', ...MATHS, ...ENGINE.slice(0, place)],
    ]),
  ),
  'packages/transport': [],
  'packages/archive': ['events', 'limits'],
  'packages/runtime': ['events', 'limits', ...ENGINE, 'transport', 'archive'],
  'packages/replay': [
    'events',
    'limits',
    'scenarios',
    'volatility',
    ...ENGINE,
    'transport',
    'runtime',
  ],
  'packages/decoders': ['events', 'transport'],
  'packages/importers': ['events', 'pricing', 'state', 'sequencer', 'monitor'],
  'packages/client': ['events'],
  'packages/reports': ['events'],
  'packages/dashboard': ['events', 'limits', 'client', 'reports'],
  'packages/sdk': [
    'events',
    'volatility',
    'limits',
    'crises',
    ...ENGINE,
    'archive',
    'runtime',
    'replay',
    'importers',
    'client',
  ],
  ...Object.fromEntries(SERVICES.map((name) => [`services/${name}`, PACKAGES])),
  'services/cli': [...PACKAGES, ...SERVICES],
};

/** These have no clock, no I/O and no unseeded randomness. */
const PURE = [...MATHS, ...ENGINE].map((name) => `packages/${name}`);
const TESTS = ['**/*.test.ts', '**/testing/**', 'test/**'];

function importRule(allowed, ...more) {
  const patterns = [
    {
      group: ['@tailrace/*', '!@tailrace/basics', ...allowed.map((name) => `!@tailrace/${name}`)],
      message: 'Imports point from services to packages, and from the engine to the maths.',
    },
    { regex: '^\\.\\./.*/src/', message: 'Import another package by its name.' },
    ...more,
  ];
  return { 'no-restricted-imports': ['error', { patterns }] };
}

const directions = Object.entries(MAY_IMPORT).flatMap(([folder, allowed]) => {
  const noIo = {
    group: ['node:*', '!node:assert', 'pino', 'rxjs'],
    message: 'The maths and the engine do no I/O.',
  };
  return [
    { files: [`${folder}/**`], rules: importRule([...allowed, 'brokers', 'test-data']) },
    {
      files: [`${folder}/**`],
      ignores: [...TESTS, '**/build.js'],
      rules: PURE.includes(folder) ? importRule(allowed, noIo) : importRule(allowed),
    },
  ];
});

export default tseslint.config(
  { ignores: ['**/dist'] },
  js.configs.recommended,
  {
    plugins: { tailrace: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: { 'tailrace/no-import-cycles': 'error' },
  },
  {
    files: ['**/*.js'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ['./tsconfig.json', './packages/dashboard/tsconfig.json'],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      eqeqeq: 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: "ImportDeclaration[source.value='zod'] > ImportSpecifier",
          message: "Write `import * as z`, or every command loads all of zod's languages.",
        },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      // Indexing is checked by the compiler, so numeric loops mark in-range reads with `!`.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  ...directions,
  {
    files: PURE.map((folder) => `${folder}/**`),
    // These two make and load the kernels' builds.
    ignores: [...TESTS, 'packages/kernels/build.js', 'packages/kernels/src/builds.ts'],
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance', 'process', 'setTimeout', 'fetch'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  {
    // Tests carry no annotations and read untyped JSON.
    files: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unsafe-argument': 'off',
      '@typescript-eslint/no-unsafe-assignment': 'off',
      '@typescript-eslint/no-unsafe-call': 'off',
      '@typescript-eslint/no-unsafe-member-access': 'off',
      '@typescript-eslint/no-unsafe-return': 'off',
      '@typescript-eslint/restrict-plus-operands': 'off',
      '@typescript-eslint/restrict-template-expressions': 'off',
    },
  },
);
