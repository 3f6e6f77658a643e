// An option from its stated terms. Its price implies its volatility.
import { dayNumber, failure, success, type IsoDate, type Result } from '@tailrace/basics';
import type { Instrument } from '@tailrace/pricing';
import { majorOf } from '../cells/currencies.ts';
import { bareName, volatilityCalled } from '../prices/series-names.ts';
import { namesIndex, type DatedClose, type ClosingMarket } from './closing-market.ts';
import {
  contractCurrency,
  faultIn,
  hasExpired,
  isCurrent,
  isOnFuture,
  pairIn,
  parsed,
  quoteOf,
  type InstrumentEntry,
} from './entries.ts';
import type { StatedSecurity } from './securities.ts';
import { percent } from './term-cells.ts';
import type { Term } from './terms.ts';

/** Where the search for an implied volatility starts. An option that has expired keeps it, and never uses it. */
export const TRIAL_VOLATILITY = 0.3;
/** An option deep in the money may close a little under its least value. It then has next to no time value. */
const LEAST_VOLATILITY = 0.01;
const UNDER_LEAST_VALUE_MAX = 0.02;
/** Beyond a year, taking a rate of 4% for 0 puts an option's delta out by over a tenth. */
const ASSUMED_RATE_DAYS_MAX = 366;

export function option(security: StatedSecurity, market: ClosingMarket): Result<InstrumentEntry> {
  const { symbol, terms } = security;
  const needed = { underlying: 'Underlying', strike: 'Strike', expiry: 'Expiry', right: 'Right' };
  const { right, strike, expiry, exercise, model, rate, dividendYield, foreignRate } = terms;
  const kept = { exercise, model, rate, dividendYield, foreignRate };
  const fault = faultIn(security, needed, ['multiplier', 'beta', ...(Object.keys(kept) as Term[])]);
  if (fault !== undefined) return failure(fault);

  const underlying = market.underlyingCalled(terms.underlying!);
  const currency = contractCurrency(security, underlying, market);
  const { factors } = market.source;
  const isOnShares =
    (factors.get(underlying)?.kind ?? 'equity') === 'equity' && !isOnFuture(underlying, market);
  const isOnUsShares = isOnShares && ['USD', 'CAD'].includes(currency ?? market.source.currency);
  const isStandard = terms.isListedOption && (isOnUsShares || (isOnShares && !currency));
  const multiplier = terms.multiplier ?? (isStandard ? 100 : undefined);
  const series = market.seriesOfOption(symbol, terms);
  const entry = {
    kind: 'option',
    ...{ currency, right, underlying, strike, expiry, multiplier, ...kept },
    // However its row spells it, an option on such a share is American as a rule, and one on an index European.
    exercise: exercise ?? (isOnUsShares && !namesIndex(underlying) ? 'american' : undefined),
    // A broker's column of dividend yields has 0 for every option, whatever it is on.
    dividendYield: dividendYield === '0%' ? undefined : dividendYield,
    impliedVolatility: terms.impliedVolatility ?? percent(100 * TRIAL_VOLATILITY),
  };
  const noRates = lackingRates(entry, market);
  const trial = parsed({
    ...entry,
    ...noRates,
    impliedVolatility: percent(100 * TRIAL_VOLATILITY),
  });
  if (!trial.ok) return trial;
  if (hasExpired(trial.value, market)) return success({ ...entry, ...noRates });

  // An option on a volatility index is on its future, which moves far less than the index.
  const isOnIndex = factors.get(underlying)?.kind === 'volatility';
  if (series !== undefined && (isOnIndex || !market.knows(underlying))) {
    const own = series === symbol ? undefined : series;
    return success({ kind: 'equity', currency, multiplier, underlying: own });
  }
  if (isOnIndex && terms.isListedOption)
    return failure(`an option on ${underlying} follows its future; give that as its Underlying`);

  const stated = terms.impliedVolatility;
  if (stated !== undefined && !stated.endsWith('%')) return success(entry);
  // The engine sets a close of the option's own against the stated volatility by itself.
  const quote = stated && series === symbol ? undefined : quoteOf(security, series, market);
  const implied = quote?.ok ? volatilityAt(quote.value, symbol, trial.value, market) : quote;
  if (implied?.ok && quote?.ok) {
    const days = dayNumber(expiry!) - dayNumber(quote.value.date);
    if (Object.keys(noRates).length > 0 && days > ASSUMED_RATE_DAYS_MAX) {
      return failure(
        `it has over a year to run, and nothing gives its interest rate; add rates to the prices, or a column headed ${'rate' in noRates ? 'Rate' : 'Foreign rate'}`,
      );
    }
    const level = percent(100 * implied.value);
    // With no curve, the volatility takes up the cost of carry, so the value is right all the same.
    const impliedVolatility = withIndex(level, security, underlying, quote.value.date, market);
    return success({ ...entry, ...noRates, impliedVolatility });
  }
  if (stated !== undefined) {
    const impliedVolatility = withIndex(stated, security, underlying, security.asOf, market);
    return success({ ...entry, impliedVolatility });
  }
  if (implied?.ok === false) {
    const isUndated = security.asOf === undefined && series === undefined;
    const advice = `; if it is not of ${market.lastDate!}, give its date in a column headed As of`;
    return isUndated && market.knows(underlying) ? failure(implied.reason + advice) : implied;
  }
  return failure(
    terms.faults?.impliedVolatility ??
      'nothing gives its volatility; add a column headed Price or Implied volatility',
  );
}

