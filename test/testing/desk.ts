import { join } from 'node:path';
import { outputEvent, parseRecord } from '@tailrace/events';
import { openDesk } from '@tailrace/importers';
import { Pipeline } from '@tailrace/monitor';
import { stepsOf } from '@tailrace/sequencer';
import { folderWith } from './files.ts';
import { toCsv, type Prices } from './history.ts';

export const NOW = Date.UTC(2026, 0, 1);

export function deskOf(desk: object, prices?: Prices) {
  const folder = folderWith({
    'desk.json': { ...desk, ...(prices && { prices: 'prices.csv' }) },
    'prices.csv': prices ? toCsv(prices) : '',
  });
  return openDesk({ file: join(folder, 'desk.json'), warn: () => undefined });
}

/** A pipeline in this process. Every event that comes out is checked against its schema. */
export function start(desk: object, prices?: Prices) {
  const opened = deskOf(desk, prices);
  const pipeline = new Pipeline(opened);
  const all: any[] = [];
  const keep = (events: unknown[]): any[] => {
    for (const event of events) outputEvent.parse(event);
    all.push(...events);
    return events;
  };
  keep(pipeline.flush());

  const last = (type: string, book: string) =>
    all.findLast((e) => e.type === type && e.book === book);
  return {
    pipeline,
    all,
    /** Sends each argument as one record, and returns what came out. */
    send: (...records: unknown[]) =>
      keep([
        ...records
          .flatMap((record) => stepsOf(parseRecord(JSON.stringify(record), {}), opened.calendar))
          .flatMap((step) => pipeline.take(step, NOW)),
        ...pipeline.flush(),
      ]),
    risk: (book = 'total') => last('var', book),
    scenario: (id: string, book = 'total') => last('scenario-var', book).scenarios[id],
  };
}

export const hold = (book: string, holdings: Record<string, number>) =>
  Object.entries(holdings).map(([symbol, quantity]) => ({ book, symbol, quantity }));

export const tick = (symbol: string, price: number, time?: string) => ({
  type: 'tick',
  symbol,
  price,
  time,
});

export const trade = (id: string, book: string, symbol: string, quantity: number, more = {}) => ({
  type: 'trade',
  id,
  book,
  symbol,
  quantity,
  ...more,
});

export const ofType = (type: string, events: any[]) =>
  events.filter((event) => event.type === type);
export const booksIn = (type: string, events: any[]) =>
  ofType(type, events)
    .map((e) => e.book)
    .sort();

/** Zangari's two shares: 1% and 2% a day, correlated at 0.5. */
export const TWO_SHARES = {
  estimates: {
    prices: { A: 100, B: 50 },
    volatility: { A: '1%', B: '2%' },
    correlation: [['A', 'B', 0.5]],
  },
  measures: { normal: { method: 'parametric' } },
};
