import { InputError, type Calendar, type IsoDate } from '@tailrace/basics';
import type { ParsedRecord, Rejection } from '@tailrace/events';
import { compareSteps, stepsOf, type Step } from '@tailrace/sequencer';
import type { OpenDesk } from '../desk/desk-file.ts';
import { corporateActionSteps } from './corporate-actions.ts';
import { currenciesOf, openFeed } from './feed-file.ts';
import { priceSteps } from './price-steps.ts';
import { joinedByTime } from './same-time.ts';
import { inOrder, merged } from './sorting.ts';

export interface DateRange {
  /** The desk's prices stream from this date. Without it they all warm the model instead. */
  readonly from?: IsoDate;
  readonly to?: IsoDate;
}

/**
 * The desk's prices and the feeds as one run of steps in time order, with the days' closes. Every
 * file is read through first, so a fault stops a replay before it starts. The steps then stream from
 * the files, as often as they are asked for.
 */
export function timeline(
  desk: OpenDesk,
  feeds: readonly string[],
  { from, to }: DateRange,
): Iterable<Step> {
  const { calendar, files } = desk;
  const end = to === undefined ? Infinity : calendar.closeTime(to);
  const start = from === undefined ? Infinity : calendar.dayBefore(from).closeTime;
  // Which series are usable depends on what the files define.
  if (from !== undefined) desk.deskContents();
  const own = from === undefined ? [] : files.streamed(end);
  const readings = files.readingsOf(feeds.map((file) => ({ file })));
  const wanted = files.wantedFrom(readings);

  const opened = readings.map((reading) => openFeed(reading, wanted));
  const fed = opened.flatMap((feed) => ('prices' in feed ? feed.prices : []));
  const currencies = new Map(fed.flatMap((file) => [...currenciesOf(file)]));

  const streams = [
    corporateActionSteps(own, calendar, { after: start, end }),
    corporateActionSteps(fed, calendar, { end, currencies }),
    ...own.map((file) => priceSteps(file, calendar, { after: start, end })),
    ...opened.map((feed) => {
      if ('prices' in feed)
        return priceSteps(feed.prices, calendar, { end, currencies: currenciesOf(feed.prices) });
      refuseIfAllMalformed(feed.records);
      return eventSteps(feed.records, calendar, end);
    }),
  ];
  files.report([...own.map(({ reading }) => reading), ...readings]);
  const steps = merged(streams, compareSteps);
  return { [Symbol.iterator]: () => withCloses(joinedByTime(steps), desk, end) };
}

/** One bad line is rejected and the replay goes on, but a feed with no good line is the wrong file. */
function refuseIfAllMalformed(records: Iterable<ParsedRecord>): void {
  let first: Rejection | undefined;
  for (const { arrivals, rejections } of records) {
    if (arrivals.length > 0) return;
    first ??= rejections[0];
  }
  if (first) throw everyLineRejected(first);
}

export function everyLineRejected({ source: { file, line }, reason }: Rejection): InputError {
  return new InputError(`every line of this feed is rejected, starting here: ${reason}`, {
    file: file!,
    line,
  });
}

/** A line with no time keeps its place after the line before it. */
function eventSteps(
  records: Iterable<ParsedRecord>,
  calendar: Calendar,
  end: number,
): Iterable<Step> {
  const steps = {
    *[Symbol.iterator]() {
      let previous = { time: -Infinity, closes: false };
      for (const record of records) {
        if (record.arrivals.length + record.rejections.length === 0) continue;
        for (const step of stepsOf(record, calendar)) {
          if (step.dated) previous = step;
          if (previous.time > end) continue;
          yield step.dated ? step : { ...step, time: previous.time, closes: previous.closes };
        }
      }
    },
  };
  return inOrder(steps, {
    compare: compareSteps,
    weigh: ({ arrivals }) => 1 + 2 * arrivals.length,
  });
}

/**
 * A day closes by itself only once a later time arrives. Closing it as soon as the data reaches the
 * bell keeps a paced replay in step, and gives the last day its close.
 */
function* withCloses(
  steps: Iterable<Step>,
  { calendar, settings }: OpenDesk,
  end: number,
): Generator<Step> {
  let believed = -Infinity;
  let day = { date: '', closeTime: -Infinity };
  const closeAfter = (step: Step, next: Step | undefined): Step[] => {
    // The pipeline will refuse a leap, and would refuse its close too.
    if (believed > -Infinity && step.time - believed > settings.maxGap) return [];
    believed = step.time;
    if (step.time === -Infinity || step.closes || next?.time === step.time) return [];
    if (step.time > day.closeTime) day = calendar.dayAt(step.time);
    const { date, closeTime } = day;
    const isOver = step.time === closeTime || (!next && end < Infinity && closeTime <= end);
    if (!isOver) return [];
    const event = { type: 'close', date, prices: [] } as const;
    const arrival = { event, source: {}, raw: { type: 'close', date } };
    return stepsOf({ arrivals: [arrival], rejections: [] }, calendar);
  };

  let previous: Step | undefined;
  for (const step of steps) {
    if (previous) for (const close of closeAfter(previous, step)) yield close;
    yield (previous = step);
  }
  if (previous) yield* closeAfter(previous, undefined);
}
