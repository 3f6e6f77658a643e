// A factor's changes over some closes. Regressions read the same years of them at every close, so
// each change is worked out once.
import { memo, weakMemo, type FactorDefinition } from '@tailrace/basics';
import { BREAK_DAYS_MAX, GrowingArray, type ReturnSeries } from '@tailrace/volatility';

/** The latest `days` changes, each over `span` closes. They overlap. */
export interface ChangeWindow {
  readonly days: number;
  readonly span: number;
}

type Returns = Pick<FactorDefinition, 'returns'>;

/** A series only ever gains closes: a correction makes a new one. */
export type Closes = Pick<ReturnSeries, 'closes'>;

/** A difference for absolute returns, and otherwise a log, which adds up over days and keeps prices above 0. */
export function changeBetween({ returns }: Returns, from: number, to: number): number {
  return returns === 'absolute' ? to - from : Math.log(to / from);
}

/** Oldest first, and NaN where it has none. They are kept by `series` and `sample`, so only read them. */
export function changesOf(
  series: Closes,
  { returns }: Returns,
  sample: ChangeWindow,
): Float64Array {
  return kept(series)(returns)(sample).latest();
}

const kept = weakMemo(({ closes }: Closes) =>
  memo((returns: Returns['returns']) =>
    weakMemo((sample: ChangeWindow) => new RollingChanges(closes, { returns }, sample)),
  ),
);

class RollingChanges {
  /** The day that the two lists begin on. */
  private readonly origin: number;
  /** By day: the close, or on a holiday the one before it. */
  private readonly inForce = new GrowingArray();
  private readonly changes = new GrowingArray();
  private lastQuote = NaN;
  private daysUnquoted = 0;

  constructor(
    private readonly closes: readonly number[],
    private readonly factor: Returns,
    private readonly sample: ChangeWindow,
  ) {
    this.origin = this.firstDay;
  }

  latest(): Float64Array {
    const { closes, origin, firstDay } = this;
    for (let day = origin + this.inForce.length; day < closes.length; day++) this.add(closes[day]!);
    const changes = this.changes.view(firstDay - origin);
    // No close from before the sample counts, so that the changes do not depend on when they were first asked for.
    let unquoted = 0;
    while (unquoted < BREAK_DAYS_MAX && Number.isNaN(closes[firstDay + unquoted])) unquoted++;
    return unquoted > 0 && !Number.isNaN(this.inForce.at(firstDay - origin))
      ? changes.slice().fill(NaN, 0, unquoted)
      : changes;
  }

  private get firstDay(): number {
    return Math.max(0, this.closes.length - this.sample.days - this.sample.span);
  }

  private add(close: number): void {
    const { inForce } = this;
    if (Number.isNaN(close)) this.daysUnquoted += 1;
    else [this.lastQuote, this.daysUnquoted] = [close, 0];
    // A holiday keeps the close before it. A longer break is no evidence of calm.
    const level = this.daysUnquoted <= BREAK_DAYS_MAX ? this.lastQuote : NaN;
    const from = inForce.length - this.sample.span;
    if (from >= 0) this.changes.push(changeBetween(this.factor, inForce.at(from), level));
    inForce.push(level);
  }
}