/** Rates of 0 for the currencies that have no curve and no stated rate. */
function lackingRates(entry: InstrumentEntry, market: ClosingMarket): InstrumentEntry {
  const { currency = market.source.currency, underlying, rate, foreignRate } = entry;
  const factor = market.source.factors.get(underlying as string);
  const [base, quote = currency as string] =
    factor?.kind === 'fx' ? (factor.pair ?? pairIn(underlying as string) ?? []) : [];
  return {
    ...(rate === undefined && !market.hasCurve(majorOf(quote)) && { rate: 0 }),
    ...(base && foreignRate === undefined && !market.hasCurve(base) && { foreignRate: 0 }),
  };
}

export function volatilityAt(
  quote: DatedClose,
  symbol: string,
  trial: Instrument,
  market: ClosingMarket,
): Result<number> {
  const added = market.impliedBy(symbol, trial, quote);
  if (added.ok) return success(Math.max(LEAST_VOLATILITY, TRIAL_VOLATILITY + added.value));
  const still = { ...trial, impliedVolatility: LEAST_VOLATILITY } as Instrument;
  const gap = 1 - quote.price / market.modelPrice(symbol, still, quote.date);
  return gap >= 0 && gap <= UNDER_LEAST_VALUE_MAX ? success(LEAST_VOLATILITY) : added;
}

/**
 * A level that moves with the underlying's own volatility index, if the desk has one. An index is of
 * 30 days, and a longer volatility moves less, by the power that docs/not-in-var.md fits to the VIX.
 */
function withIndex(
  level: string,
  { terms }: StatedSecurity,
  underlying: string,
  date: IsoDate | undefined,
  market: ClosingMarket,
): unknown {
  const { factors, instruments } = market.source;
  const written = instruments.get(underlying);
  const name = bareName((written && 'underlying' in written && written.underlying) || underlying);
  const isOwnIndex = (factor: string): boolean =>
    !!volatilityCalled(factor)?.underlyings.includes(name) && isCurrent(factor, date, market);
  const movesWith =
    terms.movesWith ??
    [...factors].find(([factor, { kind }]) => kind === 'volatility' && isOwnIndex(factor))?.[0];
  if (movesWith === undefined || /^none$/i.test(movesWith)) return level;

  const { lastDate } = market;
  const asOf = date !== undefined && date < (lastDate ?? '') ? date : lastDate;
  if (asOf === undefined) return { level, movesWith, beta: terms.beta };
  const days = Math.max(1, dayNumber(terms.expiry!) - dayNumber(asOf));
  const usual = Number((Math.min(1, 30 / days) ** 0.26).toFixed(2));
  return { level, movesWith, beta: terms.beta ?? (terms.movesWith ? undefined : usual), asOf };
}
