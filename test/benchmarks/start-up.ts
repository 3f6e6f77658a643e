// The time from launch to exit: of each command's help, and of a command that loads all its code.
import { spawnSync } from 'node:child_process';
import { report } from './testing/timed-command.ts';

const TARGET_MS = 300;
const ROUNDS = 9;

const node = (...args: string[]) => spawnSync(process.execPath, args, { encoding: 'utf8' });

/** Turn by turn with Node doing nothing, so that both meet the same machine. */
function medians(...args: string[]) {
  const timed = (...given: string[]) => {
    const started = performance.now();
    node(...given);
    return performance.now() - started;
  };
  const rounds = Array.from({ length: ROUNDS }, () => [
    timed('dist/tailrace.js', ...args),
    timed('--eval', ''),
  ]);
  return [0, 1].map(
    (side) => rounds.map((round) => round[side]!).sort((a, b) => a - b)[ROUNDS >> 1]!,
  );
}

function measure(args: string[], target?: number) {
  const [ours, bare] = medians(...args);
  report(`${args.join(' ')}, ${(ours! / bare!).toFixed(1)} times bare Node`, ours!, 'ms', target);
}

const names = node('dist/tailrace.js', '--help').stdout.match(/(?<=^ {2})[a-z][a-z-]+(?= {2})/gm)!;
for (const name of names) if (name !== 'help') measure([name, '--help'], TARGET_MS);
for (const name of ['report', 'publish', 'serve']) measure([name, 'missing.yaml']);
