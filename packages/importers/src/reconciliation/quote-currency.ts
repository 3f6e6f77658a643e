// Which currency, and which unit of it, a holding's closes are in.
import { failure, inMajorUnits, minorUnitOf, success, type Result } from '@tailrace/basics';
import { isDollar, majorOf } from '../cells/currencies.ts';
import { listedCurrencies } from '../cells/listings.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import { inlineYaml } from '../reading.ts';
import type { StatementMarket } from './past-market.ts';
import {
  multipliersFitting,
  notionalIn,
  sizeBeside,
  statedPrice,
  valueIn,
  whenOf,
  type Amount,
} from './row-figures.ts';
import { converted, isAtClose, isWithin, scaled, type Span } from './span.ts';

/** All that bears on one symbol's currency. */
export interface Clues {
  /** The row that says most. */
  readonly row: StatedHolding;
  /** The series that the holding is priced by. */
  readonly series: string;
  /** What the series' own file states: a currency, `$` or `%`. */
  readonly fileUnit?: string;
  /** What the row, or the terms made from it, call the instrument's currency. */
  readonly stated?: string;
  /** Every row states that same currency, so it may be only the account's. */
  readonly isUniform: boolean;
  /** The currency of a holding about which nothing is known. */
  readonly home: string;
  /** The user chose `home`, or it is the default. Otherwise it is merely the account's. */
  readonly isHomeFirm: boolean;
  /** One unit in points of the series, if its terms say. */
  readonly multiplier?: number;
  readonly isContract: boolean;
}

/** Where shares are quoted in the minor unit as a rule. Elsewhere only futures are. */
const OFTEN_MINOR = ['GBP', 'ZAR', 'ILS', 'KWD'];

/** As a share. A price from another exchange, or another hour of the day, is about this near the close. */
const DAY_GAP = 0.03;

/** Undefined if nothing points away from the desk's currency. A failure says what is in doubt, and how to settle it. */
export function quoteCurrency(clues: Clues, past: StatementMarket): Result<string | undefined> {
  const { fileUnit, series, row, stated } = clues;
  if (fileUnit !== undefined && fileUnit !== '$' && fileUnit !== '%') return success(fileUnit);
  if (fileUnit === '$' && !isDollar(stated ?? clues.home)) return success('USD');

  const listed = listedCurrencies(series, () => past.span(series, whenOf(row))?.closes[0]);
  if (listed.length === 0 && mayBeConverted(clues, past)) {
    return failure(
      `its row is in ${stated!}, but fits prices in USD; ${declaring(row.symbol, 'USD')}, or ${stated!} if its prices are in that`,
    );
  }
  const majors = majorsFor(clues, listed.map(majorOf), past);
  if (majors.length > 1)
    return failure(
      inDoubt(
        clues,
        [...new Set([...listed, ...majors])].filter((each) => majors.includes(majorOf(each))),
      ),
    );
  const unit = unitOf(majors[0] ?? clues.home, listed, clues, past);
  const isAssumed = unit.ok && majors.length === 0 && unit.value === clues.home;
  return isAssumed ? success(undefined) : unit;
}

/** Many brokers give an American share in the account's currency. A near rate hides within the market's move. */
function mayBeConverted(clues: Clues, past: StatementMarket): boolean {
  const { row, series, stated = 'USD', multiplier = 1, isContract } = clues;
  if (stated === 'USD' || isContract || (row.valueCurrency ?? stated) !== stated) return false;
  const price = row.price || (valueIn(row)?.each ?? 0) / multiplier;
  const closes = price ? past.span(series, whenOf(row)) : undefined;
  const rate = closes && past.rate('USD', stated, whenOf(row));
  if (!rate) return false;
  const gapTo = (span: Span): number =>
    Math.min(...span.closes.map((close) => Math.abs(price / close - 1)));
  return (
    !isAtClose(price, closes) && gapTo(converted(closes, rate)) < Math.min(gapTo(closes), DAY_GAP)
  );
}

/** The currencies that fit all the clues. Empty if there are no clues. */
function majorsFor(clues: Clues, listed: readonly string[], past: StatementMarket): string[] {
  const { row, stated, isUniform, home, isHomeFirm } = clues;
  const own = stated && majorOf(stated);
  if (own !== undefined && (!isUniform || listed[0] === own)) return [own];
  if (listed.length > 0) {
    const options = [...new Set([...listed, ...(own === undefined ? [] : [own])])];
    const fitting = options.length > 1 ? thatFit(options, clues, past) : [];
    return fitting.length > 0 ? fitting : options;
  }

  if (own !== undefined) {
    // The row's value over its price may be an exchange rate, which shows the label to be the account's.
    const isOff = Boolean(row.price) && fitOf(own, clues, past) === 'no';
    const others = isOff && !hasMultiplierAtHome(clues, past) ? past.linkedTo(own) : [];
    const exact = others.filter((other) => fitOf(other, clues, past) === 'exact');
    return exact.length > 0 ? exact : [own];
  }

  // Only a value in a named currency can show that the closes are in another.
  if (row.valueCurrency === undefined || clues.fileUnit === '$') return [];
  // An account's currency says nothing of the prices, which with no label are most often in dollars.
  const mayBeDollars = !isHomeFirm && row.quantity !== undefined;
  const others = [...new Set([...(mayBeDollars ? ['USD'] : []), ...past.linkedTo(home)])];
  const atHome = fitOf(home, clues, past);
  if (others.length === 0 || atHome === 'exact' || (isHomeFirm && atHome !== 'no')) return [];
  const fitting = thatFit([home, ...others], clues, past);
  if (atHome !== 'no' || fitting.length === 0) return fitting;
  // With no price, a split or a multiplier fits a range of rates as well as a currency does.
  if (!row.price && fitOf(fitting[0]!, clues, past) !== 'exact') return [];
  return hasMultiplierAtHome(clues, past) ? [home, ...fitting] : fitting;
}

