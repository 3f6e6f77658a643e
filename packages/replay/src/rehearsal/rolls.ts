// A book whose hedges run out is no longer today's book, so nothing that it holds is left to expire.
import { dayNumber, type IsoDate } from '@tailrace/basics';
import type { Priced } from '@tailrace/evaluation';
import type { Definition, DefinitionOf } from '@tailrace/events';
import type { State } from '@tailrace/state';
import type { Levels } from './levels.ts';

type Pricer = Priced['pricer'];
type Terms = DefinitionOf['instrument'];

/** A contract that would have expired at the close of `on`, and was replaced just before. */
export interface Roll {
  readonly symbol: string;
  readonly on: IsoDate;
}

interface Contract {
  readonly symbol: string;
  /** As it stands today. */
  readonly terms: Terms;
  readonly lastDay: number;
  /** The futures that roll with it, by their underlying. */
  readonly strip: string | undefined;
  /** In proportion to the price that an option's strike is set against. */
  readonly notional: Pricer;
  /** How many days later than today's its dates now are. */
  shift: number;
}

/**
 * A contract is rolled by giving its symbol later dates at a close. The next day's P&L then runs from
 * the new contract's value at that close, as if one were sold and the other bought at model prices.
 */
export class Rolls {
  readonly made: Roll[] = [];
  private readonly contracts: Contract[] = [];

  /** `today` is in days since 1970. */
  constructor(
    state: State,
    private readonly today: number,
  ) {
    const { instrument: defined } = state.catalogue.defined;
    const { valuation } = state.marksAt(state.time);
    const held = state.books.positions('total').filter(({ quantity }) => quantity !== 0);
    const symbols = new Set(held.map(({ symbol }) => symbol));
    for (const symbol of symbols) {
      const [terms, instrument] = [defined.get(symbol), state.holdable(symbol)];
      if (!terms || instrument?.lastDay === undefined || instrument.lastDay <= today) continue;
      const name = terms.kind === 'option' ? terms.underlying : symbol;
      const future = defined.get(name);
      const strip = future?.kind === 'future' ? (future.underlying ?? name) : undefined;
      // An option needs the future that it is on, held or not.
      if (strip !== undefined) symbols.add(name);
      const notional = instrument.local.notional(valuation);
      const { lastDay } = instrument;
      this.contracts.push({ symbol, terms, lastDay, strip, notional, shift: 0 });
    }
  }

  /**
   * At the close of `closed`, for what would not outlive the close of `next`. Each replacement has as
   * long to run as the original has today.
   */
  at(
    closed: IsoDate,
    next: { readonly ahead: IsoDate; readonly past: IsoDate },
    tracks: Levels['tracks'],
  ): Definition[] {
    const nextDay = dayNumber(next.ahead);
    const due = new Set(this.contracts.filter(({ lastDay, shift }) => lastDay + shift <= nextDay));
    const shiftOf = ({ lastDay }: Contract): number =>
      Math.max(dayNumber(closed) - this.today, nextDay + 1 - lastDay);

    // Futures on one underlying move together, or a calendar spread would close up.
    const stripShifts = new Map<string | undefined, number>();
    for (const contract of due) {
      const { symbol, strip } = contract;
      stripShifts.set(strip, Math.max(stripShifts.get(strip) ?? 0, shiftOf(contract)));
      this.made.push({ symbol, on: next.past });
    }
    return this.contracts.flatMap((contract): Definition[] => {
      const { symbol, terms, strip, notional } = contract;
      const ofStrip = terms.kind === 'future' ? stripShifts.get(strip) : undefined;
      if (ofStrip === undefined && !due.has(contract)) return [];
      contract.shift = Math.max(contract.shift, ofStrip ?? shiftOf(contract));
      const growth = terms.kind === 'option' ? growthOf(notional, tracks) : 1;
      const definition = later(anchored(terms, this.today), contract.shift, growth);
      return [{ type: 'instrument', id: symbol, definition }];
    });
  }
}

/** As a multiple of today's. 1 if it has no price, or has crossed zero. */
function growthOf(pricer: Pricer, tracks: Levels['tracks']): number {
  const valueAt = (when: 'today' | 'level'): number =>
    pricer.value(pricer.factors.map((factor) => tracks.get(factor)?.[when] ?? NaN));
  const growth = valueAt('level') / valueAt('today');
  return growth > 0 && growth < Infinity ? growth : 1;
}

/** A volatility that moves with an index would otherwise start again from its calm level at each roll. */
function anchored(terms: Terms, today: number): Terms {
  if (terms.kind !== 'option' || typeof terms.impliedVolatility !== 'object') return terms;
  const { asOf = today } = terms.impliedVolatility;
  return { ...terms, impliedVolatility: { ...terms.impliedVolatility, asOf } };
}

/** An option is struck again as far from the money as it is today. */
function later(terms: Terms, days: number, growth: number): Terms {
  switch (terms.kind) {
    case 'future':
    case 'fx-forward':
      return { ...terms, expiry: terms.expiry! + days };
    case 'option':
      return { ...terms, expiry: terms.expiry + days, strike: terms.strike * growth };
    case 'bond':
    case 'zero-bond':
      return { ...terms, maturity: { day: terms.maturity.day! + days } };
    case 'swap': {
      const start = terms.start === undefined ? undefined : terms.start + days;
      const fixing =
        typeof terms.fixing === 'object'
          ? terms.fixing.map(([day, rate]) => [day + days, rate] as const)
          : terms.fixing;
      return { ...terms, start, fixing, maturity: { day: terms.maturity.day! + days } };
    }
    default:
      return terms;
  }
}
