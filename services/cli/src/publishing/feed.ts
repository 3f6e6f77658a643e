// Events and price files on their way to a running pipeline.
import { Calendar, InputError, type IsoDate } from '@tailrace/basics';
import type { Arrival, EventInput, ParsedRecord, Tick } from '@tailrace/events';
import { recordsOf } from '@tailrace/replay/records';
import { cell, count } from '@tailrace/reports';
import type { ClosedDays } from '@tailrace/runtime';
import type { RunningPipeline } from '../connections/pipeline.ts';
import { progressLine } from '../progress.ts';

/** No more of the feed than this is in memory at once. */
const BATCH_BYTES = 2 ** 20;

/** Each day that is new to the pipeline makes it lay out every series again, while ticks wait. */
const LATE_DAYS_MAX = 60;

export interface CheckedFeed {
  readonly records: Iterable<ParsedRecord>;
  readonly eventCount: number;
  readonly recordCount: number;
  /** The last date that a price file has closes for. */
  readonly lastDate?: IsoDate;
}

/**
 * Reads the whole feed once, so that a fault late in it is found before anything is sent.
 * @throws InputError
 */
export function checkFeed(records: Iterable<ParsedRecord>): CheckedFeed {
  const showProgress = progressLine({ logs: true });
  let [eventCount, recordCount] = [0, 0];
  let lastDate: IsoDate | undefined;
  for (const { arrivals, rejections } of records) {
    const [fault] = rejections;
    if (fault) {
      const { file, line } = fault.source;
      throw new InputError(`${fault.reason}. Nothing was sent`, { file: file!, line });
    }
    recordCount += recordsOf(arrivals).length;
    eventCount += arrivals.length;
    for (const arrival of arrivals) lastDate = dailyPriceIn(arrival)?.time ?? lastDate;
    showProgress(() => `Checked ${count(eventCount)} events`);
  }
  return { records, eventCount, recordCount, lastDate };
}

/**
 * As ticks, a price file's closes for a day that has closed would move the open day. So those for the
 * pipeline's last close and any day since become `close` events, as do the file's last ones if it
 * ends earlier. The same symbols' older closes, dividends and splits are left out, since the pipeline
 * would ignore or reject them.
 */
export function withoutLateCloses(
  feed: CheckedFeed,
  { calendar: rule, lastRecorded, open }: ClosedDays,
): { closes: EventInput[]; feed: CheckedFeed } {
  if (!feed.lastDate || !lastRecorded || !open) return { closes: [], feed };
  const calendar = new Calendar(rule);
  const first = feed.lastDate < lastRecorded ? feed.lastDate : lastRecorded;
  const byDate = new Map<IsoDate, Tick[]>();
  const restatedUpTo = new Map<string, IsoDate>();
  for (const { arrivals } of feed.records) {
    for (const tick of arrivals.flatMap((arrival) => dailyPriceIn(arrival) ?? [])) {
      const { time: date, symbol } = tick;
      if (date < first || date >= open || !calendar.isDay(date)) continue;
      if (!byDate.has(date)) byDate.set(date, []);
      byDate.get(date)!.push(tick);
      restatedUpTo.set(symbol, date);
    }
    if (byDate.size <= LATE_DAYS_MAX) continue;
    throw new InputError(
      `The prices have over ${LATE_DAYS_MAX} days that ended after the pipeline's last close of ` +
        `${lastRecorded}. Add them to the desk's price files and restart it. Nothing was sent`,
    );
  }
  if (byDate.size === 0) return { closes: [], feed };

  const isKept = ({ event, raw }: Arrival): boolean => {
    // Lines of events go as they are. A price file gives ticks, and what its adjusted closes reveal.
    if (event !== raw || typeof event.time !== 'string') return true;
    return event.type === 'tick'
      ? event.time > (restatedUpTo.get(event.symbol) ?? '')
      : event.time >= first;
  };
  const rest = {
    *[Symbol.iterator]() {
      for (const record of feed.records)
        yield { ...record, arrivals: record.arrivals.filter(isKept) };
    },
  };
  return {
    closes: [...byDate].map(([date, ticks]) => closeOf(date, ticks)),
    feed: checkFeed(rest),
  };
}

export async function sendFeed(pipeline: RunningPipeline, feed: CheckedFeed): Promise<void> {
  const showProgress = progressLine({ logs: true });
  const total = feed.recordCount;
  let sent = 0;
  const onSent = (records: number): void => {
    sent += records;
    showProgress(
      () => `Sent ${count(sent)} of ${count(total)} records (${cell.share(sent / total).text})`,
    );
  };
  for (const batch of batchesOf(feed.records)) {
    await pipeline.send(batch, onSent).catch((error: unknown) => {
      (error as Error).message += `. ${sent} of ${total} records were sent`;
      throw error;
    });
  }
}

/** A price file's row with a date and no time. Its tick was never JSON, so it is its own raw form. */
function dailyPriceIn({ event, raw }: Arrival): (Tick & { time: IsoDate }) | undefined {
  const isDaily = event === raw && event.type === 'tick' && typeof event.time === 'string';
  return isDaily ? (event as Tick & { time: IsoDate }) : undefined;
}

function closeOf(date: IsoDate, ticks: readonly Tick[]): EventInput {
  const currencies = ticks.flatMap(({ symbol, currency }) =>
    currency === undefined ? [] : [[symbol, currency] as const],
  );
  return {
    type: 'close',
    date,
    prices: Object.fromEntries(ticks.map(({ symbol, price }) => [symbol, price])),
    ...(currencies.length > 0 && { currencies: Object.fromEntries(currencies) }),
  };
}

function* batchesOf(feed: Iterable<ParsedRecord>): Generator<Buffer[]> {
  let [batch, bytes]: [Buffer[], number] = [[], 0];
  for (const { arrivals } of feed) {
    for (const record of recordsOf(arrivals)) {
      batch.push(record);
      bytes += record.length;
    }
    if (bytes < BATCH_BYTES) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
