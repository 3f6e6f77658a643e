// One pass over all the rows, to settle what no single row can.
import { check, fields } from '@tailrace/basics';
import { SYMBOLS_MAX, tooMany } from '../bounds.ts';
import { currencyOf } from '../cells/currencies.ts';
import { DecimalSurvey, notANumber } from '../cells/decimal-mark.ts';
import { currencyInTitle } from '../cells/headers.ts';
import { isMissing, type DecimalMark } from '../cells/numbers.ts';
import { TimeSurvey, type Times } from '../cells/times.ts';
import { textAt, UNCALCULATED, type Cell } from '../grid/grid.ts';
import type { FileReading } from '../reading.ts';
import { datedRows, type Layout } from './body.ts';
import type { DepthSurvey } from './depth.ts';
import type { SeriesColumns } from './shape.ts';

/** One symbol, as the file has it. */
export interface Found extends SeriesColumns {
  quotes: number;
  /** A currency code or `%`, if its cells, its header or a column say so. */
  unit?: string;
  /** The first sign or code on its prices, as it is written. */
  sign?: { readonly text: string; readonly line: number };
  /** Its first cell that is neither a number nor a gap. */
  text?: { readonly cell: Cell; readonly line: number; readonly title: string };
}

export interface Survey {
  readonly times: Times;
  readonly mark: DecimalMark;
  readonly found: readonly Found[];
  readonly rowCount: number;
}

export function survey(layout: Layout, reading: FileReading, depth?: DepthSurvey): Survey {
  const { grid, time, shape } = layout;
  const times = new TimeSurvey(reading, time.zone);
  const decimals = new DecimalSurvey();
  // The spread goes last: V8 gives each object that adds keys after a leading spread a class of its own.
  const start = (series: SeriesColumns): Found => ({
    quotes: 0,
    unit: shape.isWide ? undefined : currencyInTitle(series.price[0].title),
    ...series,
  });
  const inColumns = shape.symbol ? [] : shape.series.map(start);
  const bySymbol = new Map<string, Found>();
  const symbolIn = (text: string, line: number): Found => {
    const known = bySymbol.get(text) ?? bySymbol.get(text.normalize());
    if (known) return known;
    if (bySymbol.size === SYMBOLS_MAX)
      throw tooMany('symbols', SYMBOLS_MAX, 'keep only those that the desk needs', {
        file: reading.file,
        line,
      });
    // A slice of a string keeps the whole of it alive, and here that is a chunk of the file.
    const name = validName(structuredClone(text), reading, line);
    bySymbol.set(name, start({ ...shape.series[0]!, name }));
    return bySymbol.get(name)!;
  };

  let rowCount = 0;
  for (const { row, stamp } of datedRows(layout, reading, (row, why) => reading.skip(row, why))) {
    const { cells, line } = row;
    rowCount += 1;
    if (grid.countsFrom1904 && stamp.form === 'spreadsheet day numbers') {
      const cause = `the workbook counts days from 1904, so the plain number ${time.cellIn(row)} could be either of two dates; format ${time.title} as dates`;
      throw reading.error(cause, line);
    }
    times.add(stamp, time.cellIn(row), line);
    for (const found of shape.symbol
      ? [symbolIn(textAt(row, shape.symbol.index), line)]
      : inColumns) {
      depth?.add(row, stamp, found, decimals);
      if (found.adjusted) decimals.add(cells[found.adjusted.index] ?? '', line);
      for (const { index, title } of found.price) {
        const cell = cells[index] ?? '';
        const figure = decimals.add(cell, line);
        if (!figure && !isMissing(cell)) found.text ??= { cell, line, title };
        if (!figure) continue;
        found.quotes += 1;
        const unit = figure.unit || textAt(row, shape.currency?.index);
        if (unit !== '' && unit !== found.sign?.text) addUnit(found, unit, line, reading);
      }
    }
    if (!shape.isWide) decimals.addAside(row, time.index);
  }

  const found = [...inColumns, ...bySymbol.values()];
  return {
    times: times.decide(),
    mark: decimals.decide(reading, grid.separator),
    found: withoutText(found, shape.isWide === true, reading),
    rowCount,
  };
}

/** A move from dollars to euros, or from pence to pounds, is no return. */
function addUnit(found: Found, text: string, line: number, reading: FileReading): void {
  if (isMissing(text)) return;
  found.unit ??= text === '%' ? text : currencyOf(text);
  const first = (found.sign ??= { text, line });
  if ((currencyOf(first.text) ?? first.text) === (currencyOf(text) ?? text)) return;
  const cause = `${found.name ?? 'the price'} is in ${text} here, but in ${first.text} on line ${first.line}; give each currency a symbol of its own`;
  throw reading.error(cause, line);
}

export function validName(text: string, reading: FileReading, line?: number): string {
  const name = check(fields.name, text);
  if (name.ok) return name.value;
  throw reading.error(`the symbol ${name.problems[0]!.message}`, line);
}

/** In a wide file, a column of flags or remarks is no symbol. Text among numbers is a fault. */
function withoutText(all: readonly Found[], isWide: boolean, reading: FileReading): Found[] {
  const hasPrices = all.some(({ quotes }) => quotes > 0);
  const isRemark = ({ text, quotes }: Found): boolean =>
    isWide &&
    hasPrices &&
    quotes === 0 &&
    text !== undefined &&
    !/\d[.,]\d/.test(String(text.cell));
  const remarks = all
    .filter(isRemark)
    .map(({ name, price }) => name || `column ${price[0].index + 1}`);
  if (remarks.length > 0) reading.note('Not used', `${remarks.join(', ')} (text)`);
  for (const { text } of all.filter(isRemark)) {
    if (text?.cell === UNCALCULATED) reading.doubt(notANumber(text.title, text.cell), text.line);
  }

  const kept = all.filter((found) => !isRemark(found));
  const [fault] = kept.flatMap(({ text }) => text ?? []).sort((a, b) => a.line - b.line);
  if (fault) throw reading.error(notANumber(fault.title, fault.cell), fault.line);
  const nameless = kept.find(({ name, quotes }) => name === '' && quotes > 0);
  if (nameless)
    throw reading.error(
      `column ${nameless.price[0].index + 1} holds numbers, but has no name; give it a header, or remove it`,
    );
  return kept.filter(({ name }) => name !== '');
}
