import { firstOf, type Text } from '../bytes/text.ts';
import { Zip } from '../bytes/zip.ts';
import { openContainer } from '../bytes/container.ts';
import { setting, type Reading } from '../reading.ts';
import { delimitedGrid } from './delimited.ts';
import type { Grid } from './grid.ts';
import { jsonGrid, startsAsJson } from './json-rows.ts';
import { sheetsOf } from './workbook.ts';

/** `fits` picks the sheet of a workbook that holds what the caller wants. */
export function openGrid(
  reading: Reading,
  fits: (grid: Grid) => boolean,
  content: Text | Zip = openContainer(reading),
): Grid {
  if (content instanceof Zip) return chooseSheet(content, reading, fits);
  const first = firstLineOf(content);
  if (first === undefined) throw reading.error('it is empty');
  if (/^<(!doctype|html|\?xml|head|body|table)/i.test(first)) {
    throw reading.error(
      'it is a web page or XML, not a table; if the download did not fail, save the table as CSV or .xlsx',
    );
  }
  return startsAsJson(first) ? jsonGrid(content, reading) : delimitedGrid(content, reading);
}

export function firstLineOf(text: Text): string | undefined {
  for (const line of text) if (line.trim() !== '') return line.trim();
  return undefined;
}

function chooseSheet(zip: Zip, reading: Reading, fits: (grid: Grid) => boolean): Grid {
  const sheets = sheetsOf(zip, reading);
  const wanted = reading.settings.sheet;
  const list = (some: typeof sheets): string => some.map(({ name }) => name).join(', ');
  let chosen = sheets.filter(({ name }) => name.toLowerCase() === wanted?.toLowerCase());
  if (wanted === undefined) {
    const filled = sheets.filter(({ grid, isHidden }) => !isHidden && firstOf(grid, 1).length > 0);
    const fitting = filled.length > 1 ? filled.filter(({ grid }) => fits(grid)) : filled;
    chosen = fitting.length > 0 ? fitting : filled;
  }

  const [sheet] = chosen;
  if (!sheet) {
    throw reading.error(
      wanted === undefined
        ? 'it is empty'
        : `it has no sheet ${wanted}; choose among ${list(sheets)}`,
    );
  }
  if (chosen.length > 1) {
    throw reading.error(
      `any of its sheets ${list(chosen)} could be meant; choose with ${setting('sheet', sheet.name)}`,
    );
  }
  reading.note('Format', `workbook, sheet ${sheet.name}`);
  return sheet.grid;
}
