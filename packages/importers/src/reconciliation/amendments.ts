// The terms that rows show of their instruments: a currency, a minor unit or a multiplier.
// They are kept apart from the verdict on each row, since they must not change as the market moves.
import { describeOrigin, failure, InputError, success, type Result } from '@tailrace/basics';
import { pairIn, UNDECLARED_INSTRUMENT, type Instrument } from '@tailrace/pricing';
import { isCurrency, majorOf } from '../cells/currencies.ts';
import { baseOf, PER_DOLLAR } from '../oddities/exchange-rates.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import { inlineYaml, setting } from '../reading.ts';
import type { ReferenceMarket } from './market.ts';
import { sizeShown } from './multiplier.ts';
import type { StatementMarket } from './past-market.ts';
import { quoteCurrency, type Clues } from './quote-currency.ts';
import { hasFigures, PER_HUNDRED } from './row-figures.ts';
import type { Withheld } from './verdict.ts';

export interface Amendments {
  /** Of the figures. It is the market's own, unless that was left open. */
  readonly currency: string;
  /** They replace or add to the market's. One whose terms cannot be told is of kind `unpriced`, with the reason. */
  readonly instruments: ReadonlyMap<string, Instrument>;
  /** By symbol, what was worked out that no column states. */
  readonly corrections: ReadonlyMap<string, string>;
  /** All that a symbol's terms were worked out from, except the closes. Undefined if no row could amend them. */
  readonly evidenceFor: (symbol: string, made: Instrument) => string | undefined;
}

export function amendmentsFor(
  holdings: readonly StatedHolding[],
  market: ReferenceMarket,
  defined: ReadonlyMap<string, Instrument>,
  past: StatementMarket,
): Amendments {
  const { settings, isCurrencyOpen = false } = market;
  const account = soleCurrency(holdings, (row) => row.valueCurrency);
  const isUniform = soleCurrency(holdings, (row) => row.currency) !== undefined;
  const home = isCurrencyOpen ? (account ?? settings.currency) : settings.currency;
  const context = { market, defined, past, home, isUniform };
  const corrections = new Map<string, string>();
  const instruments = new Map<string, Instrument>();
  const majors = new Set<string>();

  const rows = tellingRows(holdings, market);
  const isOpen = (symbol: string): boolean =>
    defined.has(symbol)
      ? !market.isDeclared(symbol) && isSizedByPrice(defined.get(symbol)!)
      : isTakenForShare(symbol, market, past);
  const evidenceFor = (symbol: string, { attributes }: Instrument): string | undefined => {
    const row = rows.get(symbol);
    if (!row || !hasFigures(row) || !isOpen(symbol)) return undefined;
    const figures = [row.quantity, row.price, row.value, row.localValue, row.notional, row.asOf];
    const currencies = [row.currency, row.valueCurrency, market.units?.get(symbol), isUniform];
    const rates = [home, ...past.linkedTo(home)];
    return JSON.stringify([figures, currencies, rates, defined.get(symbol), attributes]);
  };

  for (const [symbol, row] of rows) {
    const before = defined.get(symbol);
    const base = (before ?? UNDECLARED_INSTRUMENT) as SizedByPrice;
    const found = isOpen(symbol)
      ? termsShown(row, base, context)
      : success({ terms: base, notes: [] });
    if (!found.ok) {
      instruments.set(symbol, {
        kind: 'unpriced',
        reason: found.reason,
        attributes: base.attributes,
      });
      continue;
    }
    const { terms, notes } = found.value;
    if (terms !== base) instruments.set(symbol, terms);
    if (notes.length > 0) corrections.set(symbol, notes.join(', and '));
    if (before?.kind !== 'fx-forward') majors.add(majorOf(currencyIn(terms) ?? home));
  }

  // With no desk, the figures are in the holdings' currency if they share one, or else in the account's.
  const [shared, ...others] = majors;
  const currency = isCurrencyOpen && others.length === 0 ? (shared ?? home) : home;
  for (const [symbol, terms] of instruments) {
    const isPlain =
      terms.kind === 'equity' && terms.multiplier === 1 && terms.currency === currency;
    if (isPlain && !defined.has(symbol)) instruments.delete(symbol);
  }
  return { currency, instruments, corrections, evidenceFor };
}

interface Context extends Pick<Clues, 'home' | 'isUniform'> {
  readonly market: ReferenceMarket;
  readonly defined: ReadonlyMap<string, Instrument>;
  readonly past: StatementMarket;
}

