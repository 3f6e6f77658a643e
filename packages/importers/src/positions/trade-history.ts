// A history of trades has symbols and quantities too, but its sales and dividends are no holdings.
import { show } from '@tailrace/basics';
import { keyOf, mayNameSide, namesSide, sideOfWord } from '@tailrace/events';
import { isCurrency } from '../cells/currencies.ts';
import { columnsOf, type Column } from '../cells/headers.ts';
import { figureIn, isMissing } from '../cells/numbers.ts';
import { AMOUNT, VALUE } from '../cells/vocabulary.ts';
import { plainWords } from '../cells/words.ts';
import { textAt, type Row } from '../grid/grid.ts';
import { setting, type FileReading } from '../reading.ts';
import type { PositionsBlock } from './block.ts';
import { symbolIn, type PositionColumns } from './columns.ts';
import type { StatedHolding } from './stated-holding.ts';
import type { StatementTable } from './tables.ts';
import { BARE_DATE, DESCRIPTION, LOT_DATE, MARKET_PRICE, TRANSACTION } from './vocabulary.ts';

/** Events that pay or take money, and whose quantity is only the holding that they were due on. */
const MOVES_NO_UNITS =
  /\b(c?div|dividend[eos]?|interest|int|zinsen|fees?|tax|withholding|coupon)\b/;
/** A dividend or a fee may be paid in shares. */
const IN_KIND = /\b(stock|shares?|units?|scrip|in kind)\b/;
const TRANSFER = /\b(deposit|withdrawal)\b/;
const UNDOES = /\b(cancel\w*|correct\w*|revers\w*|storno|bust\w*)\b/;

/** A sale and a purchase of the same fractions may leave this share of their size. */
const DUST = 1e-9;

/** The header that shows a table to be one of trades, if any does. */
export function signOfTrades({ header, rows }: StatementTable): string | undefined {
  const columns = columnsOf(header);
  const isDated = columns.some(
    ({ title }) => LOT_DATE.has(title) || BARE_DATE.has(title) || TRANSACTION.rankOf(title) === 0,
  );
  const activity = isDated ? activityColumn(columns, rows) : undefined;
  if (activity && !DESCRIPTION.has(activity.title)) return activity.title;
  if (isMarkedToMarket(columns)) return undefined;
  const isOfTrades = ({ title }: Column): boolean =>
    TRANSACTION.rankOf(title) === 0 || (isDated && /^(commission|settle.*date)/.test(keyOf(title)));
  return (columns.find(isOfTrades) ?? activity)?.title;
}

/** Whether a header gives today's price or value, which a table of trades has no use for. */
export function isMarkedToMarket(columns: readonly Column[]): boolean {
  return columns.some(({ title }) => MARKET_PRICE.rankOf(title) === 0 || VALUE.rankOf(title) === 0);
}

/** Nothing in a history shows that it goes back to an empty account, so only the user can say so. */
export function notHoldings(title: string, reading: FileReading, line: number): Error {
  return reading.error(
    `its column ${title} shows that these are trades, not holdings; give a file of positions. If it has every ` +
      `trade since the account was empty, and no split since, net them with ${setting('rows', 'trades')}. ` +
      'If each row is a lot that is still held, say lots',
    line,
  );
}

/** The column that says Buy or Sell. A side is the best, and a description the worst. */
export function activityColumn(
  columns: readonly Column[],
  rows: readonly Row[],
): Column | undefined {
  const kinds = [
    (title: string): boolean => namesSide(keyOf(title)),
    (title: string): boolean => mayNameSide(keyOf(title)),
    (title: string): boolean => DESCRIPTION.rankOf(title) === 0,
  ];
  return kinds
    .flatMap((isKind) => columns.filter(({ title }) => isKind(title)))
    .find((column) =>
      // An S with no B beside it is as likely a short holding.
      rows.some((row) => signIn(row, column) && !/^s$/i.test(textAt(row, column.index))),
    );
}

