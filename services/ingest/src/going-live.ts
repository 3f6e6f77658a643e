// On the wall clock, the first price after a gap in the history counts as one day's move.
import type { Clock, State } from '@tailrace/engine';
import { DAY_MS, InputError, isoTime } from '@tailrace/events';
import { BREAK_DAYS_MAX } from '@tailrace/volatility';

/** A long weekend, with its holiday. */
const USUAL_DAYS_MAX = 5;

/** Time never goes back, so one start with the wrong flag would spoil a replay's namespace for good. */
export function checkClock(state: State, clock: Clock, now: number): void {
  const isGoingLive = clock === 'wall' && state.clock === 'event' && state.time > 0;
  // A pipeline that is further behind than any market's holiday was a replay.
  if (!isGoingLive || now - state.time <= BREAK_DAYS_MAX * DAY_MS) return;
  throw new InputError(
    `This pipeline is on the event clock at ${isoTime(state.time)}, too long ago to go on to the wall clock. ` +
      'Leave out --clock, or start a live one in another namespace or data folder',
  );
}

/** For a pipeline that has just been seeded. */
export function oldHistoryWarning({ clock, market }: State, now: number): string | undefined {
  const last = market.dates.at(-1);
  if (clock !== 'wall' || last === undefined) return undefined;
  const days = Math.floor((now - Date.parse(last)) / DAY_MS);
  if (days <= USUAL_DAYS_MAX) return undefined;
  return (
    `The desk's history ends on ${last}, ${days} days ago. The next prices will count as one day's move, ` +
    'which inflates VaR and P&L and can breach limits. Start afresh from a current history, or for a replay give --clock event'
  );
}
