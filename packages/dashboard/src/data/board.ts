// What the relay and the tabs say to each other.
import type { BoardEntry, BoardHeading, VarEvent } from '@tailrace/events';

/** The gateway's board, or a change to it. */
export interface ReceivedBoard {
  readonly isWhole: boolean;
  readonly entries: ReadonlyMap<string, BoardEntry>;
  /** Only a result of the same frame as its book's row is current. */
  readonly results: ReadonlyMap<string, VarEvent>;
  readonly heading?: BoardHeading;
  /** When the figures were last known to be current, by this machine's clock. */
  readonly currentAtMs?: number;
  /** Why the stream is down. */
  readonly disconnected?: string;
}

export const NO_CHANGE: ReceivedBoard = { isWhole: false, entries: new Map(), results: new Map() };

/** A tab sends one whenever it is ready for more, and null when it goes. */
export interface Wish {
  readonly token: string;
  readonly book: string;
  readonly isHidden: boolean;
}

export type Relayed = ReceivedBoard | 'refused';

export function merged(earlier: ReceivedBoard, later: ReceivedBoard): ReceivedBoard {
  if (later.isWhole) return later;
  const joined = <T>(
    a: ReadonlyMap<string, T>,
    b: ReadonlyMap<string, T>,
  ): ReadonlyMap<string, T> => (b.size === 0 ? a : new Map([...a, ...b]));
  return {
    ...earlier,
    ...later,
    isWhole: earlier.isWhole,
    entries: joined(earlier.entries, later.entries),
    results: joined(earlier.results, later.results),
  };
}
