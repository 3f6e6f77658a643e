// A replay's summary reads few of the figures that a frame could publish, and most of them only at
// the end. So while it runs it takes these in place of `var` and `scenario-var` events.
import { byId, dayPnlOf, heading, type Figures } from '@tailrace/evaluation';
import type { Measure, VarEvent } from '@tailrace/events';
import type { State } from '@tailrace/state';

/** The part of a `var` event that a summary follows. `measures` may have the headline alone. */
export type FollowedFigures = Pick<
  VarEvent,
  'time' | 'frame' | 'book' | 'closeDate' | 'pnl' | 'headline' | 'measures'
>;

export interface BriefResult extends FollowedFigures {
  readonly type: 'brief';
}

export function briefResult(
  state: State,
  book: string,
  figures: Figures,
  measures: ReadonlyMap<string, Measure>,
): BriefResult {
  const { time, frame, closeDate } = heading(state);
  const totals = figures.totals();
  return {
    type: 'brief',
    time,
    frame,
    book,
    closeDate,
    pnl: totals.hasValue ? dayPnlOf(totals, closeDate !== undefined) : null,
    headline: state.catalogue.headline[0],
    measures: byId(measures, figures.measure),
  };
}
