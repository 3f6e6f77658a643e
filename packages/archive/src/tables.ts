// The tables, with the same columns whatever a desk's measures, and how events become their rows.
import { isoTime, type IsoDate } from '@tailrace/basics';
import type {
  ChangeEvent,
  ExportedTable,
  LimitEvent,
  PositionRow,
  ResultEvent,
  ScenarioVarEvent,
  ScoredDay,
  VarEvent,
} from '@tailrace/events';
import type { Stamp } from '@tailrace/limits';
import { worstScenario, type KeptResult } from './thinning.ts';

export type TableName = ExportedTable;

/**
 * The tables, and the archive's own rows, which are stored the same way. `_daily` repeats each
 * book's close, highs and last result of a day, so that a year's history is a few files.
 */
export type StoredTable = TableName | '_daily' | '_frames' | '_snapshots';

export type ColumnType =
  'time' | 'date' | 'integer' | 'number' | 'boolean' | 'text' | 'json' | 'bytes';

export type Columns = Readonly<Record<string, ColumnType>>;

/** A time is in epoch milliseconds, and a date is `YYYY-MM-DD`. */
export type StoredValue = number | string | boolean | Uint8Array | null | undefined;

export interface StoredRow {
  readonly time: number;
  readonly frame: number;
  readonly book?: string;
  readonly [column: string]: StoredValue;
}

const stamp = { time: 'time', frame: 'integer' } as const;
const ofBook = { ...stamp, book: 'text', close_date: 'date' } as const;
const ofResult = {
  quality: 'text',
  replaced_at: 'time',
  alerted: 'boolean',
  version: 'text',
} as const;

const varColumns = {
  ...ofBook,
  currency: 'text',
  measure: 'text',
  var: 'number',
  es: 'number',
  value: 'number',
  pnl: 'number',
  gross: 'number',
  net: 'number',
  ...ofResult,
  event: 'json',
} as const;

export const COLUMNS: Readonly<Record<StoredTable, Columns>> = {
  var: varColumns,
  'scenario-var': {
    ...ofBook,
    currency: 'text',
    worst_scenario: 'text',
    pnl: 'number',
    var: 'number',
    es: 'number',
    ...ofResult,
    event: 'json',
  },
  positions: {
    ...ofBook,
    symbol: 'text',
    quantity: 'number',
    price: 'number',
    price_currency: 'text',
    value: 'number',
    stale: 'boolean',
    reason: 'text',
    attributes: 'json',
  },
  backtest: {
    ...ofBook,
    measure: 'text',
    horizon: 'integer',
    var: 'number',
    pnl: 'number',
    exception: 'boolean',
  },
  alerts: {
    ...stamp,
    book: 'text',
    type: 'text',
    id: 'text',
    incident: 'text',
    limit_id: 'text',
    state: 'text',
    previous: 'text',
    observed: 'number',
    max: 'number',
    author: 'text',
    note: 'text',
    version: 'text',
    event: 'json',
  },
  changes: {
    ...stamp,
    id: 'text',
    real_time: 'time',
    book: 'text',
    kind: 'text',
    subject: 'text',
    status: 'text',
    author: 'text',
    note: 'text',
    decided_by: 'text',
    before: 'json',
    after: 'json',
    event: 'json',
  },
  _daily: varColumns,
  _frames: { ...stamp, bytes: 'bytes' },
  _snapshots: { ...stamp, bytes: 'bytes' },
};

/** The order of a file's rows. A sort must be stable: it keeps the order within a frame. */
export function orderOf(series: StoredTable): (a: StoredRow, b: StoredRow) => number {
  return isSortedByBook(series) ? byBookAndFrame : byFrame;
}

export function isSortedByBook(series: StoredTable): boolean {
  return 'close_date' in COLUMNS[series];
}

function byFrame(a: StoredRow, b: StoredRow): number {
  return a.frame - b.frame;
}

function byBookAndFrame(a: StoredRow, b: StoredRow): number {
  return a.book === b.book ? a.frame - b.frame : a.book! < b.book! ? -1 : 1;
}

export interface CloseStamp extends Stamp {
  readonly closeDate: IsoDate;
}

export interface StoredClose extends CloseStamp {
  readonly positions: readonly PositionRow[];
}

/** A day of a backtest, with the frame that scored it. */
export type BacktestRow = Stamp & ScoredDay;

/** A frame or a snapshot. The archive does not look inside. */
export interface StoredBytes extends Stamp {
  readonly bytes: Uint8Array;
}