/** Those that give the row's value exactly, or failing that, those that may. */
function thatFit(options: readonly string[], clues: Clues, past: StatementMarket): string[] {
  const fits = options.map((currency) => fitOf(currency, clues, past));
  const best = fits.includes('exact') ? 'exact' : 'may';
  return options.filter((_, i) => fits[i] === best);
}

/** Whether closes in this currency, or in its minor unit, give the row's value. */
function fitOf(major: string, clues: Clues, past: StatementMarket): 'exact' | 'may' | 'no' {
  const { row, series, multiplier = 1 } = clues;
  const amount = amountIn(clues);
  const closes = past.span(series, whenOf(row));
  const isInHundredths = sizeBeside(row.price ?? NaN, closes?.closes[0] ?? NaN) === 'smaller';
  if (isInHundredths && OFTEN_MINOR.includes(major) && !amount?.currency) return 'exact';
  const label = amount?.currency;
  const rate = label === undefined ? undefined : past.roughRate(major, majorOf(label), whenOf(row));
  if (!amount || !closes || !rate) return 'may';

  const minor = OFTEN_MINOR.includes(major) ? minorUnitOf(major) : undefined;
  const shares = minor === undefined ? [1] : [1, inMajorUnits(minor).share];
  const worths = (price: Span): Span[] =>
    shares.map((share) => scaled(converted(price, rate), share * multiplier));
  const byRow = worths(row.price ? statedPrice(row.price) : closes);
  if ([...byRow, ...worths(closes)].some((worth) => isAtClose(amount.each, worth))) return 'exact';
  return byRow.some((worth) => isWithin(amount.each, worth, amount.slack)) ? 'may' : 'no';
}

function hasMultiplierAtHome(clues: Clues, past: StatementMarket): boolean {
  const { row, home, multiplier } = clues;
  const amount = amountIn(clues)!;
  const rate = past.rate(home, amount.currency ?? home, whenOf(row));
  if (!row.price || !rate || multiplier !== undefined) return false;
  return multipliersFitting(amount, converted(statedPrice(row.price), rate)).length > 0;
}

/** Pounds or pence. A broker and a vendor often differ on this, and then the row's own figures show it. */
function unitOf(
  major: string,
  listed: readonly string[],
  clues: Clues,
  past: StatementMarket,
): Result<string> {
  const { row, series, stated, multiplier = 1, isContract } = clues;
  const minor = minorUnitOf(major);
  const isFace = row.isPricePercent === true || row.sizedAs === 'face';
  const isPossible = stated === minor || isContract || (OFTEN_MINOR.includes(major) && !isFace);
  if (minor === undefined || !isPossible) return success(major);
  const labelled = stated === minor ? minor : major;
  // A value sizes a holding alike in either unit.
  if (row.quantity === undefined) return success(listed.includes(minor) ? minor : labelled);

  const amount = isContract && clues.multiplier === undefined ? undefined : amountIn(clues);
  const isListedMinor = listed.includes(minor);
  if (!row.price && !amount && !isListedMinor) return success(labelled);
  const close = past.span(series, whenOf(row))?.closes[0] ?? NaN;
  const rate = past.roughRate(majorOf(amount?.currency ?? major), major, whenOf(row));
  const inMajor = amount && rate && (amount.each * (rate.low + rate.high)) / 2;
  const [byPrice, byValue] = [row.price, inMajor && inMajor / multiplier].map((figure) =>
    sizeBeside(Math.abs(figure || NaN), close, 0.01 / inMajorUnits(minor).share),
  );

  if (byPrice === 'smaller') return success(minor);
  if (byPrice === 'larger') return success(major);
  if (byValue === 'smaller' || (stated === minor && byPrice === 'same')) return success(minor);
  if (byValue === 'larger') return success(major);
  if (stated === minor || !isListedMinor) return success(labelled);
  if (byValue === 'same' && amount?.currency !== undefined) return success(major);
  // A row that says rand beside a close of the same size may mean it.
  const isAlwaysMinor = listed.length === 1 && (stated === undefined || byPrice !== 'same');
  return isAlwaysMinor ? success(minor) : failure(inDoubt(clues, [minor, major]));
}

/** A contract's value is its profit, so only its notional tells its size. */
function amountIn({ row, isContract }: Clues): Amount | undefined {
  return isContract ? notionalIn(row) : valueIn(row);
}

function inDoubt({ row: { symbol }, stated }: Clues, options: readonly string[]): string {
  const [likeliest] = options as [string];
  const declared = declaring(symbol, likeliest);
  const written = `write ${likeliest} in a Currency column of the positions`;
  return (
    `its prices may be in ${options.join(' or ')}, and the files do not show which; ` +
    `if ${likeliest}, ${likeliest === stated ? declared : `${written}, or ${declared}`}`
  );
}

function declaring(symbol: string, currency: string): string {
  return `declare \`${inlineYaml(symbol)}: { currency: ${currency} }\` under \`instruments\` in a desk file`;
}
