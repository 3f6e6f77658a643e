import { compareSteps, stepsOf, type Step } from '@tailrace/engine';
import type { Calendar, IsoDate, ParsedRecord } from '@tailrace/events';
import type { OpenDesk } from './desk-file.ts';
import { isPriceFile, readFeed, ticksOf } from './feed-file.ts';
import { isQuoted, readPrices, type PriceRow } from './price-file.ts';

export interface Period {
  /** The desk's prices stream from this date. Without it they all warm the model instead. */
  readonly from?: IsoDate;
  readonly to?: IsoDate;
}

/** The desk's prices and the feeds as one run of steps in time order, with the days' closes. */
export function timeline(desk: OpenDesk, feeds: readonly string[], { from, to }: Period): Step[] {
  const { calendar } = desk;
  const priceRows = from === undefined ? [] : desk.priceFiles().flatMap(({ rows }) => rows);
  const streamed = priceRows.filter(
    ({ time }) => calendar.dayAt(calendar.timeOf(time)).date >= from!,
  );
  const end = to === undefined ? Infinity : calendar.closeTime(to);

  const ofRows = (rows: readonly PriceRow[]): Step[] =>
    rows.filter(isQuoted).map((row) => new RowStep(row, calendar.timeOf(row.time)));
  const ofFeed = (file: string): Step[] =>
    isPriceFile(file) ? ofRows(readPrices(file).rows) : stepsIn(readFeed(file), calendar);

  const steps = [ofRows(streamed), ...feeds.map(ofFeed)]
    .flat()
    .filter(({ time }) => time <= end)
    .sort(compareSteps);
  return withCloses(steps, desk, end);
}

/** A row of prices. It becomes ticks only when its turn comes, which keeps a long replay small. */
class RowStep implements Step {
  readonly dated = true;
  readonly closes = false;

  constructor(
    private readonly row: PriceRow,
    readonly time: number,
  ) {}

  get arrivals(): Step['arrivals'] {
    return ticksOf(this.row).arrivals;
  }

  get rejections(): Step['rejections'] {
    return [];
  }
}

/** A line with no time keeps its place after the line before it. */
function stepsIn(records: readonly ParsedRecord[], calendar: Calendar): Step[] {
  let previous = { time: -Infinity, closes: false };
  return records
    .filter(({ arrivals, rejections }) => arrivals.length + rejections.length > 0)
    .flatMap((record) => stepsOf(record, calendar))
    .map((step) => {
      if (step.dated) previous = step;
      return step.dated ? step : { ...step, time: previous.time, closes: previous.closes };
    });
}

/**
 * A day closes by itself only once a later time arrives. Closing it as soon as the data reaches the
 * bell keeps a paced replay in step, and gives the last day its close.
 */
function withCloses(steps: readonly Step[], { calendar, settings }: OpenDesk, end: number): Step[] {
  let believed = -Infinity;
  return steps.flatMap((step, i) => {
    // The pipeline will refuse a leap, and would refuse its close too.
    if (believed > -Infinity && step.time - believed > settings.maxGap) return [step];
    believed = step.time;
    const next = steps[i + 1];
    if (step.time === -Infinity || step.closes || next?.time === step.time) return [step];
    const { date, closeTime } = calendar.dayAt(step.time);
    const isOver = step.time === closeTime || (!next && end < Infinity && closeTime <= end);
    if (!isOver) return [step];
    const event = { type: 'close', date, prices: [] } as const;
    const arrival = { event, source: {}, raw: { type: 'close', date } };
    return [step, ...stepsOf({ arrivals: [arrival], rejections: [] }, calendar)];
  });
}
