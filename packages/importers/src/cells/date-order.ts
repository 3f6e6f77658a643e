import { DAY_MS, show, utcDate } from '@tailrace/basics';
import type { Cell } from '../grid/grid.ts';
import { setting, type FileReading } from '../reading.ts';
import { DATE_ORDERS, type DayByDateOrder } from './days.ts';

interface Witness {
  readonly cell: Cell;
  readonly line: number;
  readonly days: DayByDateOrder;
}

const [DAY_FIRST, MONTH_FIRST, YEAR_FIRST] = [0, 1, 2];

/** Read the wrong way round, 24-01-02 and 24-01-03 are a year apart instead of a day. */
const TRAVEL_RATIO = 10;
const TRAVEL_ROWS_MIN = 5;

/** 01.02.2024 and 01-Feb-24 put the day first wherever they are in common use. */
const USUALLY_DAY_FIRST = /^\d+\.\s?\d+\.\s?\d{4}|^\D*\d+\W*\p{L}/u;

/** Decides from the whole file whether 01/02/2024 is in January or February. */
export class DateOrderSurvey {
  /** For each order, the first date that it cannot have written. */
  private readonly against: (Witness | undefined)[] = [];
  /** For each order, the first date on which the other two disagree. */
  private readonly disputed: (Witness | undefined)[] = [];
  /** For each order, the days between each row and the next, added up. */
  private readonly travel = [0, 0, 0];
  private previous?: DayByDateOrder;
  private changes = 0;

  add(days: DayByDateOrder, cell: Cell, line: number): void {
    const { previous } = this;
    if (days === previous) return;
    for (const [order, day] of days.entries()) {
      if (Number.isNaN(day)) this.against[order] ??= { cell, line, days };
      if (Math.abs(days[(order + 1) % 3]! - days[(order + 2) % 3]!) > 0) {
        this.disputed[order] ??= { cell, line, days };
      }
      if (previous) this.travel[order]! += Math.abs(day - previous[order]!);
    }
    this.previous = days;
    this.changes += 1;
  }

  /** An index into `DATE_ORDERS`. */
  decide(reading: FileReading): number {
    const possible = [DAY_FIRST, MONTH_FIRST, YEAR_FIRST].filter((order) => !this.against[order]);
    if (possible.length === 0) throw this.contradiction(reading);
    const stated = DATE_ORDERS.findIndex((order) => order === reading.settings.dateOrder);
    if (possible.includes(stated)) return stated;
    const proof = this.against[stated];
    if (proof) {
      const cause = `${show(proof.cell)} cannot be ${DATE_ORDERS[stated]!}`;
      reading.overrule('dateOrder', cause, proof.line);
    }

    const [first, ...others] = this.likely(possible) as [number, ...number[]];
    for (const other of others) {
      const witness = this.disputed[3 - first - other];
      if (!witness || (first === DAY_FIRST && USUALLY_DAY_FIRST.test(String(witness.cell))))
        continue;
      const [one, another] = [first, other].map((order) => utcDate(witness.days[order]! * DAY_MS));
      throw reading.error(
        `${show(witness.cell)} could be ${one!} or ${another!}, and no other date in the file says which; ` +
          `settle it with ${setting('dateOrder', DATE_ORDERS[first]!)}, or ${DATE_ORDERS[other]!}`,
        witness.line,
      );
    }
    return first;
  }

  /** Whether the order made a difference. */
  get matters(): boolean {
    return this.against.length + this.disputed.length > 0;
  }

  /** Spacing tells where a two-digit year stands. It cannot tell daily rows from monthly ones. */
  private likely(possible: number[]): number[] {
    const yearLast = possible.filter((order) => order !== YEAR_FIRST);
    if (yearLast.length === possible.length || this.changes < TRAVEL_ROWS_MIN) return possible;
    const last = Math.min(...yearLast.map((order) => this.travel[order]!));
    const first = this.travel[YEAR_FIRST]!;
    if (first > TRAVEL_RATIO * last) return yearLast;
    return last > TRAVEL_RATIO * first ? [YEAR_FIRST] : possible;
  }

  private contradiction(reading: FileReading): Error {
    const [first, second] = [this.against[DAY_FIRST]!, this.against[MONTH_FIRST]!].sort(
      (a, b) => a.line - b.line,
    ) as [Witness, Witness];
    const cause = `${show(second.cell)} has its day and month in a different order from ${show(first.cell)} on line ${first.line}; write every date the same way`;
    return reading.error(cause, second.line);
  }
}
