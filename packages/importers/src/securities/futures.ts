// A future from its stated terms. Its price implies its basis.
import { failure, success, type Result } from '@tailrace/basics';
import type { ClosingMarket } from './closing-market.ts';
import {
  contractCurrency,
  faultIn,
  parsed,
  quoteOf,
  rounded,
  type InstrumentEntry,
} from './entries.ts';
import type { StatedSecurity } from './securities.ts';
import { isFuturesRoot, spellsFuture } from './spellings.ts';

/**
 * A note future is on 100,000 at a price per 100, and corn on 5,000 bushels at a price in cents.
 * Either product comes to more than a real contract of such a size is worth in these currencies.
 */
const BULK_SIZE_MIN = 5000;
const CONTRACT_VALUE_MAX = 1_400_000;
const LARGE_UNITS = ['USD', 'EUR', 'GBP', 'CHF', 'CAD', 'AUD'];

/** Further than this from a future's price, a series with the name of its product is taken for a share's. */
const ROOT_GAP_MAX = 0.1;

export function future(security: StatedSecurity, market: ClosingMarket): Result<InstrumentEntry> {
  const { symbol, terms } = security;
  const fault = faultIn(security, {}, ['multiplier']);
  if (fault !== undefined) return failure(fault);
  // An expiry such as 2025-06 only fails to say when the contract ends. On a futures curve, the engine asks for it.
  if (/two values| at /.test(terms.faults?.expiry ?? '')) return failure(terms.faults!.expiry!);
  const found = underlyingOf(security, market);
  if (!found.ok) return found;
  const underlying = found.value;
  const currency = contractCurrency(security, underlying, market);

  const { multiplier, contractSize = 0, expiry } = terms;
  const price = security.price ?? market.levelOf(underlying ?? symbol);
  const isTooLarge = contractSize >= BULK_SIZE_MIN && contractSize * price > CONTRACT_VALUE_MAX;
  const isLargeUnit = LARGE_UNITS.includes(currency ?? market.source.currency);
  if (contractSize === multiplier && isTooLarge && isLargeUnit) {
    return failure(
      `its contract size of ${contractSize} is no multiplier if its price of ${price} is per 100 or in cents; add a column headed Multiplier, with the value of one point`,
    );
  }

  const entry = { kind: 'future', currency, underlying, multiplier, expiry };
  // The engine takes the basis from a close of the future's own. A price that no basis explains is left to reconciliation.
  const probe = parsed(entry);
  const quote = underlying && !market.hasPrices(symbol) && quoteOf(security, undefined, market);
  const basis = quote && quote.ok && probe.ok && market.impliedBy(symbol, probe.value, quote.value);
  return success({ ...entry, basis: (basis && basis.ok && rounded(basis.value)) || undefined });
}

/** Undefined for a future that moves with its own prices. */
function underlyingOf(
  { symbol, terms, price, asOf }: StatedSecurity,
  market: ClosingMarket,
): Result<string | undefined> {
  if (terms.underlying === undefined || terms.underlying === symbol) return success(undefined);
  const name = market.underlyingCalled(terms.underlying);
  const factor = market.source.factors.get(name);
  const isVolatility = factor?.kind === 'volatility';
  // Brokers give CL as the underlying of CLZ5, but prices called CL may be Colgate's.
  const mayBeShare =
    !factor && market.hasPrices(name) && isFuturesRoot(terms.underlying) && !spellsFuture(name);
  if (market.hasPrices(symbol) && (!market.knows(name) || isVolatility || mayBeShare))
    return success(undefined);
  if (isVolatility) return failure(`a future moves far less than ${name} does; add its own prices`);
  if (!mayBeShare || (price && Math.abs(market.levelOf(name, asOf) / price - 1) <= ROOT_GAP_MAX))
    return success(name);
  const [doubt, remedy] = price
    ? ['are far from its own, and may be', 'its own prices']
    : ['may be', 'a column headed Price'];
  return failure(
    `the prices of ${name} ${doubt} a share's; add ${remedy}, or declare ${name} under \`factors\``,
  );
}
