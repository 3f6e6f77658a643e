import type { Entries, IsoDate } from '@tailrace/basics';
import type { Definition } from '@tailrace/events';
import { outlineOf } from './baseline.ts';
import type { Outline } from './outline.ts';
import { noteOutgrown } from './cost/definition-costs.ts';
import type { Clock, Cursor } from './frame.ts';
import { stateFrom } from './from-outline.ts';
import type { Movement, RememberedTrade, StatedChange, Unexplained } from './ledger.ts';
import { pastOf, type MarketBulk } from './market-head.ts';
import type { Proposal } from './proposals.ts';
import { cursorKey, type SlowRun, type State } from './state.ts';

/** A state between two frames. It shares memory with the state, so encode it before the next. */
export interface Snapshot {
  /** Plain JSON. */
  readonly head: SnapshotHead;
  /**
   * For each factor in turn, its closes and then its row of the covariance. The baseline's follow,
   * if it has its own.
   */
  readonly numbers: Float64Array;
}

export interface SnapshotHead {
  readonly outline: Outline;
  readonly dates: readonly IsoDate[];
  readonly baseline?: { readonly outline: Outline; readonly dates?: readonly IsoDate[] };
  readonly startTime: number;
  readonly clock: Clock;
  readonly liveSince?: number;
  readonly seededAt?: number;
  readonly followsFiles?: boolean;
  readonly isInterim?: boolean;
  readonly restatedAt: number;
  readonly deskFile: readonly Definition[];
  readonly cursors: readonly Cursor[];
  readonly slowRuns: Entries<SlowRun>;
  readonly increases: Entries<number>;
  readonly proposals?: readonly Proposal[];
  readonly ledger: {
    readonly trades: readonly RememberedTrade[];
    readonly statements: Entries<StatementsHead>;
    readonly statedToday: readonly StatedChange[];
    readonly filedAt?: Entries<number>;
    readonly sizedRows?: Entries<number>;
    readonly retired: readonly string[];
    readonly closeTimes: readonly number[];
    readonly forgottenUpTo?: number;
  };
}

interface StatementsHead {
  readonly wholeAt?: number;
  readonly setAt: Entries<number>;
  readonly movements: Entries<Movement[]>;
  readonly undatedAt?: number;
  readonly recentDates?: Entries<number[]>;
  readonly beganWithEvent?: boolean;
  readonly unexplained?: Entries<Unexplained>;
}

export function takeSnapshot(state: State): Snapshot {
  const { startTime, clock, liveSince, seededAt, restatedAt, deskFile, market, baseline, ledger } =
    state;
  const head: SnapshotHead = {
    outline: outlineOf(state),
    dates: market.dates,
    baseline: baseline && { outline: baseline.outline, dates: baseline.past?.dates },
    ...{ startTime, clock, liveSince, seededAt, restatedAt, deskFile },
    followsFiles: state.followsFiles,
    isInterim: state.isInterim,
    cursors: [...state.cursors.values()],
    slowRuns: [...state.slowRuns],
    increases: [...state.increases],
    proposals: state.proposals.size > 0 ? [...state.proposals.values()] : undefined,
    ledger: {
      trades: [...ledger.trades.values()],
      statements: [...ledger.statements].map(
        ([book, { setAt, recentDates, movements, unexplained, ...times }]) => [
          book,
          {
            ...times,
            setAt: [...setAt],
            recentDates: [...recentDates],
            movements: [...movements],
            unexplained: [...unexplained],
          },
        ],
      ),
      statedToday: ledger.statedToday,
      filedAt: [...ledger.filedAt],
      sizedRows: [...ledger.sizedRows],
      retired: [...ledger.retired],
      closeTimes: ledger.closeTimes,
      forgottenUpTo: ledger.forgottenUpTo,
    },
  };
  return { head, numbers: flattened([pastOf(market), baseline?.past ?? []].flat()) };
}

export function restore({ head, numbers }: Snapshot): State {
  const { outline, dates, baseline, cursors, slowRuns, increases, ledger, ...rest } = head;
  const { proposals = [], ...scalars } = rest;
  const nextPast = pastReader(numbers);
  const state = Object.assign(stateFrom(outline, nextPast(outline, dates)), scalars);
  state.baseline = baseline && {
    outline: baseline.outline,
    past: baseline.dates && nextPast(baseline.outline, baseline.dates),
  };
  for (const cursor of cursors) state.cursors.set(cursorKey(cursor), cursor);
  for (const [id, run] of slowRuns) state.slowRuns.set(id, run);
  for (const [id, until] of increases) state.increases.set(id, until);
  for (const proposal of proposals) state.proposals.set(proposal.id, proposal);

  for (const remembered of ledger.trades) state.ledger.trades.set(remembered.trade.id, remembered);
  for (const [
    book,
    { setAt, recentDates, movements, unexplained, ...times },
  ] of ledger.statements) {
    state.ledger.statements.set(book, {
      ...times,
      setAt: new Map(setAt),
      recentDates: new Map(recentDates),
      movements: new Map(movements),
      unexplained: new Map(unexplained),
    });
  }
  for (const [book, time] of ledger.filedAt ?? []) state.ledger.filedAt.set(book, time);
  state.ledger.sizedRows = new Map(ledger.sizedRows);
  for (const id of ledger.retired) state.ledger.retired.add(id);
  state.ledger.statedToday = [...ledger.statedToday];
  state.ledger.closeTimes = [...ledger.closeTimes];
  state.ledger.forgottenUpTo = ledger.forgottenUpTo;
  noteOutgrown(state);
  return state;
}

function flattened(pasts: readonly MarketBulk[]): Float64Array {
  const arrays = pasts.flatMap(({ closes, rows }) => closes.flatMap((each, i) => [each, rows[i]!]));
  const numbers = new Float64Array(arrays.reduce((length, array) => length + array.length, 0));
  let filled = 0;
  for (const array of arrays) {
    numbers.set(array, filled);
    filled += array.length;
  }
  return numbers;
}

function pastReader(numbers: Float64Array): (of: Outline, dates: readonly IsoDate[]) => MarketBulk {
  let used = 0;
  const next = (length: number): Float64Array => {
    if (used + length > numbers.length) throw new Error('The snapshot is cut short');
    return numbers.slice(used, (used += length));
  };
  return ({ market }, dates) => {
    const closes: number[][] = [];
    const rows: Float64Array[] = [];
    for (const index of market.factors.keys()) {
      closes.push(Array.from(next(dates.length)));
      rows.push(next(index + 1));
    }
    return { dates, closes, rows };
  };
}
