import { recover, SUBMISSIONS, TOPICS } from '@tailrace/chain';
import type { Step } from '@tailrace/engine';
import { fields, InputError, isoTime, type Arrival } from '@tailrace/events';
import { RECORD_BYTES_MAX, type Log, type NewRecord } from '@tailrace/transport';
import { Pacer } from './pacing.ts';

const RECORDS_PER_WRITE = 1000;

/** Publishes the steps in order, through one partition, to a pipeline on the event clock. */
export async function replayIntoLog(
  log: Log,
  steps: readonly Step[],
  { speed, warn }: { speed?: number; warn: (message: string) => void },
): Promise<void> {
  await log.ensure(TOPICS);
  await checkPipeline(log, steps, warn);
  const pacer = new Pacer(speed);
  const records: NewRecord[] = [];
  const send = async (): Promise<void> => {
    if (records.length > 0)
      await log.append(SUBMISSIONS.topic, SUBMISSIONS.partition, records.splice(0));
  };

  for (const step of steps.filter(({ arrivals }) => arrivals.length > 0)) {
    if (records.length >= RECORDS_PER_WRITE || pacer.delayMs(step) > 0) await send();
    await pacer.waitFor(step);
    records.push({ value: recordOf(step.arrivals) });
  }
  await send();
}

/** The events as they were written, with the type that a feed's ticks may leave out. */
export function recordOf(arrivals: readonly Arrival[]): Buffer {
  const events = arrivals.map(({ event, raw }) => ({
    ...(fields.isRecord(raw) && raw),
    type: event.type,
  }));
  const record = Buffer.from(JSON.stringify(events));
  if (record.length <= RECORD_BYTES_MAX) return record;
  const { file = 'the feed', line } = arrivals[0]!.source;
  throw new InputError(`it takes over ${RECORD_BYTES_MAX} bytes, too many for one record`, {
    file,
    line,
  });
}

async function checkPipeline(
  log: Log,
  steps: readonly Step[],
  warn: (message: string) => void,
): Promise<void> {
  const { state, reader } = await recover(log);
  await reader.close();
  if (state.clock === 'wall') {
    throw new InputError(
      'That pipeline runs on the wall clock, so it may be live. Replay into one started with ' +
        '--clock event, in a namespace of its own',
    );
  }
  const first = steps.find(({ dated }) => dated);
  if (first && first.time < state.time) {
    warn(
      `The pipeline is already at ${isoTime(state.time)}, and will take earlier prices for ` +
        'repeats. To replay from the start, serve a new namespace with the same --from',
    );
  }
}
