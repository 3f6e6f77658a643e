// A pipeline behind a log may end a frame after any record. These tests end one after every record.
import { join } from 'node:path';
import { feedRecords, openDesk, timeline } from '@tailrace/importers';
import { Pipeline } from '@tailrace/monitor';
import { replayInProcess } from '@tailrace/replay';
import { recordsOf } from '@tailrace/replay/records';
import type { Step } from '@tailrace/sequencer';
import { expect, test } from 'vitest';
import { ROOT } from '../testing/command.ts';
import { hold, ofType, start, tick, trade, TWO_SHARES } from '../testing/desk.ts';
import { folderWith, jsonLines } from '../testing/files.ts';

/** A and B rise by 5% a day together. The book is hedged, and loses 50 if only A has moved. */
const HEDGED = {
  ...TWO_SHARES,
  positions: hold('x', { A: -10, B: 20 }),
  limits: { stop: { figure: 'loss', max: 30 } },
};
const DATES = ['2024-06-03', '2024-06-04', '2024-06-05'];
const closes = (symbol: string, first: number) =>
  DATES.map((date, day) => tick(symbol, first * (1 + 0.05 * (day + 1)), date));
const [A, B] = [closes('A', 100), closes('B', 50)];
const table = (ticks: typeof A) =>
  ['date,symbol,price', ...ticks.map(({ time, symbol, price }) => [time, symbol, price])].join(
    '\n',
  );

const LAYOUTS = {
  'two price files': { 'a.csv': table(A), 'b.csv': table(B) },
  'one file, sorted by symbol': { 'all.csv': table([...A, ...B]) },
  'a feed with a trade between two ticks': {
    'feed.jsonl': jsonLines(
      A.flatMap((a, day) => [a, trade(`t${day}`, 'x', 'A', 0, { time: a.time }), B[day]!]),
    ),
  },
};

function filesOf(layout: Record<string, string>) {
  const folder = folderWith({ 'desk.json': HEDGED, ...layout });
  const desk = openDesk({ file: join(folder, 'desk.json'), warn: () => undefined });
  return { desk, feeds: Object.keys(layout).map((name) => join(folder, name)) };
}

function outputOf(records: Buffer[]) {
  const desk = start(HEDGED);
  return records.flatMap((record) => desk.send(JSON.parse(record.toString())));
}
const totalsIn = (events: any[]) => ofType('var', events).filter(({ book }) => book === 'total');

test.each(Object.entries(LAYOUTS))('a replay of %s sends each close whole', async (_, layout) => {
  const { desk, feeds } = filesOf(layout);
  const records: Buffer[] = [];
  const replay = replayInProcess(new Pipeline(desk), timeline(desk, feeds, {}), undefined, (sent) =>
    Promise.resolve(void records.push(...recordsOf(sent))),
  );
  const inProcess: any[] = [];
  for await (const events of replay) inProcess.push(...events);

  for (const events of [outputOf(records), inProcess.filter(({ frame }) => frame > 1)]) {
    expect(ofType('alert', events)).toEqual([]);
    expect(totalsIn(events).map(({ closeDate }) => closeDate)).toEqual(DATES);
  }
});

test.each(Object.entries(LAYOUTS))('`publish` of %s sends each day whole', (_, layout) => {
  const feed = feedRecords(filesOf(layout).feeds);
  const records = [...feed].flatMap(({ arrivals }) => recordsOf(arrivals));
  expect(records).toHaveLength(DATES.length);
  const events = outputOf(records);
  expect(ofType('alert', events)).toEqual([]);
  for (const { pnl } of totalsIn(events)) expect(pnl).toBeCloseTo(0, 9);
  expect(totalsIn(events).at(-1).gross).toBeCloseTo(2 * 1150, 9);
});

test("each of the demo's closes has the prices of both of its files", () => {
  const sample = join(ROOT, 'dist/sample');
  const desk = openDesk({ file: join(sample, 'desk.yaml'), warn: () => undefined });
  const steps = [...timeline(desk, [], { from: '2008-09-15', to: '2008-09-19' })];
  const filesIn = ({ arrivals }: Step) => new Set(arrivals.map(({ source }) => source.file)).size;
  expect(steps.filter(({ closes }) => !closes).map(filesIn)).toEqual([2, 2, 2, 2, 2]);
});

test('a removal keeps its place among the lines of one time', () => {
  const time = DATES[0];
  const lines = [
    { type: 'limit', id: 'stop', removed: true, time },
    { type: 'measure', id: 'other', method: 'parametric', time },
  ];
  const { desk, feeds } = filesOf({ 'feed.jsonl': jsonLines(lines) });
  const types = [...timeline(desk, feeds, {})].map((step) =>
    step.arrivals.map((a) => a.event.type),
  );
  expect(types).toEqual([['limit'], ['measure'], ['close']]);
});

test('a time with more events than fit in a record takes several, and loses none', () => {
  const ticks = Array.from({ length: 6000 }, (_, i) => tick(`${'S'.repeat(150)}${i}`, 1, DATES[0]));
  const [record, ...others] = feedRecords(filesOf({ 'feed.jsonl': jsonLines(ticks) }).feeds);
  const parts = recordsOf(record!.arrivals).map((part) => JSON.parse(part.toString()));
  expect([others.length, parts.length]).toEqual([0, 2]);
  expect(parts.flat()).toEqual(ticks);
});
