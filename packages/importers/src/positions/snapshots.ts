// Lots that were bought on different dates add up. Snapshots of different dates must not.
import type { IsoDate } from '@tailrace/basics';
import { textAt, type Row } from '../grid/grid.ts';
import { setting, type FileReading } from '../reading.ts';
import { readDates } from './as-of.ts';
import type { PositionsBlock } from './block.ts';
import type { StatedHolding } from './stated-holding.ts';
import type { DateLine } from './tables.ts';
import { BARE_DATE } from './vocabulary.ts';

export interface HoldingInRow {
  readonly block: PositionsBlock;
  readonly row: Row;
  readonly holding: StatedHolding;
}

interface Dated extends HoldingInRow {
  /** Its date as the file spells it, or empty. */
  readonly text: string;
  /** Its column has a header such as Date, which may be that of a purchase. */
  readonly isBare: boolean;
  /** Its book, or the title or heading that dates it, which may name an account or only the snapshot. */
  readonly account: string;
}

/** Gives each holding its `asOf`. Of several snapshots, only the latest is kept. */
export function latestOf(
  all: readonly HoldingInRow[],
  lines: readonly DateLine[],
  reading: FileReading,
): HoldingInRow[] {
  const dated = withDates(all, lines, reading);
  const repeat = reading.settings.rows === 'lots' ? undefined : firstRepeat(dated);
  const areSnapshots = reading.settings.rows === 'snapshots' || repeat !== undefined;
  if (repeat?.isBare && reading.settings.rows === undefined) {
    throw reading.error(
      `${repeat.holding.symbol} is listed under more than one ${repeat.block.columns.date!.title}; if its rows are ` +
        `purchases that add up, say so with ${setting('rows', 'lots')}, and if only the latest date counts, say snapshots`,
      repeat.row.line,
    );
  }

  const texts = new Map(dated.toReversed().map(({ text, row }) => [text, row.line]));
  const dates = readDates(texts, areSnapshots, reading);
  const held = areSnapshots ? latestSnapshot(dated, dates, reading) : dated;
  return held.map(({ block, row, holding, text, isBare }) => {
    // Lots that were all bought on one day look like a snapshot, unless they are valued.
    const isOfPurchase = isBare && !areSnapshots && (texts.size > 1 || !block.columns.value);
    return {
      block,
      row,
      holding: { ...holding, asOf: isOfPurchase ? undefined : dates.get(text) },
    };
  });
}

function withDates(
  all: readonly HoldingInRow[],
  lines: readonly DateLine[],
  reading: FileReading,
): Dated[] {
  // A file with one date may give it in a footer.
  let above = new Set(lines.map(({ text }) => text)).size === 1 ? lines[0]!.text : '';
  let next = 0;
  return all.map((each) => {
    const { block, row } = each;
    for (; lines[next] && lines[next]!.line < row.line; next++) above = lines[next]!.text;
    const { index, title = '' } = block.columns.date ?? {};
    const isBare = BARE_DATE.has(title);
    const own = isBare && reading.settings.rows === 'lots' ? '' : textAt(row, index);
    const heading = own === '' && !block.columns.book ? block.sections.get(row) : undefined;
    const account = heading || each.holding.book;
    return { ...each, text: own || above, isBare: isBare && own !== '', account };
  });
}

/** The first row whose holding is listed above it under another date. */
function firstRepeat(dated: readonly Dated[]): Dated | undefined {
  const seen = new Map<string, string>();
  return dated.find(({ block, holding: { book, symbol }, text }) => {
    const key = `${block.columns.book ? book : ''}\n${symbol}`;
    if (!seen.has(key)) seen.set(key, text);
    return seen.get(key) !== text;
  });
}

function latestSnapshot(
  dated: readonly Dated[],
  dates: ReadonlyMap<string, IsoDate>,
  reading: FileReading,
): Dated[] {
  const undated = dated.find(({ text }) => !dates.has(text));
  if (undated) {
    const cause =
      'the row has no date that says which snapshot it is in; give it one, or keep only the latest snapshot';
    throw reading.error(cause, undated.row.line);
  }
  const latest = [...dates.values()].reduce((a, b) => (a > b ? a : b), '');
  const held = dated.filter(({ text }) => dates.get(text) === latest);
  const accounts = new Set(held.map(({ account }) => account));
  const lacking = dated.findLast(({ account }) => !accounts.has(account));
  if (lacking) {
    throw reading.error(
      `${lacking.account} is not in the latest snapshot, of ${latest}, so it may be closed or only late; ` +
        `keep only the rows that are held now, or if all are, say so with ${setting('rows', 'lots')}`,
      lacking.row.line,
    );
  }
  const repeat = firstRepeat(held);
  if (repeat) {
    const cause = `${repeat.holding.symbol} is listed at more than one time of ${latest}; keep only the latest`;
    throw reading.error(cause, repeat.row.line);
  }
  for (const { row, text } of dated)
    if (dates.get(text) !== latest) reading.skip(row, `a row of a snapshot before ${latest}`);
  return held;
}
