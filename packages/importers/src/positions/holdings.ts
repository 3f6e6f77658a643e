// Turns the rows of one table into holdings.
import { check, describeProblem } from '@tailrace/basics';
import { holdingRow } from '@tailrace/events';
import { currencyOf, isCurrencySign } from '../cells/currencies.ts';
import { numberIn } from '../cells/decimal-mark.ts';
import { isInMoney, type Column } from '../cells/headers.ts';
import { figureIn, isMissing, type DecimalMark } from '../cells/numbers.ts';
import { textAt, type Row } from '../grid/grid.ts';
import { setting, type FileReading } from '../reading.ts';
import { termsReader } from '../securities/row-terms.ts';
import { termColumns } from '../securities/term-columns.ts';
import type { StatedTerms } from '../securities/terms.ts';
import type { PositionsBlock } from './block.ts';
import { booksIn } from './books.ts';
import type { Cash } from './cash.ts';
import { sizeColumn, symbolIn, unitsOrMoney, type FilePurpose } from './columns.ts';
import { currenciesIn, currencyOfAmount } from './currency-columns.ts';
import { signer } from './sides.ts';
import { attributesReader } from './spare-columns.ts';
import type { StatedHolding } from './stated-holding.ts';
import { activityColumn, tradeSigner } from './trade-history.ts';
import { BARE_DATE, COST, FACE, LOT_DATE, MARKET_PRICE, UNITS_OR_FACE } from './vocabulary.ts';
import { missingSize } from './weights.ts';

export type { StatedHolding };

interface Context {
  readonly mark: DecimalMark;
  /** The table's title, where it names an account. */
  readonly title?: string;
  readonly purpose: FilePurpose;
}

type Size = Pick<StatedHolding, 'quantity' | 'sizedAs' | 'value' | 'weight'>;

/** Cash in no stated currency. */
const CASH = 'Cash';

/** A row may give the size of these as a notional amount alone. */
const SIZED_BY_NOTIONAL = new Set<StatedTerms['kind']>(['swap', 'bond', 'zero-bond']);

/** One holding for each of the block's rows. A `weight` is still the bare number in its cell. */
export function holdingsIn(
  block: PositionsBlock,
  context: Context,
  reading: FileReading,
): StatedHolding[] {
  const { columns, rows, sections } = block;
  const { mark, purpose } = context;
  const renamed = new Map(reading.settings.rename);
  const books = booksIn(block, context.title, reading);
  const ofTerms = termColumns(columns.others);
  const securityIn = termsReader(ofTerms, { rows, mark, reading });
  const spare = columns.others.filter((column) => !ofTerms.used.has(column));
  const attributesIn = attributesReader(spare, rows);
  const sizeIn = sizeReader({ ...block, columns: { ...columns, others: spare } }, mark, reading);
  const prices = purpose === 'positions' && holdsCosts(block) ? undefined : columns.price;

  const holdings = rows.map((row): StatedHolding => {
    const listed = symbolIn(row, columns) ?? CASH;
    const described = textAt(row, columns.description?.index);
    const description = isMissing(described) ? undefined : described;
    const security = securityIn(row, { symbol: listed, description, section: sections.get(row) });
    const named = block.cash.get(row);
    const isContract = named?.isOnlyCurrency && (security.terms?.kind ?? 'cash') !== 'cash';
    const cash = isContract ? undefined : named;
    // Some exports write % in place of the currency of a price that is a share of the face amount.
    const cells = row.cells.map((cell) => (cell === '%' ? '' : cell));
    const currencies = currenciesIn({ ...row, cells }, columns, reading);
    const inPercent = [figureIn(row, prices?.index)?.unit, textAt(row, columns.currency?.index)];

    const stated: StatedHolding = {
      book: books.get(row)!,
      ...security,
      ...sizeIn(row, { listed, isCash: cash !== undefined, terms: security.terms }),
      valueCurrency: currencies.valueCurrency,
      localValue: asideIn(row, columns.localValue, mark),
      currency: currencies.currency ?? currencyOfAmount(row, columns.localValue),
      exchangeRate: asideIn(row, columns.exchangeRate, mark),
      price:
        purpose === 'trades' ? tradePrice(row, prices, mark, reading) : asideIn(row, prices, mark),
      isPricePercent: inPercent.includes('%') || undefined,
      notional: asideIn(row, columns.notional, mark),
      description,
      attributes: attributesIn(row),
      origin: { file: reading.file, line: row.line },
    };
    // A price that was converted to a fund's own currency is none that the instrument trades at.
    const market = currencyOf(textAt(row, columns.marketCurrency?.index)) ?? stated.currency;
    const local =
      market === stated.currency ? stated : { ...stated, currency: market, price: undefined };
    const unit = currencyOfAmount(row, columns.quantity);
    const holding = cash ? asCash({ ...local, symbol: listed }, cash, unit) : local;
    const checked = check(holdingRow, {
      book: holding.book,
      symbol: renamed.get(holding.symbol) ?? holding.symbol,
      quantity: holding.quantity ?? holding.value ?? 0,
    });
    if (!checked.ok) throw reading.error(describeProblem(checked.problems[0]!), row.line);
    return { ...holding, book: checked.value.book, symbol: checked.value.symbol };
  });
  // An account has one currency, so values in several are each in their instrument's.
  const inValues = new Set(holdings.flatMap(({ valueCurrency }) => valueCurrency ?? []));
  const isAccounts = columns.valueCurrency !== undefined && !columns.currency;
  if (inValues.size < 2 || isAccounts) return holdings;
  return holdings.map((each) => ({ ...each, currency: each.currency ?? each.valueCurrency }));
}

