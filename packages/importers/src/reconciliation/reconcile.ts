// From what the rows of a positions file state to the positions that the engine holds.
// First the rows amend their instruments' terms, and then each row gets a verdict under those terms.
import { describeOrigin, memo, withheldName } from '@tailrace/basics';
import type { Instrument } from '@tailrace/pricing';
import type { FiledRow } from '@tailrace/sequencer';
import type { History } from '@tailrace/state';
import type { StatedHolding } from '../positions/holdings.ts';
import { amendmentsFor, undeclaredCurrency, type Amendments } from './amendments.ts';
import type { ReferenceMarket } from './market.ts';
import { StatementMarket } from './past-market.ts';
import { hasFigures } from './row-figures.ts';
import { sizer } from './sizing.ts';
import { withDates } from './statement-date.ts';
import { Units } from './units.ts';
import { valueCurrencies } from './value-currency.ts';
import {
  cashOrShare,
  UNCHECKED,
  verdictOn,
  verdictWithoutQuantity,
  type RowVerdict,
} from './verdict.ts';

export interface Reconciliation extends Amendments {
  /** One for each holding, in their order. */
  readonly verdicts: readonly RowVerdict[];
  readonly remarks: readonly Remark[];
  /** The first few remarks, which every command must make. */
  readonly warnings: readonly string[];
  /**
   * One for each holding, in their order. A row that gives only a value is sized at the last close
   * of `history`, by default the market's.
   */
  positions(history?: History): FiledRow[];
}

interface Remark {
  readonly kind: 'value' | 'corrected';
  readonly symbol: string;
  readonly message: string;
}

const WARNINGS_MAX = 10;

/** @throws InputError if two rows put one symbol in two currencies. */
export function reconcile(
  stated: readonly StatedHolding[],
  market: ReferenceMarket,
): Reconciliation {
  const defined = new Map<string, Instrument>();
  for (const { type, id, definition } of market.definitions)
    if (type === 'instrument' && definition) defined.set(id, definition);
  const past = new StatementMarket(market);
  const holdings = withDates(stated, past);
  const amendments = amendmentsFor(holdings, market, defined, past);
  const { currency, instruments, corrections } = amendments;
  const terms = new Map([...defined, ...instruments]);
  const units = new Units(currency, terms, past);

  const takesDeskCurrency = memo((symbol: string): boolean => {
    if (!market.isDeclared(symbol) || units.termsOf(symbol).kind === 'fx-forward') return false;
    const instrument = units.instrument(symbol);
    return instrument !== undefined && instrument.local.currency === undefined;
  });
  const valueCurrencyOf = valueCurrencies(holdings, units, past);
  const verdicts = holdings.map((row): RowVerdict => {
    const { symbol, quantity } = row;
    const own = terms.get(symbol);
    if (own?.kind === 'unpriced') return { status: 'unpriced', message: own.reason };
    if (own && takesDeskCurrency(symbol)) {
      const doubt = undeclaredCurrency(row, market.units?.get(symbol), currency);
      if (doubt) return doubt;
    }
    const ticker = row.possibleTicker;
    if (ticker && !(ticker === symbol && market.isDeclared(symbol)) && past.span(ticker, 'lately'))
      return cashOrShare(ticker);
    if (quantity) return hasFigures(row) ? verdictOn(row, units, past) : UNCHECKED;
    const found = quantity === 0 ? undefined : valueCurrencyOf(row);
    return !found || found.ok
      ? verdictWithoutQuantity(row, units, past)
      : { status: 'withheld', cause: 'currency unknown', message: found.reason };
  });
  /** Settles the currency of a value that stands alone. Cash in that currency is then its own quantity. */
  const withValueCurrency = (row: StatedHolding): StatedHolding => {
    const found = row.quantity === undefined ? valueCurrencyOf(row) : undefined;
    if (!found?.ok) return row;
    const isOwn = row.isCash && (found.value ?? currency) === (row.currency ?? currency);
    return { ...row, valueCurrency: found.value, quantity: isOwn ? row.value : undefined };
  };

  const positions = (history?: History): FiledRow[] => {
    const rows = holdings.map(withValueCurrency);
    const byValue = rows.filter(({ quantity }) => quantity === undefined);
    const desk = { ...market, settings: { ...market.settings, currency } };
    const size =
      byValue.length > 0 ? sizer(byValue, history ?? market.history(), desk, terms) : undefined;
    return rows.map((row, i) => {
      const filed = filedRow(row, verdicts[i]!) ?? size!(row);
      return row.attributes ? { ...filed, attributes: row.attributes } : filed;
    });
  };
  const remarks = remarksOn(holdings, verdicts, corrections);
  const warnings = warningsOf(remarks);
  return { ...amendments, verdicts, remarks, warnings, positions };
}

/** Undefined for a row that must be sized by its value. */
function filedRow(row: StatedHolding, verdict: RowVerdict): FiledRow | undefined {
  const { book, symbol, quantity } = row;
  if (verdict.status === 'corrected') return { book, symbol, quantity: verdict.quantity };
  if (verdict.status !== 'withheld')
    return quantity === undefined ? undefined : { book, symbol, quantity };
  const withheld = {
    book,
    symbol: withheldName(symbol, verdict.cause),
    quantity: verdict.quantity ?? quantity ?? row.value ?? 0,
  };
  return verdict.isOutdated ? { ...withheld, isOutdated: true } : withheld;
}

/** Each symbol is spoken of once, and those that are withheld come first. */
function remarksOn(
  holdings: readonly StatedHolding[],
  verdicts: readonly RowVerdict[],
  corrections: ReadonlyMap<string, string>,
): Remark[] {
  const bySymbol = {
    value: new Map<string, Remark>(),
    corrected: new Map<string, Remark>(),
  };
  for (const [i, row] of holdings.entries()) {
    const [{ symbol, origin }, verdict] = [row, verdicts[i]!];
    // The results themselves give the reason for an unpriced instrument that is held by quantity.
    if (verdict.status === 'unpriced' && row.quantity !== undefined) continue;
    const isLeftOut = verdict.status === 'withheld' || verdict.status === 'unpriced';
    const kind = isLeftOut ? 'value' : 'corrected';
    const note = bySymbol[kind].has(symbol) ? undefined : noteOn(row, verdict, corrections);
    if (note === undefined) continue;
    const where = origin ? `${describeOrigin(origin)}: ` : '';
    const name = verdict.status === 'withheld' ? withheldName(symbol, verdict.cause) : symbol;
    bySymbol[kind].set(symbol, { kind, symbol, message: `${where}${name}: ${note}` });
  }
  return [...bySymbol.value.values(), ...bySymbol.corrected.values()];
}

function warningsOf(remarks: readonly Remark[]): string[] {
  const shown = remarks.slice(0, WARNINGS_MAX).map(({ message }) => message);
  const more = remarks.length - shown.length;
  const rest = `${more} more holdings were corrected or not reconciled; \`tailrace check\` lists them`;
  return more > 0 ? [...shown, rest] : shown;
}

/** Why a row is withheld, or how it was corrected. */
export function noteOn(
  { symbol }: StatedHolding,
  verdict: RowVerdict,
  corrections: ReadonlyMap<string, string>,
): string | undefined {
  if (verdict.status === 'withheld' || verdict.status === 'unpriced') return verdict.message;
  const ofTerms = corrections.get(symbol);
  if (verdict.status !== 'corrected') return ofTerms;
  return ofTerms === undefined ? verdict.message : `${ofTerms}, and ${verdict.message}`;
}
