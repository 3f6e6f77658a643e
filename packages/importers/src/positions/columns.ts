// Tells a header of positions, and what each of its columns holds.
import { currencyOf } from '../cells/currencies.ts';
import {
  columnFor,
  columnsCalled,
  columnsOf,
  type Column,
  type ColumnRole,
  type Synonyms,
} from '../cells/headers.ts';
import { figureIn, hasNumber, isMissing, isNumber } from '../cells/numbers.ts';
import * as words from '../cells/vocabulary.ts';
import { textAt, widthOf, type Row } from '../grid/grid.ts';
import { setting, type FileReading } from '../reading.ts';
import { currencyColumns, type CurrencyColumns } from './currency-columns.ts';
import * as own from './vocabulary.ts';

/** The header of one block of positions. A broker's export may have one for each account. */
export interface PositionColumns extends CurrencyColumns {
  readonly line: number;
  readonly width: number;
  readonly titles: readonly string[];
  /** The best first. A bond may have no ticker, and only an ISIN. */
  readonly symbols: readonly Column[];
  readonly description?: Column;
  readonly quantity?: Column;
  /** Beside a column of shares, the size of the rows that are bonds. */
  readonly face?: Column;
  readonly value?: Column;
  readonly localValue?: Column;
  readonly notional?: Column;
  readonly weight?: Column;
  readonly book?: Column;
  readonly price?: Column;
  readonly exchangeRate?: Column;
  readonly marketCurrency?: Column;
  readonly date?: Column;
  readonly side?: Column;
  /** Those with no role. */
  readonly others: readonly Column[];
}

/** Only a trade's price must be readable. A position's serves as a check. */
export type FilePurpose = 'positions' | 'trades';

/** Under `columns`, it says that no column gives sides. */
export const NO_SIDE = 'none';

/** As in "Market value ($000)". Such a header is never recognised, but `columns` may name it. */
const SCALE = /(?<!\d)000s?\b|\b(thousands?|millions?|mn|mm|mio|tsd|teur|tchf)\b|[$€£] ?[km]\b/i;

/** Whether the row names a column of symbols and one of sizes. */
export function isPositionsHeader(row: Row, reading: FileReading): boolean {
  if (hasNumber(row)) return false;
  const columns = columnsOf(row);
  const has = (role: ColumnRole, ...kinds: Synonyms[]): boolean => {
    const stated = reading.settings.columns?.[role];
    const isStated =
      stated !== undefined && columnsCalled(columns, stated).some(({ title }) => title !== '');
    return isStated || kinds.some((synonyms) => synonyms.best(columns).length > 0);
  };
  return (
    widthOf(row) > 1 &&
    has('symbol', words.SYMBOL) &&
    (has('quantity', words.QUANTITY) ||
      has('value', words.VALUE, own.LOCAL_VALUE, words.AMOUNT) ||
      has('weight'))
  );
}

/** The column of a table of weights, if the row is its header. */
export function weightsUnder(header: Row, next: Row | undefined): Column | undefined {
  const columns = columnsOf(header);
  if (words.SYMBOL.best(columns).length === 0) return undefined;
  const isPercent = ({ index }: Column): boolean =>
    next !== undefined && figureIn(next, index)?.unit === '%';
  return (
    words.WEIGHT.best(columns)[0] ?? (widthOf(header) === 2 ? columns.find(isPercent) : undefined)
  );
}

/** Such as "Currency, Balance". With a date or a description beside it, an amount is a payment. */
export function isCashHeader(row: Row): boolean {
  return balanceColumns(row) !== undefined;
}

export function cashColumns(header: Row): PositionColumns {
  const all = columnsOf(header);
  const [currency, quantity] = balanceColumns(header)!;
  return {
    ...shapeOf(header, all),
    symbols: [currency],
    quantity,
    book: words.BOOK.best(all)[0],
    date: own.AS_OF.best(all)[0],
    others: [],
  };
}

