// A broker's statement shows one holding several times: as a position, as lots and as trades.
import { columnsOf } from '../cells/headers.ts';
import { hasNumber } from '../cells/numbers.ts';
import * as words from '../cells/vocabulary.ts';
import { plainWords } from '../cells/words.ts';
import { textAt, type Row } from '../grid/grid.ts';
import type { FileReading } from '../reading.ts';
import type { PositionsBlock } from './block.ts';
import type { StatedHolding } from './stated-holding.ts';
import type { StatementTable } from './tables.ts';
import { isMarkedToMarket, signOfTrades } from './trade-history.ts';
import { LOCAL_VALUE, TRANSACTION } from './vocabulary.ts';

const NOT_HELD =
  /^((recent|account|open|pending|trade|transaction) )?(trades|transactions|activity|history|orders|dividends|transfers|corporate actions|watch ?list|umsatze|(closed|sold) positions|reali[sz]ed (gains?|p&l|profit).*):?$/;

/** Whether a title or a heading, such as Closed positions, stands over things that are not held. */
export function headsNoHoldings(heading = ''): boolean {
  return NOT_HELD.test(plainWords(heading));
}

/** Leaves out the tables of trades, payments and the like that stand beside tables of positions. */
export function heldTables(
  tables: readonly StatementTable[],
  reading: FileReading,
): StatementTable[] {
  const listing = tables.filter(({ lists }) => lists === 'positions');
  const holding = listing.filter((table) => !isOfEvents(table));
  const sized = holding.filter(hasKnownSize);
  const kept = new Set([sized, holding, listing].find((some) => some.length > 0));
  const held = tables.filter((table) => kept.has(table) || table.lists === 'cash');
  const left = tables.filter((table) => !kept.has(table) && table.lists !== 'cash');
  const named = new Set(left.length > 0 ? held.flatMap(textsIn) : []);
  for (const table of left) {
    const why = isOfEvents(table)
      ? 'a transaction, not a position'
      : 'a row of a table that holds no positions';
    if (!isOfEvents(table)) checkNothingLost(table, named, reading);
    for (const row of table.rows) reading.skip(row, why);
  }
  return held;
}

/** The lots that a summary row has already added up. */
export function lotsIn(rows: readonly Row[], width: number): Set<Row> {
  const says = (row: Row, index: number, word: string): boolean =>
    textAt(row, index).toLowerCase() === word;
  const level = Array.from({ length: width }).findIndex((_, index) =>
    ['summary', 'lot'].every((word) => rows.some((row) => says(row, index, word))),
  );
  return new Set(level < 0 ? [] : rows.filter((row) => says(row, level, 'lot')));
}

/** Tables with like headers are accounts or pages. Unlike ones may be two views of one holding. */
export function checkCountedOnce(
  tables: readonly { block: PositionsBlock; holdings: readonly StatedHolding[] }[],
  reading: FileReading,
): void {
  if (tables.length < 2) return;
  const seen = new Map<string, { heading: string; line?: number }>();
  for (const { block, holdings } of tables) {
    const heading = block.columns.titles.filter(Boolean).join().toLowerCase();
    for (const { book, symbol, origin } of holdings) {
      const key = `${block.columns.book ? book : ''}\n${symbol}`;
      const earlier = seen.get(key) ?? { heading, line: origin?.line };
      seen.set(key, earlier);
      if (earlier.heading === heading) continue;
      throw reading.error(
        `${symbol} is also on line ${earlier.line!}, in a table with other columns, and may be counted twice; ` +
          'keep only the table of positions, or save each table as a file',
        origin?.line,
      );
    }
  }
}

function isOfEvents(table: StatementTable): boolean {
  if (headsNoHoldings(table.title) || signOfTrades(table) !== undefined) return true;
  const columns = columnsOf(table.header);
  const isDated = columns.some(({ title }) => TRANSACTION.has(title));
  const isPayments = !hasKnownSize(table) && columns.some(({ title }) => words.TIME.has(title));
  return (isDated || isPayments) && !isMarkedToMarket(columns);
}

/** A table with only an Amount lists fees or dividends as often as holdings. */
function hasKnownSize({ header }: StatementTable): boolean {
  const sizes = [words.QUANTITY, words.VALUE, LOCAL_VALUE, words.WEIGHT];
  return columnsOf(header).some(({ title }) => sizes.some((each) => each.has(title)));
}

function textsIn({ rows }: StatementTable): string[] {
  return rows.flatMap(({ cells }) => cells.map(String));
}

/** A table of other symbols, whose size has a header that we do not know, may be of holdings too. */
function checkNothingLost(
  { header, rows }: StatementTable,
  held: Set<string>,
  reading: FileReading,
): void {
  const [symbols] = words.SYMBOL.best(columnsOf(header));
  if (!symbols || words.SYMBOL.rankOf(symbols.title)! >= words.SYMBOL_RANK_OF_NAMES) return;
  const row = rows.find((each) => {
    const symbol = textAt(each, symbols.index);
    return hasNumber(each) && !held.has(symbol) && !/^$|total/i.test(symbol);
  });
  if (!row) return;
  throw reading.error(
    `${textAt(row, symbols.index)} is only in the table under line ${header.line}, which has no quantity or market ` +
      'value; if it is held, head its size Quantity or Market value, and if not, delete that table',
    row.line,
  );
}
