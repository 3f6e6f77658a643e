// The desk that every fault test runs. Its limits sit where the workload keeps crossing them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DAY_MS, utcDate } from '@tailrace/basics';
import { openDesk } from '@tailrace/importers';
import { randomWalks, toCsv } from '../../../testing/history.ts';

export const SYMBOLS = ['A', 'B', 'C', 'D', 'E', 'F'];
/** It has closes in the price file, and no ticks. */
export const UNHELD = 'G';
const HISTORY_DAYS = 80;
export const OPENING_PRICE = 100;
/** The day after the history ends. */
export const FIRST_DAY = Date.UTC(2024, 5, 1);

export interface Holding {
  readonly book: string;
  readonly symbol: string;
  readonly quantity: number;
}

export type FaultDesk = ReturnType<typeof writeDesk>;

/** No event ever names these books. An edit of the positions file moves one row between them. */
export const FILED_BOOKS = ['filed/here', 'filed/there'];

/** The desk closes at midnight and its history ends before `FIRST_DAY`, unless its next `bell` is given. */
export function writeDesk(folder: string, leafCount: number, bell?: number) {
  const leaves = Array.from({ length: leafCount }, (_, i) => `desk${i % 2}/book${i}`);
  const positions = leaves.flatMap((book, i): Holding[] => [
    { book, symbol: SYMBOLS[i % SYMBOLS.length]!, quantity: 100 },
    { book, symbol: SYMBOLS[(i + 1) % SYMBOLS.length]!, quantity: -40 },
  ]);
  positions.push({ book: FILED_BOOKS[0]!, symbol: 'A', quantity: 10 });
  const definition = {
    close: bell && `${new Date(bell).toISOString().slice(11, 16)} UTC`,
    days: 'all',
    prices: 'history.csv',
    positions: 'positions.csv',
    measures: {
      filtered: { method: 'filtered', confidence: '90%', window: 40 },
      parametric: { method: 'parametric' },
      // A slow measure's last result is part of a shard's checkpoint.
      slow: { method: 'historical', confidence: '90%', window: 40, every: '1s' },
    },
    scenarios: { selloff: { moves: { A: '-10%', B: '-5%' } } },
    limits: {
      'firm-loss': { book: 'total', figure: 'loss', max: 40, warn: '50%' },
      'book-loss': { under: 'desk0', figure: 'loss', max: 25, escalateAfter: '2s' },
      'book-net': { under: 'desk1', figure: 'net', max: 6000 },
      'book-var': { under: 'desk1', measure: 'filtered', figure: 'var', max: 120 },
      'slow-var': { under: 'desk0', measure: 'slow', figure: 'var', max: 120 },
    },
  };
  const prices = Object.fromEntries([...SYMBOLS, UNHELD].map((symbol) => [symbol, OPENING_PRICE]));
  const history = randomWalks(prices, HISTORY_DAYS);
  if (bell)
    history.dates = history.dates.map((_, day) => utcDate(bell - (HISTORY_DAYS - day) * DAY_MS));
  // Its latest closes are left for edits of the price file to add.
  const lateCloses = history.closes[UNHELD]!.splice(HISTORY_DAYS / 2);

  const file = join(folder, 'desk.json');
  const writeFiles = (rows: readonly Holding[]) => {
    const lines = rows.map(({ book, symbol, quantity }) => `${book},${symbol},${quantity}\n`);
    writeFileSync(join(folder, 'positions.csv'), `book,symbol,quantity\n${lines.join('')}`);
    writeFileSync(join(folder, 'history.csv'), toCsv(history));
  };
  writeFiles(positions);
  writeFileSync(file, JSON.stringify(definition));
  const open = () => openDesk({ file, warn: () => undefined });
  return { file, leaves, positions, history, lateCloses, writeFiles, open };
}
