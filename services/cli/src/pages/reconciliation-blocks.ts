import { basename } from 'node:path';
import type { Inspection } from '@tailrace/importers';
import { cell, grouped, type Block, type PageCell } from '@tailrace/reports';
import { plural } from './format.ts';

type Table = NonNullable<Inspection['reconciliation']>;
type Row = Table['rows'][number];
type Medium = NonNullable<Block['only']>[number];

/** `--json` and `--csv` give every row. */
const ROWS_SHOWN_MAX = { text: 100, html: 2000 };

/** Where rows are left off, those that need a look are kept. */
const STATUSES: readonly Row['status'][] = ['unpriced', 'corrected', 'agrees', 'unchecked'];

const COUNTED: Record<Row['status'], string> = {
  unpriced: 'unpriced',
  corrected: 'corrected',
  agrees: 'in agreement',
  unchecked: 'with nothing to check',
};

/** Each row's own figures beside ours, and then the totals. */
export function reconciliationBlocks({ rows, total }: Table): Block[] {
  const byStatus = STATUSES.map((status) => rows.filter((row) => row.status === status));
  const counts = STATUSES.flatMap((status, i) =>
    byStatus[i]!.length > 0 ? `${byStatus[i]!.length} ${COUNTED[status]}` : [],
  );
  const shownIn = (medium: keyof typeof ROWS_SHOWN_MAX): Block => {
    const more = rows.length - ROWS_SHOWN_MAX[medium];
    const shown = more > 0 ? byStatus.flat().slice(0, ROWS_SHOWN_MAX[medium]) : rows;
    const notes = [
      `Values are in ${total.currency}. Ours are at the last close, so a difference includes the market's move since the statement.`,
      ...(shown.some(({ compared }) => compared === 'notional')
        ? ["A future's figures are its notional, and are not in the total."]
        : []),
      ...(more > 0 ? [`--csv and --json list ${plural(more, 'more row')}.`] : []),
    ];
    return { ...rowTable(shown, medium), notes };
  };
  return [
    { kind: 'heading', text: `Reconciliation: ${counts.join(', ')}` },
    shownIn('text'),
    shownIn('html'),
    rowTable(rows, 'csv'),
    totalsTable(total),
  ];
}

function rowTable(rows: readonly Row[], medium: Medium): Block & { kind: 'table' } {
  const details = medium === 'csv' ? ['Compared', 'File', 'Line', 'Note'] : [];
  return {
    kind: 'table',
    name: 'reconciliation',
    only: [medium],
    answer: 'Status',
    head: [
      'Book',
      'Symbol',
      'Quantity',
      ...grouped('Price', ['Stated', 'Ours']),
      ...grouped('Value', ['Stated', 'Ours', 'Difference']),
      'Status',
      ...details,
    ],
    // A million rows are put into cells only if they are asked for.
    get rows() {
      return rows.map((row): PageCell[] => [
        row.book,
        row.symbol,
        cell.units(row.quantity),
        priceCell(row.statedPrice),
        priceCell(row.price),
        ...valueCells(row.statedValue, row.value),
        row.status === 'unpriced' ? cell.toned(row.status, 'unknown') : row.status,
        ...(medium === 'csv'
          ? [row.compared, row.file ?? '', String(row.line ?? ''), row.note ?? '']
          : []),
      ]);
    },
  };
}

function totalsTable({ statedValue, leftOut, value, statements }: Table['total']): Block {
  const hasValues = statedValue !== 0 || value !== 0;
  return {
    kind: 'table',
    name: 'reconciliation-totals',
    head: ['Total', 'Stated', 'Ours', 'Difference'],
    rows: [
      ...(leftOut === 0
        ? []
        : [
            ['Priced rows', ...valueCells(statedValue - leftOut, value)],
            ['Unpriced rows', ...valueCells(leftOut, null)],
          ]),
      ...(hasValues ? [['All rows that state a value', ...valueCells(statedValue, value)]] : []),
      ...statements.map(({ file, line, total, sumOfRows }) => [
        `${basename(file)}:${line}, against its rows`,
        ...valueCells(total, sumOfRows),
      ]),
    ],
  };
}

function valueCells(stated: number | null, ours: number | null): PageCell[] {
  const difference = stated === null || ours === null ? null : ours - stated;
  return [stated, ours, difference].map(cell.money);
}

function priceCell(price: number | null): PageCell {
  return price === null
    ? cell.money(null)
    : cell.figure(price, String(Number(price.toPrecision(7))));
}
