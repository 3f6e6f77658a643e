// Prints what a frame of the firm with options and bonds costs. It uses only what the first release
// has too, so that the same file can be built in a checkout of either.
import { makeFirm } from './firm.ts';
import { cpuTimed, median } from './timing.ts';
import { TradingDay } from './trading-day.ts';

const MOVE = 0.0005;
/** For each kind of frame. The first half of its rounds warm up. */
const [BUDGET_MS, ROUNDS_MIN] = [6000, 2];

const day = new TradingDay(makeFirm({ derivatives: 2000 }));
day.decide(Object.entries(day.limits()).map(([id, limit]) => ({ type: 'limit', id, ...limit })));

function typical(lagging: boolean) {
  const times: number[] = [];
  for (let spent = 0; spent < BUDGET_MS || times.length < ROUNDS_MIN; spent += times.at(-1)!)
    times.push(cpuTimed(() => day.observe(day.burst(MOVE), lagging)).ms);
  return median(times.slice(times.length / 2));
}

console.log(JSON.stringify({ everyFigure: typical(false), limitsAlone: typical(true) }));
