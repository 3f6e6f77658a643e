// A frame in which a thousand limits break, against one in which one does, with every alert explained.
import { makeFirm } from './testing/firm.ts';
import { report } from './testing/timed-command.ts';
import { cpuTimed, median } from './testing/timing.ts';
import { TradingDay } from './testing/trading-day.ts';

const ROUNDS = 4;
/** Every price falls by this much, which multiplies each book's volatility. */
const CRASH = 0.25;

const [one, all] = [1, 1000].map(timeBreaches);
console.log(`One breach ${one!.toFixed(0)} ms; 1,000 breaches ${all!.toFixed(0)} ms`);
report('1,000 breaches against one', all! / one!, 'times', 5);

/** Every book has its limits. Those of `count` books are set 2% under their figures in the crash. */
function timeBreaches(count: number) {
  const firm = makeFirm();
  const day = new TradingDay(firm);
  const [fall, recover] = [() => day.burst(0, -CRASH), () => day.burst(0, 1 / (1 - CRASH) - 1)];
  day.apply(fall());
  const broken = new Set(firm.bookNames.slice(0, count));
  // The day's limits are twice the figures.
  const limits = Object.entries<any>(day.limits()).map(([id, limit]) => {
    const max = broken.has(limit.book) ? 0.49 * limit.max : limit.max;
    return { type: 'limit', id, ...limit, max, warn: 1, clear: 1 };
  });
  day.apply(recover());
  day.decide(limits);
  day.observe(day.burst(0));

  const times = Array.from({ length: ROUNDS }, () => {
    const { ms, result } = cpuTimed(() => day.observe(fall(), true));
    const explained = result.filter((event) => event.type === 'alert' && event.explanation?.change);
    if (explained.length !== count)
      throw new Error(`${explained.length} of ${count} were explained`);
    day.observe(recover(), true);
    return ms;
  });
  return median(times.slice(1));
}
