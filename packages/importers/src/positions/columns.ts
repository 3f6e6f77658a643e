import {
  columnFor,
  columnsCalled,
  columnsOf,
  type Column,
  type Role,
  type Synonyms,
} from '../cells/headers.ts';
import { figureIn, hasNumber } from '../cells/numbers.ts';
import * as words from '../cells/vocabulary.ts';
import { textAt, widthOf, type Row } from '../grid/grid.ts';
import { setting, type Reading } from '../reading.ts';
import { currencyColumns, type CurrencyColumns } from './currency-columns.ts';

/** The header of one block of positions. A broker's export may have one for each account. */
export interface PositionColumns extends CurrencyColumns {
  readonly line: number;
  readonly width: number;
  readonly titles: readonly string[];
  /** The best first. A bond may have no ticker, and only an ISIN. */
  readonly symbols: readonly Column[];
  readonly quantity?: Column;
  readonly value?: Column;
  readonly book?: Column;
  readonly price?: Column;
  readonly date?: Column;
  readonly side?: Column;
  /** Those with no role. */
  readonly others: readonly Column[];
}

/** Whether the row names a column of symbols and one of sizes. */
export function isPositionsHeader(row: Row, reading: Reading): boolean {
  if (hasNumber(row)) return false;
  const columns = columnsOf(row);
  const has = (role: Role, synonyms: Synonyms): boolean => {
    const stated = reading.settings.columns?.[role];
    const isStated =
      stated !== undefined && columnsCalled(columns, stated).some(({ title }) => title !== '');
    return isStated || synonyms.best(columns).length > 0;
  };
  return (
    widthOf(row) > 1 &&
    has('symbol', words.SYMBOL) &&
    (has('quantity', words.QUANTITY) || has('value', words.VALUE) || has('value', words.AMOUNT))
  );
}

export function positionColumns(header: Row, reading: Reading): PositionColumns {
  const { line } = header;
  const all = columnsOf(header);
  const stated = reading.settings.columns ?? {};
  const taken = new Set<Column | undefined>();
  const free = (): Column[] => all.filter((column) => !taken.has(column));
  const take = (column: Column | undefined): Column | undefined => {
    taken.add(column);
    return column;
  };
  const find = (role: Role, synonyms: Synonyms): Column | undefined =>
    take(columnFor(role, synonyms, free(), { reading, line }));

  // To name the value's column alone is to ask for positions by value.
  const isByValue = stated.value !== undefined && stated.quantity === undefined;
  const quantity = isByValue ? undefined : find('quantity', words.QUANTITY);
  const isValueVital = !quantity || stated.value !== undefined;
  const value = isValueVital ? find('value', words.VALUE) : take(words.VALUE.best(free())[0]);
  if (!quantity && !value) {
    const { title } = words.AMOUNT.best(all)[0] ?? { title: 'NAME' };
    throw unitsOrMoney(title, reading, line);
  }
  const symbol = find('symbol', words.SYMBOL);
  if (!symbol) throw noHeader(reading, line);
  const book = find('book', words.BOOK);
  const spares = free()
    .filter(({ title }) => words.SYMBOL.has(title))
    .sort((a, b) => words.SYMBOL.rankOf(a.title)! - words.SYMBOL.rankOf(b.title)!);
  const { currency, valueCurrency } = currencyColumns(free(), value);
  [currency, valueCurrency].forEach(take);
  const [price, date, side] = [words.PRICE, words.TIME, words.SIDE].map((synonyms) =>
    take(synonyms.best(free())[0]),
  );
  const symbols = [symbol, ...spares];
  const width = widthOf(header);
  return {
    line,
    width,
    titles: all.map(({ title }) => title),
    symbols,
    quantity,
    value,
    book,
    price,
    currency,
    valueCurrency,
    date,
    side,
    others: free(),
  };
}

export function symbolIn(row: Row, { symbols }: PositionColumns): string | undefined {
  return symbols.map(({ index }) => textAt(row, index)).find((text) => !/^(-*|n\/a)$/i.test(text));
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

export const WEIGHTS_ADVICE =
  "multiply each weight by the portfolio's size, and put that in a column headed Market value";

export function unitsOrMoney(title: string, reading: Reading, line: number): Error {
  return reading.error(
    `${title} could be a number of units or an amount of money; say which with ${setting('columns', `quantity=${title}`)}, or value=${title}`,
    line,
  );
}

export function noHeader(reading: Reading, line?: number): Error {
  return reading.error(
    'it needs a header with a symbol, and a quantity or a market value; ' +
      `name them with ${setting('columns', 'symbol=NAME')} and quantity=NAME or value=NAME`,
    line,
  );
}
