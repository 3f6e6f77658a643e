// Which currency a row's market value is in, where the value is all that sizes it.
import { failure, inMajorUnits, memo, success, type Result } from '@tailrace/basics';
import { majorOf } from '../cells/currencies.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import type { StatementMarket } from './past-market.ts';
import { valueIn, whenOf } from './row-figures.ts';
import { isWithin } from './span.ts';
import type { Units } from './units.ts';

/** What a file's values of foreign holdings are in. */
type Convention = 'local' | 'home' | 'unclear';

/** Two currencies this far apart are told by a value's size alone. Nearer ones need a match this close. */
const RATE_RATIO_MIN = 2;
const MATCH_GAP = 0.01;

/** For a row with no quantity, the currency of its value. Undefined stands for the desk's. */
export function valueCurrencies(
  holdings: readonly StatedHolding[],
  units: Units,
  past: StatementMarket,
): (row: StatedHolding) => Result<string | undefined> {
  const home = units.currency;
  const foreignOf = (symbol: string): string | undefined => {
    const major = majorOf(units.instrument(symbol)?.local.currency ?? home);
    return major === majorOf(home) ? undefined : major;
  };
  const conventionsIn = memo((file: string | undefined) => {
    const telling = holdings.filter(
      (row) => row.origin?.file === file && isLooselyLabelled(row) && foreignOf(row.symbol),
    );
    return new Set(telling.flatMap((row) => conventionOf(row, units, past) ?? []));
  });

  return (row) => {
    const { valueCurrency, symbol } = row;
    if (!isLooselyLabelled(row)) return success(valueCurrency);
    const local = foreignOf(symbol);
    const seen = local === undefined ? new Set() : conventionsIn(row.origin?.file);
    if (valueCurrency !== undefined) {
      if (seen.has('home'))
        return seen.has('local') ? failure(inDoubt(home, local!)) : success(home);
      // Beside a price in pence a value is as often in pounds.
      const major = majorOf(valueCurrency);
      return major === valueCurrency ? success(major) : failure(inDoubt(major, valueCurrency));
    }
    if (local === undefined || row.weight !== undefined) return success(undefined);
    if (seen.has('local') !== seen.has('home'))
      return success(seen.has('local') ? local : undefined);
    // A list of bare amounts is in one currency, but an amount beside a price may be in the price's.
    return seen.size === 0 && !row.price ? success(undefined) : failure(inDoubt(home, local));
  };
}

/** A plain Currency column may speak of the instrument alone, beside values in the account's currency. */
function isLooselyLabelled({ valueCurrency, currency }: StatedHolding): boolean {
  return valueCurrency === undefined || valueCurrency === currency;
}

/** What a row with both a quantity and a value shows. */
function conventionOf(
  row: StatedHolding,
  units: Units,
  past: StatementMarket,
): Convention | undefined {
  const amount = valueIn({ ...row, localValue: undefined });
  const unit = amount && units.of(row.symbol, whenOf(row));
  if (!unit?.price || unit.kind === 'future') return undefined;
  const [close] = unit.price.closes as [number];
  const isInRange = row.price !== undefined && isWithin(row.price, unit.price);
  const worth = (isInRange ? row.price : close) * unit.point;
  const local = worth * inMajorUnits(unit.currency).share;
  const home = worth * (past.rate(unit.currency, units.currency, whenOf(row))?.closes[0] ?? NaN);
  const gap = (a: number, b: number): number => Math.abs(Math.log(a / b));
  const [toLocal, toHome] = [gap(amount!.each, local), gap(amount!.each, home)];
  const isClear =
    gap(local, home) > Math.log(RATE_RATIO_MIN) || Math.min(toLocal, toHome) < MATCH_GAP;
  return !isClear ? 'unclear' : toLocal < toHome ? 'local' : 'home';
}

function inDoubt(advised: string, other: string): string {
  return `its value may be in ${other} or in ${advised}; give it in ${advised}, in a column headed Market value (${advised})`;
}
