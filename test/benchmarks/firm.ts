// What a risk worker's frame costs, for the benchmark's firm and for larger and harder ones.
import { execFileSync } from 'node:child_process';
import { fitAhead } from '@tailrace/sequencer';
import { makeFirm, withSurfaces, type Shape } from './testing/firm.ts';
import { report } from './testing/timed-command.ts';
import { cpuTimed, median } from './testing/timing.ts';
import { TradingDay } from './testing/trading-day.ts';

const MOVE = 0.0005;

interface Variant extends Shape {
  hasSurfaces?: boolean;
  /** Of the `filtered` and `historical` measures. */
  horizon?: number;
}

/** A pipeline holds 10,000 books with their parents, so that pair starts from 900. */
const SHAPES: Record<string, Variant> = {
  'The firm': {},
  'Ten times the positions': { positionsABook: 1000 },
  '900 books': { books: 900 },
  '9,000 books': { books: 9000 },
  '5,000 factors': { factors: 5000 },
  'With 2,000 options and 2,000 bonds': { derivatives: 2000 },
  'With those options on surfaces': { derivatives: 2000, hasSurfaces: true },
  'Over ten days': { horizon: 10 },
  'On GARCH': { volatility: 'garch' },
};

// Each shape gets a process of its own, so that its memory can be told.
const [name] = process.argv.slice(2);
if (name === undefined) compare();
else console.log(JSON.stringify(measure(SHAPES[name]!)));

function compare() {
  const measured = new Map<string, Record<string, number>>();
  for (const each of Object.keys(SHAPES)) {
    const output = execFileSync(process.execPath, [
      '--max-old-space-size=8000',
      import.meta.filename,
      each,
    ]);
    const figures: Record<string, number> = JSON.parse(output.toString());
    measured.set(each, figures);
    console.log(
      `${each}: ${Object.entries(figures)
        .map(([what, value]) => `${what} ${value.toPrecision(3)}`)
        .join(', ')}`,
    );
  }
  const [inShares, withOptions] = ['The firm', 'With 2,000 options and 2,000 bonds'].map(
    (each) => measured.get(each)!['one trade ms']!,
  );
  report(
    'One share trade, with options and bonds against without',
    withOptions! / inShares!,
    'times',
    2,
  );
  for (const [small, large] of [
    ['The firm', 'Ten times the positions'],
    ['900 books', '9,000 books'],
  ]) {
    for (const what of ['every figure ms', 'MB'])
      report(
        `${large}, ${what}`,
        measured.get(large!)![what]! / measured.get(small!)![what]!,
        'times',
        12,
      );
  }
}

function measure(shape: Variant) {
  const firm = makeFirm(shape);
  const { filtered, historical } = firm.desk.measures;
  for (const each of [filtered!, historical!]) Object.assign(each, { horizon: shape.horizon });
  const day = new TradingDay(shape.hasSurfaces ? withSurfaces(firm) : firm);
  day.decide(Object.entries(day.limits()).map(([id, limit]) => ({ type: 'limit', id, ...limit })));
  const isPlain = Object.keys(shape).length === 0;
  const typical = (work: () => unknown, rounds = isPlain ? 7 : 3) => {
    const times = Array.from({ length: 2 * rounds }, () => cpuTimed(work).ms);
    return median(times.slice(rounds));
  };

  const figures: Record<string, number> = {
    'every figure ms': typical(() => day.observe(day.burst(MOVE))),
    'limits alone ms': typical(() => day.observe(day.burst(MOVE), true)),
  };
  const events = day.observe(day.burst(MOVE));
  figures.MB = process.resourceUsage().maxRSS / 1024;
  if (isPlain || shape.derivatives)
    figures['one trade ms'] = typical(() => day.observe(day.trade().frame), 51);
  if (isPlain) {
    const written = () => events.reduce((bytes, event) => bytes + JSON.stringify(event).length, 0);
    figures['writing JSON ms'] = typical(written);
    figures['JSON MB'] = written() / 1e6;
    figures['one tick ms'] = typical(() => day.observe(day.tick()));
    figures['crash, limits alone ms'] = typical(() =>
      day.observe(day.burst(0.01, day.state.frame % 2 ? 0.03 : -0.03), true),
    );
  }
  if (isPlain || shape.volatility) Object.assign(figures, measureClose(day));
  return figures;
}

/** The history has 1,001 closes, so the 19th day brings the next refits. */
function measureClose(day: TradingDay) {
  for (let closed = 0; closed < 18; closed++) day.close();
  const refits = cpuTimed(() => fitAhead(day.state));
  const { frame, touched, ms } = day.close(refits.result);
  const { ms: observing } = cpuTimed(() => day.monitor.observe(day.at, frame, touched));
  return {
    'refits beforehand ms': refits.ms,
    'close in ingest ms': ms,
    'close in risk ms': observing,
  };
}
