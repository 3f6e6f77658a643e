import { HEAD_ROWS_MAX } from '../bounds.ts';
import { isText, openContainer, type Content } from '../bytes/container.ts';
import { firstOf, type Text } from '../bytes/text.ts';
import { isNumber } from '../cells/numbers.ts';
import { setting, type FileReading } from '../reading.ts';
import { delimitedGrid } from './delimited.ts';
import { widthOf, type Grid, type NamedGrid } from './grid.ts';
import { jsonTables, startsAsJson } from './json-rows.ts';
import { parquetGrid } from './parquet.ts';
import { sheetsOf } from './workbook.ts';

const LINES_SAMPLED = 20;

/** `fits` picks the table that holds what the caller wants, where the file has several. */
export function openGrid(
  reading: FileReading,
  fits: (grid: Grid) => boolean,
  content: Content = openContainer(reading),
): Grid {
  if (!isText(content)) {
    if (content.format === 'parquet') return parquetGrid(content.bytes, reading);
    return choose(sheetsOf(content.zip, reading), 'sheet', reading, fits);
  }
  const first = firstLineOf(content);
  if (first === undefined) throw reading.error('it is empty');
  const zeroAt = firstOf(content, LINES_SAMPLED).findIndex((line) => line.includes('\0'));
  if (zeroAt >= 0)
    throw reading.error(
      'it is not text, as it has a zero byte; export it as CSV or .xlsx',
      zeroAt + 1,
    );
  if (/^<(!doctype|html|\?xml|head|body|table)/i.test(first)) {
    throw reading.error(
      'it is a web page or XML, not a table; if the download did not fail, save the table as CSV or .xlsx',
    );
  }
  if (!startsAsJson(first)) return delimitedGrid(content, reading);
  return choose(jsonTables(content, reading), 'table', reading, fits);
}

export function firstLineOf(text: Text): string | undefined {
  for (const line of text) if (line.trim() !== '') return line.trim();
  return undefined;
}

function choose(
  tables: readonly NamedGrid[],
  kind: 'sheet' | 'table',
  reading: FileReading,
  fits: (grid: Grid) => boolean,
): Grid {
  const wanted = reading.settings.sheet;
  const list = (some: readonly NamedGrid[]): string => some.map(({ name }) => name).join(', ');
  let chosen = tables.filter(({ name }) => name.toLowerCase() === wanted?.toLowerCase());
  if (chosen.length === 0) {
    chosen = tables.filter(({ grid, isHidden }) => !isHidden && firstOf(grid, 1).length > 0);
    for (const test of [fits, (grid: Grid) => figureRows(grid) > 0]) {
      const passing = chosen.length > 1 ? chosen.filter(({ grid }) => test(grid)) : [];
      if (passing.length > 0) chosen = passing;
    }
    if (wanted !== undefined) {
      const cause = `it has no ${kind} ${wanted}`;
      // The flag that settles one file of a command must not stop the others.
      if (chosen.length !== 1 || !reading.isFlag('sheet'))
        throw reading.error(`${cause}; choose among ${list(tables)}`);
      reading.overrule('sheet', cause, 1);
    }
  }

  if (chosen.length > 1) {
    const [largest] = chosen.toSorted((a, b) => figureRows(b.grid) - figureRows(a.grid));
    throw reading.error(
      `any of its ${kind}s ${list(chosen)} could be meant; choose with ${setting('sheet', largest!.name)}`,
    );
  }
  const [table] = chosen;
  if (!table) throw reading.error('it is empty');
  reading.note('Format', table.format);
  return table.grid;
}

/** A sheet of notes has no rows with a number beside a label. */
function figureRows(grid: Grid): number {
  return firstOf(grid, HEAD_ROWS_MAX).filter((row) => widthOf(row) > 1 && row.cells.some(isNumber))
    .length;
}
