// A book's history, and what is read from it for the chart and the tables.
import type { HistoryAnswer, LimitChangeEvent, LimitStatus, LimitTerms } from '@tailrace/events';

export type HistoryPoint = Pick<
  HistoryAnswer['points'][number],
  'time' | 'frame' | 'closeDate' | 'var' | 'es' | 'value' | 'pnl' | 'quality'
> & {
  /** It came after the archive was read, so results before it may be missing. */
  readonly isPushed?: boolean;
};
export type Breach = HistoryAnswer['breaches'][number];

export interface BookHistory extends Pick<HistoryAnswer, 'breaches' | 'kept'> {
  /** Oldest first. The last is the result on show. */
  readonly points: readonly HistoryPoint[];
  readonly headline: string;
  readonly limit?: LimitStatus;
  /** Those to `limit`, the newest first. */
  readonly changes: readonly LimitChangeEvent[];
  readonly incomplete: readonly string[];
  readonly from: string;
  readonly untilMs: number;
}

/** One place on the chart's time axis. Losses are positive, like the VaR. */
export interface ChartSample {
  readonly seconds: number;
  /** The past moment that a click leads to. */
  readonly at?: string;
  readonly var: number | null;
  readonly limit: number | null;
  /** Of a day that has closed. */
  readonly loss?: number;
  /** The same, if it is more than the VaR at the close before. Null at other closes, so that bars have one width. */
  readonly exception?: number | null;
  readonly lossSoFar: number | null;
}

export type ClosePoint = HistoryPoint & { readonly isException: boolean };

/** With more closes than this on the chart, only the open day's loss is traced through the day. */
const TRACED_CLOSES_MAX = 7;

/** The tightest of those that watch the charted figure, in money and on the whole book. */
export function limitOnHeadline(
  limits: readonly LimitStatus[],
  headline: string,
): LimitStatus | undefined {
  return limits
    .filter(({ unit, terms }) => !unit && isOnVar(terms, headline))
    .sort((a, b) => a.max - b.max)[0];
}

function isOnVar(terms: LimitTerms, headline: string): boolean {
  const { unit, where, each, figure, scenario, measure = headline } = terms;
  return figure === 'var' && !unit && !where && !each && !scenario && measure === headline;
}

export function closesIn(points: readonly HistoryPoint[]): ClosePoint[] {
  return points
    .filter(({ closeDate }) => closeDate !== undefined)
    .map((close, i, closes) => {
      const varBefore = close.isPushed ? null : (closes[i - 1]?.var ?? null);
      const isException = varBefore !== null && close.pnl !== null && -close.pnl > varBefore;
      return { ...close, isException };
    });
}

/** The result with the highest VaR of each UTC day, unless that is a close. */
export function intradayHighs(points: readonly HistoryPoint[]): HistoryPoint[] {
  const highs = new Map<string, HistoryPoint>();
  for (const point of points) {
    const day = point.time.slice(0, 10);
    if ((point.var ?? -Infinity) > (highs.get(day)?.var ?? -Infinity)) highs.set(day, point);
  }
  return [...highs.values()].filter(({ closeDate }) => closeDate === undefined);
}

/** A date names a close better than its time does, since later results can have the same time. */
export function momentOf({ closeDate, time }: Pick<HistoryPoint, 'closeDate' | 'time'>): string {
  return closeDate ?? time;
}

/** Whether the limit watched the charted VaR. On any other, the breach has no place on that scale. */
export function isOnLine(breach: Breach, { points }: BookHistory): boolean {
  const { frame, observed, unit, slice } = breach;
  return !unit && !slice && points.findLast((point) => point.frame <= frame)?.var === observed;
}

/** Each result, each change to the limit, and the moment on show. A figure stands until the next. */
export function samplesOf(history: BookHistory): ChartSample[] {
  const { points, changes, untilMs } = history;
  const closes = new Map(closesIn(points).map((close) => [close.frame, close]));
  const tracedFrom = closes.size > TRACED_CLOSES_MAX ? Math.max(...closes.keys()) : -1;
  // A limit can be changed after the last result.
  const endMs = Math.max(untilMs, ...changes.slice(0, 1).map(({ time }) => Date.parse(time)));
  const end = { time: new Date(endMs).toISOString(), frame: Infinity };
  const moments: (Pick<HistoryPoint, 'time' | 'frame'> | HistoryPoint)[] = [
    ...points,
    ...changes,
    end,
  ];

  let point: HistoryPoint | undefined;
  return moments
    .sort((a, b) => a.frame - b.frame)
    .flatMap((moment): ChartSample | [] => {
      if ('pnl' in moment) point = moment;
      if (!point) return [];
      const close = moment === point ? closes.get(point.frame) : undefined;
      const loss = point.pnl === null ? undefined : -point.pnl;
      const isTraced = point.closeDate === undefined && point.frame > tracedFrom;
      return {
        seconds: Date.parse(moment.time) / 1000,
        at: moment === end ? undefined : momentOf(moment),
        var: point.var,
        limit: maxAt(moment, history),
        loss: close && loss,
        exception: close && (close.isException ? loss : null),
        lossSoFar: isTraced ? (loss ?? null) : null,
      };
    });
}

function maxAt(
  { frame, time }: Pick<HistoryPoint, 'frame' | 'time'>,
  { limit, changes, headline }: BookHistory,
): number | null {
  const next = changes.findLast((change) => change.frame > frame);
  if (!next) return limit?.max ?? null;
  if (!next.before || !isOnVar(next.before, headline)) return null;
  const { max, increase } = next.before;
  const isRaised =
    increase &&
    (next.change === 'increase-expired' || time.slice(0, increase.until.length) <= increase.until);
  return isRaised ? increase.max : max;
}
