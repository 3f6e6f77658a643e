import type { TestProject } from 'vitest/node';

/**
 * A global set-up for Vitest. A test may skip where a server, a program or the real market data is
 * missing. With TAILRACE_NO_SKIPS=1, as in CI, any skip fails the run, whatever its cause.
 */
export default function setup({ vitest }: TestProject) {
  if (process.env.TAILRACE_NO_SKIPS !== '1') return undefined;
  return () => {
    const skipped = vitest.state
      .getTestModules()
      .flatMap(({ children }) => [...children.allTests('skipped')])
      .map((test) => `  ${test.module.relativeModuleId} > ${test.fullName}`);
    if (skipped.length === 0) return;
    console.error(
      `TAILRACE_NO_SKIPS is set, and these tests did not run. CONTRIBUTING.md lists what they need.\n${skipped.join('\n')}`,
    );
    process.exitCode = 1;
  };
}
