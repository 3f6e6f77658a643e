// What `publish` is about to change in a running pipeline.
import type { InstrumentUpdate } from '@tailrace/importers';
import { cell, money, type Block, type PageCell, type Page } from '@tailrace/reports';
import type { HoldingChange, Preview } from '@tailrace/runtime';
import type { Differences } from '../publishing/holdings.ts';
import { namesOf, plural, whenText } from './format.ts';
import { longTable } from './long-table.ts';

const ROWS_MAX = 50;

/** `closes` was shown first. It has its own text and CSV files, but `--html` names one file for both. */
export function holdingsPage(differences: Differences, closes?: Page): Page {
  const { instruments, books, otherBooks, time, currency } = differences;
  const changed = differences.holdings.filter(
    ({ before, after, hasNewAttributes }) => before !== after || hasNewAttributes,
  );
  const newBooks = books.filter(({ isNew }) => isNew).map(({ book }) => book);
  const times = [...new Set(books.map(({ asOf }) => whenText(asOf)))].sort();
  const onTop = differences.holdings.filter(({ stated, after }) => stated !== after);
  const notes = [
    books.length > 0 && `The file covers ${plural(books.length, 'book')}, as of ${namesOf(times)}`,
    newBooks.length > 0 && `New books: ${namesOf(newBooks)}`,
    onTop.length > 0 &&
      `Trades, positions and splits since then stay on top of it: ${namesOf(onTop.map(({ book, symbol }) => `${symbol} in ${book}`))}`,
    otherBooks.length > 0 && `Not in the file, and left as they are: ${namesOf(otherBooks)}`,
  ];
  return {
    name: 'differences',
    title: `Differences from the pipeline at ${whenText(time)}, in ${currency}`,
    blocks: [
      ...instrumentsTable(instruments),
      ...longTable(
        {
          name: 'holdings',
          title: 'Holdings',
          head: ['Book', 'Symbol', 'Change', 'Held', 'In the file', 'After', 'Exposure added'],
        },
        changed,
        holdingRow,
        ({ exposure }) => (exposure === null ? Number.MAX_VALUE : Math.abs(exposure)),
        ROWS_MAX,
      ),
      ...summary(differences, { instrument: instruments.length, holding: changed.length }),
      { kind: 'list', title: 'Notes', items: notes.filter((note) => note !== false) },
      ...(closes ? inHtml(closes) : []),
    ],
  };
}

export function closesPage(preview: Preview): Page {
  const price = (value: number | null): PageCell => cell.figure(value, String(value ?? 'none'));
  return {
    name: 'late-closes',
    title: `Closes that differ from the pipeline's at ${whenText(preview.time)}`,
    blocks: [
      ...longTable(
        { name: 'closes', head: ['Symbol', 'Date', 'Recorded', 'In the file'] },
        preview.closes,
        ({ symbol, date, before, after }) => [symbol, date, price(before), price(after)],
        ({ before, after }) => (before ? Math.abs(after / before - 1) : 0),
        ROWS_MAX,
      ),
      ...summary(preview, { close: preview.closes.length }),
    ],
  };
}

function inHtml({ title, blocks }: Page): Block[] {
  const section: Block[] = [{ kind: 'heading', text: title }, ...blocks];
  return section.flatMap((block) =>
    block.only?.includes('html') === false ? [] : { ...block, only: ['html'] },
  );
}

function summary(
  { before, after }: Pick<Preview, 'before' | 'after'>,
  counts: Readonly<Record<string, number>>,
): Block[] {
  const changes = Object.entries(counts).flatMap(([noun, n]) => (n > 0 ? plural(n, noun) : []));
  const text =
    changes.length === 0
      ? 'No differences.'
      : `This changes ${changes.join(' and ')}. The total's value goes from ${money(before.value)} ` +
        `to ${money(after.value)}, and its VaR from ${money(before.var)} to ${money(after.var)}.`;
  const leftOut = `The figures will leave out ${namesOf(after.unpriced)}.`;
  return [
    { kind: 'note', text },
    ...(after.unpriced.length > 0
      ? [{ kind: 'note', tone: 'unknown', text: leftOut } as const]
      : []),
  ];
}

function holdingRow({ book, symbol, before, stated, after, exposure }: HoldingChange): PageCell[] {
  const change =
    before === after ? 'attributes' : before === 0 ? 'new' : after === 0 ? 'closed' : 'quantity';
  return [book, symbol, change, ...[before, stated, after].map(cell.units), cell.money(exposure)];
}

/** A person sees the changed ones first, since those may move what is already held. */
function instrumentsTable(instruments: readonly InstrumentUpdate[]): Block[] {
  const head = ['Instrument', 'Change', 'Terms'];
  const table = { kind: 'table', name: 'instruments', title: 'Instruments', head } as const;
  const rows = instruments
    .toSorted((a, b) => Number(!a.before) - Number(!b.before))
    .map(instrumentRow);
  const rest = rows.length - ROWS_MAX;
  const notes = rest > 0 ? [`and ${rest} more, which --csv and --json list`] : [];
  return [
    { ...table, only: ['text', 'html'], rows: rows.slice(0, ROWS_MAX), notes },
    { ...table, only: ['csv'], rows },
  ];
}

function instrumentRow({ id, before, after }: InstrumentUpdate): PageCell[] {
  const [was, is] = [textsOf(before ?? {}), textsOf(after)];
  const terms = [...new Set([...is.keys(), ...was.keys()])]
    .filter((key) => was.get(key) !== is.get(key))
    .map(
      (key) => `${key} ${before ? `${was.get(key) ?? 'none'} to ` : ''}${is.get(key) ?? 'none'}`,
    );
  return [id, before ? 'changed' : 'new', terms.join(', ')];
}

/** The keys of a mapping among the terms, such as `attributes`, stand beside the others. */
function textsOf(terms: object): Map<string, string> {
  return new Map(
    Object.entries(terms).flatMap(([key, value]: [string, unknown]) =>
      typeof value === 'object' && value
        ? [...textsOf(value)].map(([inner, text]) => [`${key}.${inner}`, text] as const)
        : [[key, String(value)] as const],
    ),
  );
}
