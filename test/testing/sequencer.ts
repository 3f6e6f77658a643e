import { relative } from 'node:path';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { ROOT } from './command.ts';

/**
 * The kinds of test file that take longest, in order: they start brokers, a browser or the built
 * command. A new clone has no timings, so Vitest would go by a file's size, and could leave one
 * long file running alone at the end.
 */
const SLOW_FILES = [
  /^test\/docs\/examples/,
  /\.brokers\.test\.ts$/,
  /^test\/(browser|commands|faults|serve)\//,
  /^test\//,
];

export class SlowFirstSequencer extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    return (await super.sort(files)).sort((a, b) => rankOf(a) - rankOf(b));
  }
}

function rankOf({ moduleId }: TestSpecification) {
  const rank = SLOW_FILES.findIndex((pattern) => pattern.test(relative(ROOT, moduleId)));
  return rank === -1 ? SLOW_FILES.length : rank;
}
