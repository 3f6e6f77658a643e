// A calibration is the spread, volatility or basis at which an instrument's model gives its market
// price. New terms, a restated history, a split or a close can each change the model. This file notes
// the model's prices before such a change, and afterwards solves for the calibration again.
import type { Holdable } from '@tailrace/pricing';
import {
  adjustedPrice,
  isSame,
  type Adjustment,
  type Calibration,
  type Change,
  type Factor,
} from '@tailrace/state';
import {
  HARMLESS_GAP,
  impliedAmount,
  isNear,
  LATE_IN_DAY_MS,
  marketAtClose,
  marketNow,
  priceAt,
  rejectPrice,
  unexplainedReason,
  type PricingMarket,
  type PriceDraft,
} from './implied-amounts.ts';
import type { ClosingPrice, QuotedInstruments } from './quoted-instruments.ts';

/** Where an instrument stood before something that its calibration rests on was restated. */
interface PricesBefore {
  readonly close: ClosingPrice | undefined;
  /** The model's prices, calibrated, at that close and now. */
  priceAtClose: number;
  priceNow: number;
  /** The instrument's terms have changed, so its old prices imply a new calibration. */
  hasNewTerms?: boolean;
  /** A split or a roll converts today's trades by itself. */
  keepsCosts?: boolean;
}

export class Recalibrator {
  /** The instruments that `recalibrate` has yet to look at. */
  private readonly due = new Map<string, PricesBefore>();

  constructor(
    private readonly draft: PriceDraft,
    private readonly quoted: QuotedInstruments,
  ) {
    const { catalogue, market } = draft.state;
    for (const symbol of catalogue.defined.instrument.keys()) {
      // A state that an earlier release stored has instruments' prices, but no calibrations.
      if (this.quoted.register(symbol) && !market.factors.get(symbol)!.calibration)
        this.markDue(symbol);
    }
  }

  /** Call when a symbol gets its first price, which may be all that a dependent's model lacked. */
  noteFirstPrice(symbol: string): void {
    this.quoted.register(symbol);
    for (const dependent of this.quoted.dependentsOf(symbol))
      if (!this.quoted.factor(dependent)?.calibration) this.markDue(dependent);
  }

  /** Call just before a change is applied. It notes each calibration that the change may upset. */
  beforeChange(change: Change): void {
    const { state } = this.draft;
    const { defined } = state.catalogue;
    switch (change.kind) {
      case 'define': {
        const { type, id, definition } = change.entry;
        if (type !== 'factor' && type !== 'instrument') return;
        // A new point reshapes its curve or surface, for instruments that have never named it.
        const isPoint =
          type === 'factor' &&
          definition?.tenor !== undefined &&
          !isSame(defined.factor.get(id), definition);
        this.markAllDue(isPoint ? this.quoted.symbols : this.quoted.dependentsOf(id));
        this.markAllDue(this.quoted.unresolved);
        if (type === 'instrument' && this.draft.knows(id))
          this.markDue(id).hasNewTerms ||= !isSame(defined.instrument.get(id), definition);
        return;
      }
      case 'history':
      case 'estimates': {
        const restated =
          change.kind === 'history' ? change.history.closes : change.estimates.prices;
        for (const [symbol] of restated) {
          this.markAllDue(this.quoted.dependentsOf(symbol));
          if (defined.instrument.has(symbol)) this.markDue(symbol);
        }
        return;
      }
      case 'adjustment':
        if (change.adjustment.terms.type === 'dividend') return;
        for (const instrument of this.quoted.writtenOn(change.adjustment.symbol))
          this.beforeAdjusting(instrument, change.adjustment);
        return;
      case 'settings':
        this.markAllDue(this.quoted.symbols);
        return;
      case 'open':
        if (!state.market.openDay) this.markAllDue(this.quoted.symbols);
        return;
      default:
    }
  }

  /** A split or a roll of the underlying converts the instrument's prices, but a dated contract is not rolled. */
  private beforeAdjusting({ symbol, lastDay }: Holdable, adjustment: Adjustment): void {
    const { terms, time, dated } = adjustment;
    const isLater = (name: string): boolean => dated && this.draft.latestQuote(name)!.time >= time;
    const before = Object.assign(this.markDue(symbol), { hasNewTerms: true, keepsCosts: true });
    // The model has taken the underlying's new price for a move.
    if (isLater(adjustment.symbol) && !isLater(symbol)) before.priceNow = NaN;
    if (terms.type === 'roll' && lastDay !== undefined) return;
    before.priceAtClose = adjustedPrice(terms, before.priceAtClose);
    if (!isLater(symbol)) before.priceNow = adjustedPrice(terms, before.priceNow);
  }

  /**
   * Brings the calibrations up to date with the changes so far. It is left until they are needed, since
   * a run of changes may pass through states that explain no price. Returns the reasons that it rejected.
   */
  recalibrate(): string[] {
    if (this.due.size === 0) return [];
    const { draft } = this;
    const due = new Map(this.due);
    this.due.clear();
    draft.applyQueuedTicks();
    const reasons: string[] = [];
    for (const symbol of this.quoted.inPricingOrder(due.keys())) {
      const [factor, before] = [this.quoted.factor(symbol), due.get(symbol)!];
      const instrument = this.quoted.register(symbol) ? draft.state.quotable(symbol) : undefined;
      const refuse = (reason: string): void => {
        reasons.push(reason);
        rejectPrice(this.draft, symbol, reason);
      };
      const calibration = instrument && this.restated(instrument, factor!, before, refuse);
      if (!isSame(calibration, factor?.calibration))
        draft.add({
          kind: 'recalibration',
          symbol,
          calibration,
          time: draft.time,
          keepsCosts: before.keepsCosts,
        });
    }
    return reasons;
  }