/** Gives the function that reads how much each row holds, with the sign of its side. */
function sizeReader(
  block: PositionsBlock,
  mark: DecimalMark,
  reading: FileReading,
): (row: Row, of: { listed: string; isCash: boolean; terms?: StatedTerms }) => Size {
  const { columns } = block;
  const signed = (block.isHistory && tradeSigner(block, reading)) || signer(block, reading);
  const weighs = columns.weight && reading.settings.portfolioSize !== undefined;

  return (row, { listed, isCash, terms }) => {
    const sizeUnder = (column?: Column): number | undefined => {
      if (figureIn(row, column?.index)?.unit !== '%')
        return column && numberIn(row, column, mark, reading);
      throw reading.error(
        `${column!.title} is a percentage; if it is a weight, say so with ${setting('columns', `weight=${column!.title}`)}`,
        row.line,
      );
    };
    const isByWeight = weighs || sizeColumn(columns) === columns.weight;
    const share = isByWeight
      ? numberIn(row, columns.weight, mark, reading)
      : asideIn(row, columns.weight, mark);
    const weight = share === undefined ? undefined : isByWeight ? signed(share, row) : share;

    const notional = SIZED_BY_NOTIONAL.has(terms?.kind) ? columns.notional : undefined;
    const units = [columns.quantity, columns.face, notional].find(
      (column) => column && !isMissing(row.cells[column.index]),
    );
    if (units) {
      const sizedAs = units === notional || FACE.has(units.title) ? 'face' : undefined;
      if (!isCash && !sizedAs && isMoney(row, units, listed, reading))
        throw unitsOrMoney(units.title, reading, row.line);
      return {
        quantity: signed(sizeUnder(units)!, row),
        sizedAs: sizedAs ?? (UNITS_OR_FACE.has(units.title) ? 'units or face' : undefined),
        value: asideIn(row, columns.value, mark),
        weight,
      };
    }
    const value = sizeUnder(columns.value);
    if (value !== undefined) return { value: signed(value, row), weight };
    if (weight !== undefined) return { weight };
    throw missingSize(sizeColumn(columns).title, reading, row.line);
  };
}

/**
 * Cash is held as an amount of its currency. With only a market value it has no quantity yet, as that
 * may be in the account's currency. `unit` is the currency that its quantity is written with.
 */
function asCash(stated: StatedHolding, cash: Cash, unit: string | undefined): StatedHolding {
  const { book, symbol, value, valueCurrency, localValue, exchangeRate, weight } = stated;
  const currency = cash.currency ?? unit ?? stated.currency ?? valueCurrency;
  const { quantity, price } = stated;
  // Some exports give cash a quantity of 0, or of 1 at a price of the whole balance.
  const isCounted = Math.abs(quantity ?? 0) > 1 || (localValue ?? value) === undefined;
  const amount = quantity === 1 ? (price ?? 1) : quantity;
  // A desk may declare cash under the file's name for it, but one name cannot be two currencies.
  const keepsName = quantity !== undefined && currency === cash.currency;
  const { description, attributes, origin } = stated;
  return {
    ...{ book, value, valueCurrency, exchangeRate, weight, description, attributes, origin },
    symbol: keepsName ? symbol : (currency ?? CASH),
    quantity: isCounted ? amount : localValue,
    currency,
    isCash: true,
    ...(cash.isOnlyWord && quantity && quantity !== value && { possibleTicker: symbol }),
  };
}

/** A figure that only serves as a check, so that one which cannot be read is left out. */
function asideIn(row: Row, column: Column | undefined, mark: DecimalMark): number | undefined {
  const figure = figureIn(row, column?.index)?.[mark] ?? NaN;
  return Number.isNaN(figure) ? undefined : figure;
}

function tradePrice(
  row: Row,
  column: Column | undefined,
  mark: DecimalMark,
  reading: FileReading,
): number | undefined {
  if (figureIn(row, column?.index)?.unit !== '%')
    return column && numberIn(row, column, mark, reading);
  throw reading.error(`${column!.title} is a percentage; give the price itself`, row.line);
}

/** Among lots or trades, a plain Price is what was paid, unless a cost or a value stands beside it. */
function holdsCosts({ columns, rows }: PositionsBlock): boolean {
  const { price, value, date, side, others } = columns;
  if (!price || MARKET_PRICE.rankOf(price.title) === 0) return false;
  if (value || others.some(({ title }) => COST.has(title))) return false;
  const isDated =
    BARE_DATE.has(date?.title ?? '') || others.some(({ title }) => LOT_DATE.has(title));
  return isDated || activityColumn(side ? [side, ...others] : others, rows) !== undefined;
}

/** $250,000 is no number of shares, unless the user says so. €500 is a quantity of EUR. */
function isMoney(row: Row, quantity: Column, symbol: string, reading: FileReading): boolean {
  const figure = figureIn(row, quantity.index);
  if (!figure || reading.settings.columns?.quantity !== undefined) return false;
  return isCurrencySign(figure.unit)
    ? currencyOf(figure.unit) !== symbol
    : isInMoney(quantity.title);
}
