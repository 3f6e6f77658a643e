import type { Day, IsoDate } from '@tailrace/basics';
import type { History, State } from '@tailrace/state';
import { canHaveLevel, moveBetween } from '@tailrace/volatility';
import { takeOfficialPrices } from './closes.ts';
import type { Draft } from './draft.ts';
import { addHistory } from './missed-days.ts';
import { checkFactorRoom } from './room.ts';

/**
 * A stored close is a day's last tick, so a vendor's differs from it a little. Beyond this many daily
 * standard deviations, one of the two has been restated for a split or a roll and the other has not.
 */
const DISAGREEMENT_DEVIATIONS = 5;
/** For a factor that has no volatility yet. */
const ASSUMED_VOLATILITY = 0.02;

interface Close {
  readonly day: Day;
  readonly symbol: string;
  readonly price: number;
}

/**
 * The closes that the price files have at a restart and the pipeline lacks. Stored closes stay, since
 * a `history` event may have corrected them. Unread input may still fill the days after the last
 * frame, so each close waits here until the pipeline's time has passed its day.
 */
export class MissedCloses {
  /** Why some closes are not taken. */
  readonly problems: string[] = [];
  private waiting: Close[] = [];

  constructor(
    private readonly draft: Draft,
    { days, closes }: History,
  ) {
    const { market } = draft.state;
    const storedDay = new Map(market.dates.map((date, index) => [date, index]));
    const places = days.map(({ date }) => storedDay.get(date) ?? -1);
    const oldestKept = market.daysDropped > 0 ? market.dates[0]! : '';
    for (const [symbol, prices] of closes) {
      const stored = market.factors.get(symbol)?.series.closes ?? [];
      const storedOn = (day: number): number => stored[places[day]!] ?? NaN;
      const isCommon = (price: number | null, day: number): boolean =>
        price !== null && !Number.isNaN(storedOn(day));
      // A new close is on the same footing as the last that both have, or else as the first.
      let common = prices.findIndex(isCommon);
      let conflict: string | undefined;
      for (const [day, price] of prices.entries()) {
        if (isCommon(price, day)) common = day;
        else if (price === null || days[day]!.date < oldestKept) continue;
        else if (common < 0 || agree(draft.state, symbol, prices[common]!, storedOn(common)))
          this.waiting.push({ day: days[day]!, symbol, price });
        else {
          conflict =
            `${symbol} closed at ${storedOn(common)} on ${days[common]!.date}, but its file says ` +
            `${prices[common]!}, so the file's new closes are not taken. If it has split, send a ` +
            "split event; otherwise send the file's closes as a history event";
        }
      }
      if (conflict !== undefined) this.problems.push(conflict);
    }
  }

  /** The latest day that still has a close to take. */
  get lastDay(): Day | undefined {
    return this.waiting.reduce<Day | undefined>(
      (last, { day }) => (last && last.date >= day.date ? last : day),
      undefined,
    );
  }

  /** Call at the bell. A day that the pipeline saw only part of must not close at its last ticks. */
  quoteAtBell(): void {
    const { market } = this.draft.state;
    this.draft.applyQueuedTicks();
    if (!market.isQuotedToday) return;
    const today = this.remove((date) => date === market.openDay!.date);
    takeOfficialPrices(
      this.draft,
      today.map(({ symbol, price }) => [symbol, price]),
    );
  }

  /** Takes the closes of the days before this date, as history. */
  takeBefore(date: IsoDate): void {
    const due = this.remove((each) => each < date);
    if (due.length === 0) return;
    const days = [...new Map(due.map(({ day }) => [day.date, day])).values()].sort(
      (a, b) => a.closeTime - b.closeTime,
    );
    const placeOf = new Map(days.map((day, place) => [day.date, place]));
    const closes = new Map<string, (number | null)[]>();
    for (const { day, symbol, price } of due) {
      if (!closes.has(symbol)) closes.set(symbol, new Array<null>(days.length).fill(null));
      closes.get(symbol)![placeOf.get(day.date)!] = price;
    }
    addHistory(this.draft, { days, closes: [...closes] });
  }

  /** Takes these dates' closes off the list, and returns those that may still be applied. */
  private remove(isDue: (date: IsoDate) => boolean): Close[] {
    const { market } = this.draft.state;
    const due = this.waiting.filter(
      ({ day, symbol }) => isDue(day.date) && market.recordedClose(symbol, day.date) === undefined,
    );
    this.waiting = this.waiting.filter(({ day }) => !isDue(day.date));
    const noRoom = checkFactorRoom(this.draft, [...new Set(due.map(({ symbol }) => symbol))]);
    if (noRoom) this.problems.push(noRoom.reason);
    // The files were checked against the desk file's factors, which an event may have redefined.
    return due.filter(
      ({ symbol, price }) =>
        (!noRoom || this.draft.knows(symbol)) &&
        canHaveLevel(this.draft.state.catalogue.factor(symbol).returns, price),
    );
  }
}

function agree({ market }: State, symbol: string, filed: number, stored: number): boolean {
  const { kind, variance } = market.factors.get(symbol)!.series;
  const assumed = ASSUMED_VOLATILITY * (kind === 'absolute' ? Math.abs(stored) : 1);
  const volatility = variance > 0 ? Math.sqrt(variance) : assumed;
  return Math.abs(moveBetween(kind, stored, filed)) <= DISAGREEMENT_DEVIATIONS * volatility;
}