/** What can be added to the tables. */
export interface TableRecords {
  readonly results?: readonly KeptResult[];
  readonly alerts?: readonly LimitEvent[];
  readonly changes?: readonly ChangeEvent[];
  readonly closes?: readonly StoredClose[];
  readonly backtest?: readonly BacktestRow[];
}

/** In the order of a file. */
export function rowsOf(table: TableName, records: TableRecords): StoredRow[] {
  return unsortedRows(table, records).sort(orderOf(table));
}

function unsortedRows(table: TableName, records: TableRecords): StoredRow[] {
  const { results = [], alerts = [], changes = [], closes = [], backtest = [] } = records;
  switch (table) {
    case 'var':
    case 'scenario-var':
      return results.filter(({ event }) => event.type === table).map(resultRow);
    case 'positions':
      return closes.flatMap((close) => close.positions.map((each) => positionRow(close, each)));
    case 'backtest':
      return backtest.map(({ date, ...day }) => ({ ...day, close_date: date }));
    case 'alerts':
      return alerts.map(alertRow);
    case 'changes':
      return changes.map(changeRow);
  }
}

function eventRow(event: ResultEvent | LimitEvent | ChangeEvent): StoredRow {
  return { time: Date.parse(event.time), frame: event.frame, event: JSON.stringify(event) };
}

function resultRow({ event, replacedAt, alerted }: KeptResult): StoredRow {
  return {
    ...eventRow(event),
    book: event.book,
    close_date: event.closeDate,
    currency: event.currency,
    quality: event.quality.status,
    replaced_at: replacedAt,
    alerted,
    version: event.version,
    ...(event.type === 'var' ? varCells(event) : scenarioCells(event)),
  };
}

function varCells({
  headline,
  measures,
  value,
  pnl,
  gross,
  net,
}: VarEvent): Record<string, StoredValue> {
  const figures = measures[headline];
  return { measure: headline, var: figures?.var, es: figures?.es, value, pnl, gross, net };
}

function scenarioCells(event: ScenarioVarEvent): Record<string, StoredValue> {
  const id = worstScenario(event)?.[0];
  const figures = id === undefined ? undefined : event.scenarios[id];
  return { worst_scenario: id, pnl: figures?.pnl, var: figures?.var, es: figures?.es };
}

function positionRow({ time, frame, closeDate }: StoredClose, position: PositionRow): StoredRow {
  const { priceCurrency, attributes, ...rest } = position;
  return {
    ...rest,
    time,
    frame,
    close_date: closeDate,
    price_currency: priceCurrency,
    attributes: JSON.stringify(attributes),
  };
}

function alertRow(event: LimitEvent): StoredRow {
  const { book, type, id, limit } = event;
  return {
    ...eventRow(event),
    book,
    type,
    id,
    limit_id: limit,
    version: event.version,
    ...(type !== 'limit-change' && { incident: event.incident, state: event.state }),
    ...(type === 'alert' && { previous: event.previous }),
    ...(type === 'alert' || type === 'escalation'
      ? { observed: event.observed, max: event.max }
      : { author: event.by, note: event.note }),
  };
}

function changeRow(event: ChangeEvent): StoredRow {
  const { id, realTime, kind, subject, status, by, note, decidedBy, before, after } = event;
  const book = (after ?? before)?.book;
  return {
    ...eventRow(event),
    id,
    real_time: realTime === undefined ? null : Date.parse(realTime),
    book: typeof book === 'string' ? book : undefined,
    kind,
    subject,
    status,
    author: by,
    note,
    decided_by: decidedBy,
    before: before && JSON.stringify(before),
    after: after && JSON.stringify(after),
  };
}

/** The event as it was published. */
export function eventIn(row: StoredRow): unknown {
  return JSON.parse(row.event as string);
}

export function resultIn(row: StoredRow): KeptResult {
  return {
    event: eventIn(row) as ResultEvent,
    replacedAt: row.replaced_at as number | null,
    alerted: row.alerted === true,
  };
}

export function positionIn(row: StoredRow): PositionRow {
  const { book, symbol, quantity, price, price_currency, value, stale, reason, frame } = row;
  return {
    book,
    symbol,
    quantity,
    price,
    ...(price_currency !== null && { priceCurrency: price_currency }),
    value,
    attributes: JSON.parse(row.attributes as string) as unknown,
    ...(stale !== null && { stale }),
    ...(reason !== null && { reason }),
    frame,
    time: isoTime(row.time),
  } as PositionRow;
}