export function positionColumns(
  { header, rows }: { header: Row; rows: readonly Row[] },
  purpose: FilePurpose,
  reading: FileReading,
): PositionColumns {
  const { line } = header;
  const all = withCurrencyTitled(columnsOf(header), rows);
  const { columns: stated = {}, portfolioSize } = reading.settings;
  const taken = new Set<Column | undefined>();
  const free = (): Column[] => all.filter((column) => !taken.has(column));
  const take = (column: Column | undefined): Column | undefined => {
    taken.add(column);
    return column;
  };
  const best = (...kinds: Synonyms[]): Column | undefined =>
    take(kinds.map((synonyms) => synonyms.best(free())[0]).find(Boolean));
  const find = (role: ColumnRole, synonyms: Synonyms): Column | undefined =>
    take(columnFor(role, synonyms, free(), { reading, line }));

  const namedSide = (stated.side ?? NO_SIDE) === NO_SIDE ? undefined : find('side', words.SIDE);
  const weight =
    portfolioSize === undefined && stated.weight === undefined
      ? best(words.WEIGHT)
      : find('weight', words.WEIGHT);
  const percentages = weight ?? take(all[weightsUnder(header, rows[0])?.index ?? -1]);
  // To name the value's column alone is to ask for positions by value.
  const isByValue = stated.value !== undefined && stated.quantity === undefined;
  const quantity = isByValue ? undefined : find('quantity', words.QUANTITY);
  const local = stated.value === undefined ? best(own.LOCAL_VALUE) : undefined;
  const isValueVital = !quantity || stated.value !== undefined;
  const exposure = quantity && stated.value === undefined ? best(own.NOTIONAL) : undefined;
  const inAccount = isValueVital ? find('value', words.VALUE) : best(words.VALUE);
  const [value, localValue] = inAccount ? [inAccount, local] : [local];
  if (!quantity && !value && !percentages) {
    const { title } = words.AMOUNT.best(all)[0] ?? { title: 'NAME' };
    throw unitsOrMoney(title, reading, line);
  }

  const scaled = [quantity, isValueVital ? value : undefined].find((column) =>
    SCALE.test(column?.title ?? ''),
  );
  if (scaled) {
    const cause = `${scaled.title} is in thousands or millions; write each size in full, under the header ${scaled === quantity ? 'Quantity' : 'Market value'}`;
    throw reading.error(cause, line);
  }

  const symbol = find('symbol', words.SYMBOL);
  if (!symbol) throw noHeader(reading, line);
  const book = find('book', words.BOOK);
  const spares = free()
    .filter(({ title }) => words.SYMBOL.has(title))
    .sort((a, b) => words.SYMBOL.rankOf(a.title)! - words.SYMBOL.rankOf(b.title)!);
  const currencies = currencyColumns(free(), value);
  Object.values(currencies).forEach(take);
  // Beside a local value, the other value is not in the instrument's currency.
  const isElsewhere = localValue && currencies.valueCurrency === currencies.currency;
  return {
    ...shapeOf(header, all),
    ...currencies,
    ...(isElsewhere && { valueCurrency: undefined }),
    marketCurrency: currencies.currency && best(own.MARKET_CURRENCY),
    symbols: [symbol, ...spares],
    description: best(own.DESCRIPTION),
    quantity,
    face: quantity && best(own.FACE),
    value,
    localValue,
    notional: exposure ?? best(own.NOTIONAL),
    weight: percentages,
    book,
    exchangeRate: best(own.EXCHANGE_RATE),
    price: purpose === 'trades' ? best(own.TRADE_PRICE, words.PRICE) : best(own.MARKET_PRICE),
    date: best(own.AS_OF, own.BARE_DATE, own.PRICE_DATE),
    side: namedSide ?? best(words.SIDE),
    others: free(),
  };
}

export function symbolIn(row: Row, { symbols }: PositionColumns): string | undefined {
  return symbols.map(({ index }) => textAt(row, index)).find((text) => !/^(-*|n\/a)$/i.test(text));
}

/** The column that a table's sizes are in. */
export function sizeColumn({ quantity, value, weight }: PositionColumns): Column {
  return (quantity ?? value ?? weight)!;
}

export function unitsOrMoney(title: string, reading: FileReading, line: number): Error {
  return reading.error(
    `${title} could be a number of units or an amount of money; say which with ${setting('columns', `quantity=${title}`)}, or value=${title}`,
    line,
  );
}

export function noHeader(reading: FileReading, line?: number): Error {
  return reading.error(
    'it needs a header with a symbol, and a quantity, a market value or a weight; ' +
      `name them with ${setting('columns', 'symbol=NAME')} and quantity=NAME, value=NAME or weight=NAME`,
    line,
  );
}

function shapeOf(
  { line }: Row,
  all: readonly Column[],
): Pick<PositionColumns, 'line' | 'width' | 'titles'> {
  const titles = all.map(({ title }) => title);
  return { line, width: titles.findLastIndex(Boolean) + 1, titles };
}

function balanceColumns(header: Row): [currency: Column, balance: Column] | undefined {
  const columns = columnsOf(header).filter(({ title }) => title !== '');
  const [currency] = words.CURRENCY.best(columns);
  const rest = columns.filter(
    (column) =>
      column !== currency && !words.BOOK.has(column.title) && !own.AS_OF.has(column.title),
  );
  const isDated = rest.some(({ title }) => words.TIME.has(title) || own.TRANSACTION.has(title));
  const [balance] = own.CASH_BALANCE.best(rest);
  const amount = rest.length === 1 ? words.AMOUNT.best(rest)[0] : undefined;
  return currency && !isDated && (balance ?? amount) ? [currency, (balance ?? amount)!] : undefined;
}

/**
 * Some exports spread an amount over two columns with one header, and its currency may come first
 * or second. The column of codes is then headed Currency, and the amount has the header.
 */
function withCurrencyTitled(columns: readonly Column[], rows: readonly Row[]): readonly Column[] {
  const holds = (index: number, test: (text: string) => boolean): boolean => {
    const texts = rows.map((row) => textAt(row, index)).filter((text) => !isMissing(text));
    return texts.length > 0 && texts.every(test);
  };
  const holdsCodes = (index: number): boolean =>
    holds(index, (text) => currencyOf(text) !== undefined);
  const titles = columns.map(({ title }) => title);
  for (const { index, title } of columns) {
    if (title === '' || (titles[index + 1] ?? '') !== '') continue;
    if (holds(index, isNumber) && holdsCodes(index + 1)) titles[index + 1] = 'Currency';
    else if (!words.SYMBOL.has(title) && holdsCodes(index) && holds(index + 1, isNumber))
      [titles[index], titles[index + 1]] = ['Currency', title];
  }
  return titles.map((title, index) => ({ index, title }));
}