/** Whether a row of a history leaves every holding as it was. */
export function movesNoUnits(row: Row, columns: PositionColumns, isCash: boolean): boolean {
  const figure = figureIn(row, columns.quantity?.index);
  if (figure ? figure.point === 0 : isMissing(textAt(row, columns.quantity?.index))) return true;
  const kinds = columns.others.filter(({ title }) => mayNameSide(keyOf(title)));
  const symbol = symbolIn(row, columns);
  const isMoney = isCash || symbol === undefined || isCurrency(symbol);
  const isPayment = (text: string): boolean =>
    (MOVES_NO_UNITS.test(text) && !IN_KIND.test(text)) || (isMoney && TRANSFER.test(text));
  return (
    kinds.some(({ index }) => isPayment(plainWords(textAt(row, index)))) &&
    kinds.every((column) => signIn(row, column) === undefined)
  );
}

/** Gives each trade's size its sign. Undefined if no column says Buy or Sell. */
export function tradeSigner(
  { columns, rows }: PositionsBlock,
  reading: FileReading,
): ((size: number, row: Row) => number) | undefined {
  const all = columns.titles.map((title, index) => ({ title, index }));
  const activity = activityColumn(all, rows);
  if (!activity) {
    checkSalesShow(all, rows, columns, reading);
    return undefined;
  }
  reading.note('Sides', `from ${activity.title}`);
  return (size, row) => {
    const sign = signIn(row, activity);
    if (sign === -1 || (sign === 1 && size > 0)) return sign * Math.abs(size);
    throw reading.error(
      `${activity.title} says ${show(textAt(row, activity.index))} for a quantity of ${size}, and only ` +
        'purchases and sales can be netted; write it as Buy or Sell, delete the row, or give a file of positions',
      row.line,
    );
  };
}

/** What is left of each holding. A trade's price and value say nothing of today's. */
export function netted(trades: readonly StatedHolding[]): StatedHolding[] {
  const sums = new Map<string, { first: StatedHolding; net: number; gross: number }>();
  for (const trade of trades) {
    const key = `${trade.book}\n${trade.symbol}`;
    const sum = sums.get(key) ?? { first: trade, net: 0, gross: 0 };
    sums.set(key, sum);
    sum.net += trade.quantity!;
    sum.gross += Math.abs(trade.quantity!);
  }
  return [...sums.values()].flatMap(({ first, net, gross }) => {
    const { book, symbol, sizedAs, currency, description, isCash, terms, origin } = first;
    const held = { book, symbol, sizedAs, currency, description, isCash, terms, origin };
    return Math.abs(net) > DUST * gross ? { ...held, quantity: net } : [];
  });
}

/** 1 for "Market buy" or "YOU BOUGHT", and -1 for a sale. Long and Short are said of holdings. */
function signIn(row: Row, { index, title }: Column): 1 | -1 | undefined {
  const text = plainWords(textAt(row, index));
  if (UNDOES.test(text)) return undefined;
  const words = text.split(/[^a-z]+/).filter((word) => word !== '');
  // Best Buy is a company, and "available for sale" a class of holding.
  const candidates = DESCRIPTION.has(title)
    ? words.slice(0, words[0] === 'you' ? 2 : 1).filter((word) => /^(bought|sold)$/.test(word))
    : words.filter((word, i) => !/^(long|short|l)$/.test(word) && words[i - 1] !== 'for');
  for (const word of candidates) {
    const isCode = word.length <= 2 && !(namesSide(keyOf(title)) && words.length === 1);
    const side = word.startsWith('reinvest') ? 'buy' : isCode ? undefined : sideOfWord(word);
    if (side) return side === 'buy' ? 1 : -1;
  }
  return undefined;
}

/** With every quantity positive, only the sign of the money would tell a sale, and brokers differ on that. */
function checkSalesShow(
  all: readonly Column[],
  rows: readonly Row[],
  { quantity, side }: PositionColumns,
  reading: FileReading,
): void {
  const signsUnder = (column: Column | undefined): Set<number> =>
    new Set(
      rows.map((row) => {
        const { point = 0, comma = 0 } = figureIn(row, column?.index) ?? {};
        return Math.sign(point || comma || 0);
      }),
    );
  if (side || signsUnder(quantity).has(-1)) return;
  const isMoney = ({ title }: Column): boolean =>
    AMOUNT.has(title) || VALUE.has(title) || /proceeds|amount|total/i.test(title);
  const money = all.filter(isMoney).find((column) => {
    const signs = signsUnder(column);
    return signs.has(1) && signs.has(-1);
  });
  if (!money) return;
  throw reading.error(
    `${money.title} has both signs, but nothing says which trades are sales; give each sale's quantity a minus`,
  );
}
