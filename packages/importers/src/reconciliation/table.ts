// The reconciliation as `check` shows it: each row's figures beside the engine's, and their totals.
import { memo, withheldIn } from '@tailrace/basics';
import { modelPrice } from '@tailrace/pricing';
import type { FiledRow } from '@tailrace/sequencer';
import type { State } from '@tailrace/state';
import type { StatedHolding } from '../positions/holdings.ts';
import type { FileReading, StatedTotal } from '../reading.ts';
import { noteOn, type Reconciliation } from './reconcile.ts';
import { currenciesOf } from './row-figures.ts';

export interface ReconciledRow {
  readonly file?: string;
  readonly line?: number;
  readonly book: string;
  readonly symbol: string;
  readonly status: 'agrees' | 'corrected' | 'unpriced' | 'unchecked';
  /** As it is held. Null for a market value that could not be sized. */
  readonly quantity: number | null;
  readonly statedPrice: number | null;
  /** At the last close, in the instrument's own currency. */
  readonly price: number | null;
  /** What the two values are. A future has only a notional to compare. */
  readonly compared: 'value' | 'notional';
  /** This and `value` are in the currency of the figures, at the last close's rates. */
  readonly statedValue: number | null;
  readonly value: number | null;
  /** How it was corrected, or why it is unpriced. */
  readonly note?: string;
}

/** Over the rows that state a market value. */
export interface ReconciledTotal {
  readonly currency: string;
  readonly statedValue: number;
  /** The part of `statedValue` that is in unpriced rows. */
  readonly leftOut: number;
  readonly value: number;
  /** Each total that a file gives itself, beside the sum of its rows that were read. */
  readonly statements: readonly (StatedTotal & { readonly file: string })[];
}

export interface ReconciliationTable {
  readonly rows: readonly ReconciledRow[];
  readonly total: ReconciledTotal;
}

/** `state` is that of a pipeline which holds `positions`, at the last close. */
export function reconciliationTable(
  holdings: readonly StatedHolding[],
  { verdicts, corrections, currency }: Reconciliation,
  positions: readonly FiledRow[],
  state: State,
  files: readonly Pick<FileReading, 'file' | 'statedTotals'>[],
): ReconciliationTable {
  const marks = state.marksAt(state.time);
  const levelOf = (factor: string): number => state.market.factors.get(factor)?.level ?? NaN;
  const rateOf = memo((from: string): number => {
    const rate = state.currencies.rate(from);
    return rate.ok ? (rate.value?.value(rate.value.factors.map(levelOf)) ?? 1) : NaN;
  });
  const unitOf = memo((symbol: string) => {
    const instrument = state.holdable(symbol);
    const mark = instrument && marks.of(instrument);
    const isFuture = instrument?.settlesDaily ?? false;
    return {
      isFuture,
      quoted: instrument?.local.currency ?? currency,
      price: mark ? modelPrice(instrument, marks.valuation, levelOf) : NaN,
      worth: !mark ? NaN : isFuture ? marks.greeks(instrument).notional : mark.value,
    };
  });

  const rows = holdings.map((row, i): ReconciledRow => {
    const [verdict, held] = [verdicts[i]!, positions[i]!];
    const { isFuture, quoted, price } = unitOf(row.symbol);
    const { worth } = unitOf(held.symbol);
    const value = held.quantity * worth;
    const isProfit = isFuture && !row.notional && Math.abs(row.value ?? 0) < Math.abs(value) / 2;
    const amount = isProfit ? undefined : isFuture ? row.notional || row.value : row.value;
    // A short's value is often shown without its sign.
    const sign = value < 0 && held.quantity < 0 && (amount ?? 0) > 0 ? -1 : 1;
    const readings = currenciesOf(row.valueCurrency, row, quoted, currency).map(
      (each) => sign * (amount ?? NaN) * rateOf(each),
    );
    const statedValue = readings.reduce((a, b) =>
      Math.abs(b - value) < Math.abs(a - value) ? b : a,
    );

    const note = noteOn(row, verdict, corrections);
    const isUnpriced = Number.isNaN(worth);
    const isCorrected = verdict.status === 'corrected' || corrections.has(row.symbol);
    const isAgreed = verdict.status === 'agrees';
    return {
      ...row.origin,
      book: row.book,
      symbol: row.symbol,
      status: isUnpriced
        ? 'unpriced'
        : isCorrected
          ? 'corrected'
          : isAgreed
            ? 'agrees'
            : 'unchecked',
      quantity: row.quantity === undefined && withheldIn(held.symbol) ? null : held.quantity,
      statedPrice: row.price ?? null,
      price: finite(price),
      compared: isFuture ? 'notional' : 'value',
      statedValue: finite(statedValue),
      value: finite(value),
      note: isUnpriced && !('message' in verdict) ? whyUnpriced(state, held.symbol) : note,
    };
  });

  const valued = rows.filter(
    ({ compared, statedValue }) => compared === 'value' && statedValue !== null,
  );
  const sum = (among: readonly ReconciledRow[], key: 'statedValue' | 'value'): number =>
    among.reduce((total, row) => total + (row[key] ?? 0), 0);
  const total = {
    currency,
    statedValue: sum(valued, 'statedValue'),
    leftOut: sum(
      valued.filter(({ status }) => status === 'unpriced'),
      'statedValue',
    ),
    value: sum(valued, 'value'),
    statements: files.flatMap(({ file, statedTotals }) =>
      statedTotals.map((each) => ({ file, ...each })),
    ),
  };
  return { rows, total };
}

export function whyUnpriced(state: State, symbol: string): string {
  const instrument = state.instrument(symbol);
  if (!instrument.ok) return instrument.reason;
  const { factors } = instrument.value;
  const missing = factors.find((factor) => !state.market.factors.get(factor)?.quote);
  return missing === undefined ? 'its factors give it no finite value' : `${missing} has no price`;
}

function finite(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}
