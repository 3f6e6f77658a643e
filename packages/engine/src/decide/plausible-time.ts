import { DAY_MS, isoTime } from '@tailrace/events';
import type { Draft, Refusal } from './draft.ts';

/** How far a sender's clock may run ahead of ours. */
const CLOCK_SKEW_MS_MAX = 5000;

/** One mistyped year would close the open day and make every later input look old. */
export function checkTime(draft: Draft, time: number, now: number): Refusal | undefined {
  const { clock, catalogue, startTime } = draft.state;
  if (clock === 'wall') {
    if (time <= now + CLOCK_SKEW_MS_MAX) return undefined;
    return {
      code: 'future',
      reason: `${isoTime(time)} is in the future: it is now ${isoTime(now)}`,
    };
  }

  const { maxGap } = catalogue.settings;
  // A feed may begin any time after the desk's history ends.
  const hasBegun = draft.time > startTime;
  const from = hasBegun ? draft.time : Math.max(draft.time, now);
  if (time - from <= maxGap) return undefined;
  const reason =
    `${isoTime(time)} is ${Math.round((time - from) / DAY_MS)} days after ${isoTime(from)}; ` +
    "this pipeline takes its time from the events, so if the gap is real, raise the desk's maxGap";
  return { code: 'time-leap', reason };
}
