import type { Entries } from '@tailrace/basics';
import type { Arrival, Definition, InputEvent } from '@tailrace/events';
import type { Step } from '@tailrace/sequencer';
import type { State } from '@tailrace/state';
import { coverageOf } from './coverage.ts';
import type { Levels } from './levels.ts';
import { pricesIn, type SurveyedPeriod } from './past.ts';
import type { Rolls } from './rolls.ts';
import type { RehearsalSchedule } from './schedule.ts';
import { redated } from './vectors.ts';

export interface Script {
  readonly past: SurveyedPeriod;
  readonly schedule: RehearsalSchedule;
  readonly levels: Levels;
  readonly rolls: Rolls;
}

/** What must be redefined before the first day. */
export function preparation({ catalogue }: State, script: Script): Step {
  const { past, schedule, levels } = script;
  // A factor with no data is stale from the first day, so that no limit on it reads `ok` meanwhile.
  const unmoved = [...levels.tracks.keys()]
    .filter((symbol) => coverageOf(symbol, past).days === 0)
    .map((id): Definition => {
      return { type: 'factor', id, definition: { ...catalogue.factor(id), staleAfter: 1 } };
    });
  const vectors = past.vectors.map((vector) => redated(vector, schedule));
  return definitionsStep([...unmoved, ...vectors, ...rollsAfter(0, script)]);
}

/** The past's prices as ticks from today's levels on the days ahead, with each day's close. */
export function* rehearsedSteps(steps: Iterable<Step>, script: Script): Generator<Step> {
  const { past, schedule, levels } = script;
  const { days } = past;
  let open = 1;
  for (const step of steps) {
    if (step.time <= days[0]!.closeTime) continue;
    if (step.time > days.at(-1)!.closeTime) break;
    for (; days[open]!.closeTime < step.time; open++) yield* closeOf(open, script);

    const time = schedule.rehearsedTime(step.time);
    const ticks = step.arrivals.flatMap(({ event, source, raw }) =>
      (pricesIn(event) ?? [])
        .flatMap(([symbol, price]) => levels.after(symbol, price, days[open]!.date))
        .map(([symbol, price]): Arrival => ({
          event: { type: 'tick', symbol, price, time },
          source,
          raw,
        })),
    );
    const isClose = step.time === days[open]!.closeTime;
    if (ticks.length > 0) ticks.push(...ticksAt(time, levels.guided(open, isClose)));
    const { rejections } = step;
    if (ticks.length + rejections.length > 0) yield { ...stepAt(time, ticks), rejections };
  }
  for (; open < days.length; open++) yield* closeOf(open, script);
}

/** A holiday has none. */
function* closeOf(day: number, script: Script): Generator<Step> {
  const { past, schedule, levels } = script;
  if (!past.tradingDates.has(past.days[day]!.date)) return;
  const { date, closeTime } = schedule.ahead[day]!;
  const ticks = ticksAt(closeTime, levels.guided(day, true));
  if (ticks.length > 0) yield stepAt(closeTime, ticks);

  // The pipeline quotes a vector itself, but only on a day that has some other quote.
  const prices = past.vectors
    .filter(({ pnl }) => pnl.has(past.days[day]!.date))
    .map(({ symbol }): [string, number] => [symbol, 0]);
  yield { ...stepAt(closeTime, [arrivalOf({ type: 'close', date, prices })]), closes: true };
  const rolled = rollsAfter(day, script);
  if (rolled.length > 0) yield definitionsStep(rolled);
}

function rollsAfter(day: number, { past, schedule, levels, rolls }: Script): Definition[] {
  const next = past.days.findIndex(({ date }, k) => k > day && past.tradingDates.has(date));
  if (next < 0) return [];
  const dates = { ahead: schedule.ahead[next]!.date, past: past.days[next]!.date };
  return rolls.at(schedule.ahead[day]!.date, dates, levels.tracks);
}

function definitionsStep(definitions: readonly Definition[]): Step {
  return { ...stepAt(-Infinity, definitions.map(arrivalOf)), dated: false };
}

function ticksAt(time: number, levels: Entries<number>): Arrival[] {
  return levels.map(([symbol, price]) => arrivalOf({ type: 'tick', symbol, price, time }));
}

function stepAt(time: number, arrivals: readonly Arrival[]): Step {
  return { time, dated: true, closes: false, arrivals, rejections: [] };
}

function arrivalOf(event: InputEvent): Arrival {
  return { event, source: {}, raw: event };
}