  /**
   * Runs `close`. A close can change a model, as the first one does by anchoring a volatility that moves
   * with an index, and the next day must still start from the price at the bell.
   */
  acrossClose(close: () => void): void {
    const { draft } = this;
    const calibrated = [...this.quoted.symbols].filter(
      (symbol) => this.quoted.factor(symbol)?.calibration,
    );
    const marked = this.quoted.pricesOf(
      calibrated,
      marketNow(draft, draft.state.market.openDayNumber()),
    );
    close();
    const after = marketAtClose(draft, undefined);
    for (const { instrument, price } of marked) {
      if (isNear(priceAt(instrument, after), price)) continue;
      const implied = impliedAmount(instrument, price, after);
      if (!implied?.ok) continue;
      const { symbol } = instrument;
      const calibration = {
        ...this.quoted.factor(symbol)!.calibration,
        amount: implied.value,
        opening: implied.value,
      };
      draft.add({ kind: 'recalibration', symbol, calibration, time: draft.time });
    }
  }

  /** Holds each calibration where it is, until the instrument's next price. */
  freeze(): void {
    this.recalibrate();
    for (const symbol of this.quoted.inPricingOrder(this.quoted.symbols)) {
      const known = this.quoted.factor(symbol)?.calibration;
      if (known)
        this.draft.add({
          kind: 'recalibration',
          symbol,
          calibration: { ...known, isFrozen: true },
          time: this.draft.time,
        });
    }
  }

  /** Undefined while the instrument has no model price. */
  private restated(
    instrument: Holdable,
    { symbol, quote, today, calibration: known }: Factor,
    before: PricesBefore,
    refuse: (reason: string) => void,
  ): Calibration | undefined {
    const now = marketNow(this.draft);
    const priceNow = priceAt(instrument, now);
    if (known?.isFrozen || !Number.isFinite(priceNow)) return known;
    let { amount = 0, opening = 0, isUnexplained = false } = known ?? {};
    const pricedAt = known?.pricedAt;
    const solve = (
      { price, date }: ClosingPrice,
      market: PricingMarket,
      isLatest: boolean,
    ): number => {
      const implied = impliedAmount(instrument, price, market);
      if (isLatest) isUnexplained = false;
      if (implied?.ok !== false) return implied?.value ?? 0;
      refuse(unexplainedReason(symbol, implied.reason, date));
      const plain = { ...market, at: uncalibrated(symbol, market) };
      if (isLatest) isUnexplained = !isNear(price, priceAt(instrument, plain), HARMLESS_GAP);
      return 0;
    };
    const startsAfresh = !known || before.hasNewTerms === true;
    // What its factors have done since its last price must outlast new terms.
    const keepsMarks =
      before.hasNewTerms === true && !isUnexplained && Number.isFinite(before.priceNow);

    const close = this.quoted.lastCloseOf(symbol);
    if (close) {
      const then = marketAtClose(this.draft, close.date);
      const hasMoved = !known || !isNear(before.priceAtClose, priceAt(instrument, then));
      // A close that was only the day's last tick says nothing of where the factors closed.
      const heldAtBell = opening === 0 || isNear(before.priceAtClose, close.price);
      // As in `MarketPrices.acrossFactorClose`, for a factor's close that comes afterwards as history.
      const wasLate =
        close.date !== undefined &&
        isSame(close, before.close) &&
        (pricedAt ?? -Infinity) >=
          this.draft.state.catalogue.calendar.timeOf(close.date) - LATE_IN_DAY_MS;
      if ((keepsMarks || (hasMoved && wasLate)) && Number.isFinite(before.priceAtClose))
        opening = solve({ ...close, price: before.priceAtClose }, then, !today);
      else if (!isSame(close, before.close) || (hasMoved && (startsAfresh || heldAtBell)))
        opening = solve(close, then, !today);
    } else if (
      before.keepsCosts &&
      instrument.settlesDaily &&
      Number.isFinite(before.priceAtClose)
    ) {
      // With no close of its own a future settled at the model's price, which a roll must not move.
      opening = solve({ price: before.priceAtClose }, marketAtClose(this.draft, undefined), !today);
    }
    if (!today) amount = opening;
    else if (!known || !isNear(before.priceNow, priceNow)) {
      const isOwn =
        (startsAfresh && !keepsMarks) || isUnexplained || !Number.isFinite(before.priceNow);
      amount = solve({ price: isOwn ? quote!.price : before.priceNow }, now, true);
    }
    return {
      amount,
      opening,
      ...(pricedAt !== undefined && { pricedAt }),
      ...(isUnexplained && { isUnexplained }),
    };
  }

  private markDue(symbol: string): PricesBefore {
    let before = this.due.get(symbol);
    if (!before) {
      const { draft } = this;
      const instrument = this.quoted.factor(symbol)?.calibration && draft.state.quotable(symbol);
      const close = instrument ? this.quoted.lastCloseOf(symbol) : undefined;
      before = {
        close,
        priceAtClose: instrument ? priceAt(instrument, marketAtClose(draft, close?.date)) : NaN,
        priceNow: instrument ? priceAt(instrument, marketNow(draft)) : NaN,
      };
      this.due.set(symbol, before);
    }
    return before;
  }

  private markAllDue(symbols: Iterable<string>): void {
    for (const symbol of symbols) this.markDue(symbol);
  }
}

/** The valuation with no calibration on this instrument. */
function uncalibrated(symbol: string, { at }: PricingMarket): PricingMarket['at'] {
  return { ...at, implied: (name) => (name === symbol ? 0 : at.implied!(name)) };
}
