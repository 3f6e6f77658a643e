// A broker's statement shows one holding several times: as a position, as lots and as trades.
import { columnsOf, Synonyms, type Column } from '../cells/headers.ts';
import { hasNumber, isMissing } from '../cells/numbers.ts';
import * as words from '../cells/vocabulary.ts';
import { textAt, widthOf, type Row } from '../grid/grid.ts';
import type { Reading } from '../reading.ts';
import type { Block } from './block.ts';
import { symbolIn } from './columns.ts';

const TRANSACTION = new Synonyms(
  `tradedate settlementdate settledate transactiondate transactiontype transaction datetime
   tradeprice tprice commission commissions commfee proceeds action buchungstag ausfuhrungskurs`,
);

const HEADERS = [
  ...[words.TIME, words.SYMBOL, words.CURRENCY, words.AMOUNT, words.BOOK, words.PRICE],
  TRANSACTION,
];

/** Whether a row heads a table of something other than positions, such as dividends. */
export function isOtherHeader(row: Row): boolean {
  if (hasNumber(row) || row.cells.some((cell) => cell !== '' && isMissing(cell))) return false;
  return knownIn(row).length >= 2 && !isSectionLabel(row);
}

/** Such as "Account, X1, Currency, USD". */
export function isSectionLabel(row: Row): boolean {
  if (hasNumber(row)) return false;
  const known = knownIn(row);
  const isPaired = known.length >= 2 && 2 * known.length === widthOf(row);
  return isPaired && known.every(({ index }) => index % 2 === 0);
}

function knownIn(row: Row): Column[] {
  return columnsOf(row).filter(({ title }) => HEADERS.some((each) => each.has(title)));
}

/** Leaves out the tables of transactions that stand beside tables of positions. */
export function withoutTransactions(blocks: readonly Block[], reading: Reading): readonly Block[] {
  const held = blocks.filter(
    ({ columns }) => !columns.titles.some((title) => TRANSACTION.has(title)),
  );
  if (held.length === 0) return blocks;
  const kept = new Set(held);
  for (const { rows } of blocks.filter((block) => !kept.has(block))) {
    for (const row of rows) reading.skip(row, 'a transaction, not a position');
  }
  return held;
}

/** Leaves out the lots that a summary row has already added up. */
export function withoutLots(block: Block, reading: Reading): Block {
  const { columns, rows } = block;
  const says = (row: Row, index: number, word: string): boolean =>
    textAt(row, index).toLowerCase() === word;
  const level = columns.titles.findIndex((_, index) =>
    ['summary', 'lot'].every((word) => rows.some((row) => says(row, index, word))),
  );
  if (level < 0) return block;
  const isLot = (row: Row): boolean => says(row, level, 'lot');
  for (const row of rows.filter(isLot)) reading.skip(row, 'a lot that its summary holds');
  return { ...block, rows: rows.filter((row) => !isLot(row)) };
}

/** Tables with like headers are accounts or pages. Unlike ones may be two views of one holding. */
export function checkCountedOnce(blocks: readonly Block[], reading: Reading): void {
  if (blocks.length < 2) return;
  const seen = new Map<string, { heading: string; line: number }>();
  for (const { columns, rows } of blocks) {
    const heading = columns.titles.filter(Boolean).join().toLowerCase();
    for (const row of rows) {
      const symbol = symbolIn(row, columns)!;
      const key = `${textAt(row, columns.book?.index)}\n${symbol}`;
      const earlier = seen.get(key) ?? { heading, line: row.line };
      seen.set(key, earlier);
      if (earlier.heading === heading) continue;
      throw reading.error(
        `${symbol} is also on line ${earlier.line}, in a table with other columns, and may be counted twice; ` +
          'keep only the table of positions, or save each table as a file',
        row.line,
      );
    }
  }
}
