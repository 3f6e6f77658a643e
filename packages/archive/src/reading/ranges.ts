// How far back each kind of record goes.
import { utcDate } from '@tailrace/basics';
import { EXPORTED_TABLES } from '@tailrace/events';
import { monthOf, monthsHolding, type FileContents } from '../folder/layout.ts';
import type { TimeRange, Search } from './search.ts';

/** Each is left out if nothing of its kind is kept. They end where the archive has reached. */
export interface KeptRanges {
  /** Closes, alerts and changes. */
  readonly closes?: Required<TimeRange>;
  /** Results between closes. */
  readonly results?: Required<TimeRange>;
  /** What can be derived again. */
  readonly frames?: Required<TimeRange>;
}

export function keptRanges(search: Search): KeptRanges {
  const { head } = search;
  if (!head) return {};
  // Rows have a time of 0 until an input has brought one, and that is no start of a range.
  const start = (holdings: readonly FileContents[], expired = 0): number | undefined => {
    for (const month of monthsHolding(head, ...holdings)) {
      if (month < monthOf(utcDate(expired))) continue;
      const files = search
        .catalog(month)
        .files.filter(({ series, to }) => holdings.includes(series) && to > 0 && to >= expired);
      if (files.length > 0)
        return files.reduce((first, { from }) => Math.min(first, from), Infinity);
    }
    return undefined;
  };
  const range = (from: number | undefined): Required<TimeRange> | undefined =>
    from === undefined ? undefined : { from, to: Math.max(from, head.time) };

  const [base] = search
    .months('_snapshots')
    .flatMap((month) => search.days('_snapshots', month).flat());
  return {
    closes: range(start(EXPORTED_TABLES, head.expired.closes)),
    results: range(start(['var'], head.expired.results)),
    frames: range(base && (base.to || start(['_frames']))),
  };
}