/** `base` with the currency and the multiplier that the row shows, or why they cannot be told. */
function termsShown(
  row: StatedHolding,
  base: SizedByPrice,
  { market, defined, past, home, isUniform }: Context,
): Result<{ terms: SizedByPrice; notes: string[] }> {
  const { book, symbol, quantity } = row;
  const rateBase = defined.has(symbol) ? undefined : baseOfColumn(symbol, past);
  if (rateBase !== undefined) {
    return failure(
      `its column holds units per ${rateBase}, which is not a price; name such columns as pairs with ` +
        `${setting('baseCurrency', rateBase)}, and declare ${symbol} as an instrument of kind cash`,
    );
  }

  const lacksMultiplier = market.withoutMultiplier?.has(symbol) ?? false;
  const series = base.underlying ?? symbol;
  const clues: Clues = {
    // A premium says nothing of the unit of its underlying.
    row: base.kind === 'option' ? { book, symbol, quantity } : row,
    series,
    fileUnit: market.units?.get(series),
    stated: base.currency ?? row.currency,
    isUniform,
    home,
    isHomeFirm: home === market.settings.currency,
    multiplier: lacksMultiplier || base.multiplier === 1 ? undefined : base.multiplier,
    isContract: base.kind !== 'equity',
  };
  // A derivative takes the currency of an underlying that has one, or that is an exchange rate.
  const isInherited =
    (series !== symbol && currencyIn(defined.get(series)) !== undefined) ||
    past.factorOf(series).kind === 'fx';
  const found = isInherited ? success(base.currency) : quoteCurrency(clues, past);
  if (!found.ok) return found;
  const currency = found.value;
  const terms = currency === undefined || currency === base.currency ? base : { ...base, currency };
  const isStated = [undefined, clues.stated, clues.fileUnit, home].includes(currency);
  const notes = isStated ? [] : [`its prices are taken to be in ${currency!}`];

  const isSizeAssumed =
    row.terms?.multiplier === undefined &&
    (base.kind === 'option' || (base.kind === 'equity' && base.multiplier === 1));
  if (!lacksMultiplier && !isSizeAssumed) return success({ terms, notes });
  const priced = base.kind === 'option' ? symbol : series;
  const size = sizeShown({ ...clues, row, series: priced }, currency ?? home, past);
  if (!size && lacksMultiplier)
    return failure('nothing gives its multiplier; add a column headed Multiplier');
  if (size?.isInDoubt) {
    return failure(
      `it may have a multiplier of ${size.multiplier}, or its value may be in ${home}; ` +
        `add a column headed Multiplier, or head the value Market value (${home})`,
    );
  }
  if (!size || (!lacksMultiplier && [1, base.multiplier].includes(size.multiplier)))
    return success({ terms, notes });
  const { multiplier, isFuture } = size;
  const kind = isFuture && base.kind === 'equity' ? 'future' : base.kind;
  const sized = { ...terms, kind, multiplier } as SizedByPrice;
  return success({ terms: sized, notes: [...notes, sizeNote(multiplier, kind)] });
}

function currencyIn(terms: Instrument | undefined): string | undefined {
  return terms && 'currency' in terms ? terms.currency : undefined;
}

/**
 * Why a declared instrument cannot be used: it would count in the desk's currency, for want of one of
 * its own, though the files state another.
 */
export function undeclaredCurrency(
  { symbol, currency }: StatedHolding,
  fileUnit: string | undefined,
  deskCurrency: string,
): Withheld | undefined {
  const stated =
    fileUnit === undefined || fileUnit === '$' || fileUnit === '%' ? currency : fileUnit;
  if (stated === undefined || stated === deskCurrency) return undefined;
  const message =
    `the files put it in ${stated}, but it is declared with no currency, and would count as ${deskCurrency}; ` +
    `give it the currency of its prices, as in \`${inlineYaml(symbol)}: { currency: ${stated} }\``;
  return { status: 'withheld', cause: 'currency unknown', message };
}

type SizedByPrice = Extract<Instrument, { kind: 'equity' | 'future' | 'option' }>;

function isSizedByPrice(terms: Instrument): terms is SizedByPrice {
  return terms.kind === 'equity' || terms.kind === 'future' || terms.kind === 'option';
}

/** A strict desk prices no undeclared symbol, and the engine knows the currencies of a pair. */
function isTakenForShare(
  symbol: string,
  { settings }: ReferenceMarket,
  { factors }: StatementMarket,
): boolean {
  const factor = factors.get(symbol);
  return (!settings.strict || factor !== undefined) && !pairIn({ symbol, factor });
}

/** In a central bank's table, a column headed JPY holds yen per unit of this currency. */
function baseOfColumn(symbol: string, past: StatementMarket): string | undefined {
  if (!isCurrency(symbol) || past.factors.has(symbol) || !past.span(symbol, 'lately'))
    return undefined;
  return baseOf([...PER_DOLLAR.keys()].flatMap((code) => past.quotes(code) ?? []));
}

function sizeNote(multiplier: number, kind: string): string {
  if (multiplier === PER_HUNDRED) return 'its figures show a price per 100';
  return `its figures show ${kind === 'future' ? 'a future with ' : ''}a multiplier of ${multiplier}`;
}

/**
 * For each symbol, the row that says most about it.
 * @throws InputError if two rows put one symbol in two currencies.
 */
function tellingRows(
  holdings: readonly StatedHolding[],
  market: ReferenceMarket,
): Map<string, StatedHolding> {
  const rankOf = (row: StatedHolding): number =>
    (row.currency === undefined ? 0 : 8) +
    (row.quantity === undefined ? 0 : 1) +
    (hasFigures(row) ? (row.price && (row.value || row.notional) ? 4 : 2) : 0);
  const rows = new Map<string, StatedHolding>();
  for (const row of holdings) {
    const { symbol, currency } = row;
    const earlier = rows.get(symbol);
    if (!earlier || rankOf(row) > rankOf(earlier)) rows.set(symbol, row);
    const before = earlier?.currency;
    if (currency === undefined || before === undefined || majorOf(currency) === majorOf(before))
      continue;
    if (market.isDeclared(symbol) || /^[A-Za-z]/.test(market.units?.get(symbol) ?? '')) continue;
    const where = earlier!.origin ? ` at ${describeOrigin(earlier!.origin)}` : ' in another row';
    const cause = `${symbol} is in ${currency} here, but in ${before}${where}; give each listing a symbol of its own, or each row the currency of its prices`;
    throw new InputError(cause, row.origin);
  }
  return rows;
}

/** The one currency that every row gives, apart from cash, which may be no more than the account's. */
function soleCurrency(
  holdings: readonly StatedHolding[],
  currencyOf: (row: StatedHolding) => string | undefined,
): string | undefined {
  let sole: string | undefined;
  for (const row of holdings) {
    if (row.isCash) continue;
    const currency = currencyOf(row);
    if (currency === undefined || majorOf(currency) !== (sole ??= majorOf(currency)))
      return undefined;
  }
  return sole;
}
