import { check } from '@tailrace/basics';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deskFile, parseRecord, SECTIONS } from '../index.ts';
import { flowSchemas, parseInput } from './inputs.ts';

const RUNS = { seed: 7, numRuns: 2000 };

const name = fc.constantFrom('A', 'rates/usd', '__proto__', 'constructor', 'toString', 'é');
const amount = fc.double({ min: 0.01, max: 1e12, noNaN: true });
const time = fc.integer({ min: 2e11, max: 4e12 });

test('a sound event keeps every field, with its time as a number or as ISO 8601', () => {
  const event = fc.oneof(
    fc.record({ type: fc.constant('tick'), symbol: name, price: amount, volume: amount }),
    fc.record({ type: fc.constant('position'), book: name, symbol: name, quantity: amount }),
    fc.record({ type: fc.constant('trade'), id: name, book: name, symbol: name, quantity: amount }),
  );
  fc.assert(
    fc.property(event, time, (fields, ms) => {
      const sent = [ms, new Date(ms).toISOString()].map((each) => ({ ...fields, time: each }));
      const { arrivals } = parseRecord(JSON.stringify(sent), {});
      expect(arrivals).toMatchObject(sent.map(() => ({ event: { ...fields, time: ms } })));
    }),
    RUNS,
  );
});

const KEYS = `id symbol book price quantity time holdings closes date prices kind method moves max
  window confidence volatility currency underlying tenor spread __proto__`.split(/\s+/);
const word = fc.constantFrom('historical', 'bond', 'option', 'rate', '5%', '10y', '2024-01-02');
const { junk, mapping } = fc.letrec<{ junk: unknown; mapping: object }>((tie) => ({
  junk: fc.oneof(
    { maxDepth: 3 },
    word,
    name,
    amount,
    fc.jsonValue({ maxDepth: 1 }),
    tie('mapping'),
  ),
  mapping: fc.dictionary(fc.constantFrom(...KEYS), tie('junk'), { maxKeys: 5 }),
}));

test('whatever its fields hold, an event either arrives or is rejected with a reason', () => {
  const type = fc.constantFrom(
    ...['tick', 'trade', 'position', 'positions', 'history', 'close', 'toString'],
    ...Object.keys(SECTIONS),
  );
  fc.assert(
    fc.property(type, mapping, (kind, fields) => {
      const text = JSON.stringify({ id: 'x', ...fields, type: kind });
      const { arrivals, rejections } = parseRecord(text, {});
      expect(arrivals.length + rejections.length).toBe(1);
      for (const { reason } of rejections) expect(reason).toMatch(/\w+ \w+/);
    }),
    RUNS,
  );
});

test('whatever a desk file holds, it is accepted or each problem has its place', () => {
  const key = fc.constantFrom(...Object.values(SECTIONS), 'close', 'estimates', 'prices', 'days');
  fc.assert(
    fc.property(key, junk, (section, value) => {
      const checked = check(deskFile, { [section]: value });
      for (const { path } of checked.ok ? [] : checked.problems) expect(path[0]).toBe(section);
    }),
    RUNS,
  );
});

test('an event may nest 64 deep, and a deeper one does not take its neighbours with it', () => {
  const tick = (depth: number) =>
    `{"symbol":"A","price":1,"more":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;
  const { arrivals, rejections } = parseRecord(
    `[${[65, 64, 400_000].map(tick).join()}]`,
    {},
    'tick',
  );
  expect(arrivals.map(({ source }) => source.index)).toEqual([1]);
  expect(rejections.map(({ reason }) => reason)).toEqual([
    expect.stringContaining('limit of 64 levels'),
    expect.stringContaining('limit of 64 levels'),
  ]);
});

test('the short cut for usual ticks gives what the schema does', () => {
  const odd = fc.constantFrom(
    undefined,
    null,
    -0,
    1e18,
    7,
    '',
    ' A',
    'é',
    'e\u0301',
    true,
    '2024-03-04',
  );
  const number = fc.oneof(fc.double(), fc.integer(), odd);
  const ticks = fc.record({
    symbol: fc.oneof(fc.string(), odd),
    price: number,
    bid: fc.option(number, { nil: undefined, freq: 2 }),
    ask: fc.option(number, { nil: undefined, freq: 2 }),
    volume: fc.option(number, { nil: undefined, freq: 2 }),
    time: fc.oneof(fc.constantFrom(1_709_553_600_000.5, '2024-03-04T12:00:00+01:00'), number),
  });
  const property = fc.property(ticks, (tick) => {
    const bySchema = flowSchemas.tick.safeParse(tick);
    const parsed = parseInput(tick, 'tick');
    expect(parsed.ok && parsed.value).toStrictEqual(
      bySchema.success && { type: 'tick', ...bySchema.data },
    );
  });
  fc.assert(property, { seed: 8, numRuns: 3000 });
});
