// A bond from its stated terms. Its price implies its spread.
import { dayNumber, failure, success, type Result } from '@tailrace/basics';
import { spreadCalled } from '../prices/series-names.ts';
import type { ClosingMarket } from './closing-market.ts';
import {
  faultIn,
  hasExpired,
  isCurrent,
  parsed,
  quoteOf,
  type InstrumentEntry,
} from './entries.ts';
import type { StatedSecurity } from './securities.ts';
import { percent } from './term-cells.ts';
import type { StatedTerms } from './terms.ts';

/** A bond of an unknown borrower that yields this much over the curve is taken to be a credit. */
const CREDIT_SPREAD_MIN = 0.003;

/** Bonds in these currencies pay once a year as a rule. Italy's government pays twice. */
const ANNUAL_COUPONS = ['EUR', 'CHF', 'SEK', 'NOK', 'DKK'];
const ITALIAN = /^IT\w{10}$|\bBTP/i;

/** Most companies may repay a bond in its last six months, which hardly shortens it. */
const PAR_CALL_DAYS_MAX = 185;

export function bond(security: StatedSecurity, market: ClosingMarket): Result<InstrumentEntry> {
  const { symbol, currency, terms } = security;
  const { kind, borrower, expiry: maturity, dayCount, curve, spread, extraSpread } = terms;
  const isZero = kind === 'zero-bond';
  const fault =
    faultIn(security, { expiry: 'Maturity', ...(!isZero && { coupon: 'Coupon' }) }, [
      'coupon',
      'frequency',
      'dayCount',
      'curve',
      'spread',
      'extraSpread',
    ]) ?? callFault(terms);
  const hasCurve = curve !== undefined || market.hasCurve(currency ?? market.source.currency);
  if (market.hasPrices(symbol) && !terms.faults?.kind && (fault !== undefined || !hasCurve))
    return success({ kind: 'equity', currency, multiplier: 0.01 });
  if (fault !== undefined) return failure(fault);
  if (isZero && (terms.coupon ?? '0%') !== '0%')
    return failure(`it is a zero-coupon bond with a coupon of ${terms.coupon!}; correct one`);

  const isAnnual =
    ANNUAL_COUPONS.includes(currency ?? market.source.currency) && !ITALIAN.test(symbol);
  const frequency = terms.frequency ?? (isAnnual ? 1 : undefined);
  const coupons = isZero ? {} : { coupon: terms.coupon, frequency, dayCount };
  const entry = { kind, currency, maturity, curve, spread, extraSpread, ...coupons };
  // The engine sets a close of the bond's own against the stated spread by itself.
  if (!hasCurve || (spread !== undefined && market.hasPrices(symbol))) return success(entry);
  const probe = parsed({ ...entry, spread: 0, extraSpread: undefined });
  if (!probe.ok) return probe;
  if (hasExpired(probe.value, market)) return success(entry);

  const quote = quoteOf(security, symbol, market);
  const implied = quote?.ok ? market.impliedBy(symbol, probe.value, quote.value) : quote;
  if (implied?.ok === false) return implied;
  const isCompany = borrower === 'company' || borrower === 'high-yield';

  if (!implied || !quote?.ok) {
    // A master's row that tells nothing of an issuer has the desk file's default, which is no spread.
    const isOnCurve = borrower === 'government' || (security.isInMaster && borrower === undefined);
    if (spread !== undefined || isOnCurve || (curve !== undefined && !isCompany))
      return success(entry);
    const usual = isCompany ? spreadFactor(security, undefined, market) : undefined;
    if (usual !== undefined) return success({ ...entry, spread: usual });
    return failure(
      "nothing gives its spread; add a column headed Price, or one headed Spread with 0 for a bond on its government's curve",
    );
  }

  const isCredit = isCompany || (borrower !== 'government' && implied.value >= CREDIT_SPREAD_MIN);
  const factor =
    spread === undefined && isCredit ? spreadFactor(security, implied.value, market) : spread;
  if (factor === undefined || !market.source.factors.has(factor))
    return success({ ...entry, spread: percent(100 * implied.value), extraSpread: undefined });
  const rest = 100 * implied.value - market.levelOf(factor, quote.value.date);
  return success({ ...entry, spread: factor, extraSpread: percent(rest || 0) });
}

function callFault({ call = 'no', expiry }: StatedTerms): string | undefined {
  if (call === 'no' || dayNumber(expiry!) - dayNumber(call) <= PAR_CALL_DAYS_MAX) return undefined;
  return 'it can be redeemed early, and only a bond with fixed payments is priced on a curve; add its own prices, or a Call date if that is in its last six months';
}

/** Of the desk's spread factors in the bond's currency: the nearest to its own spread, or else a broad one of its grade. */
function spreadFactor(
  { currency, asOf, terms }: StatedSecurity,
  own: number | undefined,
  market: ClosingMarket,
): string | undefined {
  const { source } = market;
  const fitting = [...source.factors].flatMap(([name, { kind }]) => {
    const called = kind === 'spread' && isCurrent(name, asOf, market) && spreadCalled(name);
    const isOfCurrency =
      called && (called.currency ?? source.currency) === (currency ?? source.currency);
    if (!isOfCurrency) return [];
    const isOfGrade = (called.grade === 'high-yield') === (terms.borrower === 'high-yield');
    if (own === undefined && !isOfGrade) return [];
    const distance =
      own === undefined
        ? Number(name.includes('AAA'))
        : Math.abs(market.levelOf(name, asOf) - 100 * own);
    return [{ name, distance }];
  });
  return fitting.sort((a, b) => a.distance - b.distance)[0]?.name;
}
