import { REPLAY_KEY, SUBMISSIONS } from '@tailrace/runtime';
import type { Step } from '@tailrace/sequencer';
import type { Log, NewRecord } from '@tailrace/transport';
import { LiveGuard, type GuardOptions } from './live-guard.ts';
import { Pacer } from './pacing.ts';
import { recordsOf } from './records.ts';
import { firstTimeIn, withTheirCloses } from './step-times.ts';

const RECORDS_PER_WRITE = 1000;

export interface LogReplayOptions extends GuardOptions {
  readonly pacer?: Pacer;
  /** Hears the time that the replay has reached, after each write. */
  readonly onSent?: (time: number) => void;
}

/**
 * Publishes the steps in order, through one partition, to a pipeline on the event clock.
 * @throws InputError, with nothing written, if the pipeline may be a live one.
 */
export async function replayIntoLog(
  log: Log,
  steps: Iterable<Step>,
  options: LogReplayOptions,
): Promise<void> {
  const { pacer = new Pacer(), warn, onSent } = options;
  const guard = await LiveGuard.admit(log, firstTimeIn(steps), options);
  const records: NewRecord[] = [];
  let reached = -Infinity;
  const send = async (): Promise<void> => {
    if (records.length === 0) return;
    await guard.check();
    await log.append(SUBMISSIONS.topic, SUBMISSIONS.partition, records.splice(0));
    if (reached > -Infinity) onSent?.(reached);
  };

  try {
    for (const together of withTheirCloses(steps)) {
      const [step] = together;
      const arrivals = together.flatMap(({ arrivals }) => arrivals);
      for (const { source, reason } of together.flatMap(({ rejections }) => rejections)) {
        warn(`${source.file}:${source.line} was not sent: ${reason}`);
      }
      if (arrivals.length === 0) continue;
      if (records.length >= RECORDS_PER_WRITE || pacer.delayMs(step) > 0) await send();
      if (!(await pacer.waitFor(step))) break;
      for (const value of recordsOf(arrivals)) records.push({ key: REPLAY_KEY, value });
      reached = step.time;
    }
    await send();
  } finally {
    await guard.close();
  }
}
