import { DAY_MS, InputError, isoTime } from '@tailrace/basics';
import type { Clock, State } from '@tailrace/state';
import { BREAK_DAYS_MAX } from '@tailrace/volatility';

/** Time never goes back, so one start with the wrong flag would spoil a replay's namespace for good. */
export function checkClock(state: State, clock: Clock, now: number): void {
  const isGoingLive = clock === 'wall' && state.clock === 'event' && state.time > 0;
  // A pipeline that is further behind than any market's holiday was a replay.
  if (!isGoingLive || now - state.time <= BREAK_DAYS_MAX * DAY_MS) return;
  throw new InputError(
    `This pipeline is on the event clock at ${isoTime(state.time)}, too long ago to go on to the wall clock. ` +
      'Give --clock event, or start a live one in another namespace or data folder',
  );
}
