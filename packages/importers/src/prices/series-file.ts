import type { FileOrigin } from '@tailrace/basics';
import type { FileSettings } from '@tailrace/events';
import { HEAD_ROWS_MAX } from '../bounds.ts';
import { firstOf } from '../bytes/text.ts';
import { DecimalSurvey, numberIn } from '../cells/decimal-mark.ts';
import { columnsCalled, columnsOf, noColumn } from '../cells/headers.ts';
import { isMissing, isNumber } from '../cells/numbers.ts';
import { misfit, textAt, widthOf, type Grid } from '../grid/grid.ts';
import { openGrid } from '../grid/open-grid.ts';
import { FileReading } from '../reading.ts';
import { findHead, unreadableTime } from './head.ts';
import { WantedSymbols } from './naming.ts';
import { isField } from './price-column.ts';
import { pricesIn } from './price-file.ts';

export interface SeriesFile {
  readonly name: string;
  /** Oldest first, without the gaps. */
  readonly points: readonly { readonly value: number; readonly origin: FileOrigin }[];
  readonly warnings: readonly string[];
}

/** One symbol or column of a price file, or one column of numbers that have no dates. */
export function readSeries(file: string, name?: string, flags: FileSettings = {}): SeriesFile {
  const probe = new FileReading(file, {}, flags);
  const grid = openGrid(probe, (sheet) => findHead(sheet, probe) !== undefined);
  const head = findHead(grid, probe);
  if (!head) return undated(grid, name, probe);

  const columns = head.header ? columnsOf(head.header) : [];
  const namesField =
    name !== undefined &&
    isField(name, probe) &&
    columnsCalled(columns, name).length > 0 &&
    columns.filter(({ title }) => isField(title, probe)).length > 1;
  const reading = new FileReading(file, namesField ? { columns: { price: name } } : {}, flags);
  const { units, rows } = pricesIn(grid, reading, new WantedSymbols());
  const symbol = choose([...units.keys()], namesField ? undefined : name, reading);
  const all = [...rows];
  const usesAdjusted = all.some(({ symbols, adjusted }) => adjusted?.[symbols.indexOf(symbol)]);
  const points = all.flatMap(({ time, symbols, prices, adjusted, origin }) => {
    const value = (usesAdjusted ? adjusted : prices)?.[symbols.indexOf(symbol)] ?? NaN;
    return Number.isNaN(value) ? [] : [{ value, origin, time: +new Date(time) }];
  });
  points.sort((a, b) => a.time - b.time);
  return { name: symbol, points, warnings: reading.warnings() };
}

function undated(grid: Grid, name: string | undefined, reading: FileReading): SeriesFile {
  const top = firstOf(grid, HEAD_ROWS_MAX);
  const first = top.findIndex(({ cells }) => cells.some(isNumber));
  const header = top[first - 1];
  if (!header) throw reading.error('it needs a header, and numbers below that', top[0]?.line);
  const width = widthOf(header);
  const columns = columnsOf(header).slice(width > 1 && name === undefined ? 1 : 0, width);
  const title = choose(
    columns.map((each) => each.title),
    name,
    reading,
  );
  const column = columns.find((each) => each.title === title)!;

  const rows = [...grid].slice(first);
  const decimals = new DecimalSurvey();
  for (const row of rows) {
    const fault = misfit(row, width, grid);
    if (fault !== undefined) throw reading.error(fault, row.line);
    // Dates that cannot be read might run newest first, which would fit the series backwards.
    const label = textAt(row, 0);
    if (column.index > 0 && !isNumber(label) && !isMissing(label))
      throw unreadableTime(row, 0, reading);
    decimals.add(row.cells[column.index] ?? '', row.line);
    decimals.addAside(row);
  }
  const mark = decimals.decide(reading, grid.separator);
  const points = rows.flatMap((row) => {
    const value = numberIn(row, column, mark, reading);
    return value === undefined ? [] : [{ value, origin: { file: reading.file, line: row.line } }];
  });
  return { name: title, points, warnings: reading.warnings() };
}

function choose(
  names: readonly string[],
  wanted: string | undefined,
  reading: FileReading,
): string {
  if (wanted === undefined) {
    if (names.length === 1) return names[0]!;
    throw reading.error(`choose a column with --column: ${names.join(', ')}`);
  }
  const name =
    names.find((each) => each === wanted) ??
    names.find((each) => each.toLowerCase() === wanted.toLowerCase());
  if (name !== undefined) return name;
  throw reading.error(noColumn(wanted, names));
}
