// Which currency the files put a holding's prices in.
import { isDollar, majorOf } from '../cells/currencies.ts';
import type { Quotes } from '../oddities/oddity.ts';
import type { StatedHolding } from './holdings.ts';

/** Pence are 100 times pounds, give or take what a price does between an export and the last close. */
const PENCE_RATIO = { min: 30, max: 300 };

/** The price file's word comes first, since a row may give only the account's currency. */
export function statedCurrency(
  holding: StatedHolding,
  quotes: ReadonlyMap<string, Quotes>,
): string | undefined {
  const { unit, prices } = quotes.get(holding.symbol) ?? {};
  if (unit !== undefined && unit !== '%' && unit !== '$') return unit;
  const inRow = holding.currency ?? holding.valueCurrency;
  if (inRow === undefined) return undefined;
  if (unit === '$' && !isDollar(inRow)) return 'USD';
  const sterling = majorOf(inRow) === 'GBP' ? poundsOrPence(holding, prices?.at(-1)) : undefined;
  return sterling ?? holding.currency;
}

/** The one currency that every row gives its value in, which may be no more than the account's. */
export function accountCurrency(holdings: readonly StatedHolding[]): string | undefined {
  const [first, ...others] = new Set(
    holdings.map(({ valueCurrency }) => valueCurrency && majorOf(valueCurrency)),
  );
  return others.length === 0 ? first : undefined;
}

/** A broker and a vendor often differ on this, and then the row's own figures show it. */
function poundsOrPence(
  { quantity, value, valueCurrency = '', price }: StatedHolding,
  close = NaN,
): string | undefined {
  const each = quantity && value && majorOf(valueCurrency) === 'GBP' ? value / quantity : price;
  const ratio = Math.abs((each ?? NaN) / close);
  const isHundred = (times: number): boolean => times > PENCE_RATIO.min && times < PENCE_RATIO.max;
  return isHundred(ratio) ? 'GBP' : isHundred(1 / ratio) ? 'GBp' : undefined;
}
