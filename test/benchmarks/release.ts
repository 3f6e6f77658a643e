// Today's code against the first release, which is checked out and built beside the benchmarks.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { seededDraws } from '@tailrace/measures';
import { marketData } from '@tailrace/test-data';
import { tenBooks } from '../testing/real-desks.ts';
import { makeFirm, temporaryFolder, withForeignShares, writeFirm } from './testing/firm.ts';
import { timedRun } from './testing/timed-command.ts';
import { reportRatio } from './testing/timing.ts';
import { NOON } from './testing/trading-day.ts';

const RELEASE = 'a981074';
const FRAME_TIMER = 'test/benchmarks/testing/frame-timer.ts';
/** Each is a move of every price, rate and currency. */
const REPLAYED_FRAMES = 8;

const release = checkOut();
const [ours, theirs] = ['.', release].map(frameTimes);
reportRatio('Options and bonds: every figure', ours.everyFigure, theirs.everyFigure, 25);
reportRatio('Options and bonds: limits alone', ours.limitsAlone, theirs.limitsAlone, 10);
compare('The same through replay --json, with foreign shares and par curves', firmReplay(), 12);

const daily = marketData('daily.csv');
if (daily) {
  const desk = join(temporaryFolder(), 'desk.json');
  writeFileSync(desk, JSON.stringify(tenBooks(daily)));
  compare('41 years of replay', ['replay', desk, '--from', '1985-01-01'], 2);
}

function checkOut() {
  const folder = resolve('node_modules/.benchmarks', RELEASE);
  if (!existsSync(folder)) {
    mkdirSync(folder);
    const input = execFileSync('git', ['archive', RELEASE], { maxBuffer: 2 ** 28 });
    execFileSync('tar', ['-x', '-C', folder], { input });
  }
  execFileSync(process.execPath, ['infra/bootstrap.js'], { cwd: folder });
  copyFileSync(FRAME_TIMER, join(folder, FRAME_TIMER));
  return folder;
}

/** Each checkout bundles the timer with its own engine, as it would a benchmark. */
function frameTimes(checkout: string) {
  const outfile = join(temporaryFolder(), 'timer.mjs');
  const options = JSON.stringify({ entryPoints: [FRAME_TIMER], outfile });
  const bundling = `import { build } from 'esbuild'; import { BUNDLE } from './bundle.js';
    await build({ ...BUNDLE, ...${options} });`;
  const cwd = join(checkout, 'infra/toolchain');
  execFileSync(process.execPath, ['--input-type=module', '-e', bundling], { cwd });
  return JSON.parse(execFileSync(process.execPath, [outfile]).toString());
}

function firmReplay() {
  const firm = withForeignShares(makeFirm({ derivatives: 2000 }));
  const desk = writeFirm(firm);
  const { normal } = seededDraws(1, 'replay');
  const ticks = Array.from({ length: REPLAYED_FRAMES }, (_, frame) =>
    Object.entries(firm.closes).map(([symbol, closes]) => {
      const price = closes.at(-1)! * (1 + 0.0005 * normal());
      return JSON.stringify({ type: 'tick', symbol, price, time: NOON + 1000 * frame });
    }),
  );
  const feed = join(dirname(desk), 'feed.jsonl');
  writeFileSync(feed, ticks.flat().join('\n'));
  return ['replay', desk, feed, '--json'];
}

/** From start to exit. */
function compare(what: string, args: readonly string[], target: number) {
  const [now, then] = ['.', release].map((checkout) => timedRun(checkout, args));
  reportRatio(what, now!.seconds, then!.seconds, target, 's');
  console.log(
    `  Peak memory: ours ${now!.megabytes.toFixed(0)} MB, theirs ${then!.megabytes.toFixed(0)}`,
  );
}
