// The expected values are those that make-fixtures.py gave to the serializer.
import { expect, test } from 'vitest';
import { reader, readerOf } from '../testing/reading.ts';
import { fixture } from '../testing/registry.ts';

const of = (type: string, fields: object, more = {}) => ({
  format: 'protobuf',
  type,
  fields,
  ...more,
});
const quotes = (price = 'last_px') =>
  of(
    'tick',
    { symbol: 'listing.ticker', price, bid: 'bid', ask: 'ask', time: 'at' },
    { skip: { $schema: 'firm.Beat' } },
  );
const holdings = (quantity: unknown) =>
  of('position', { book: { value: 'x' }, symbol: 'ticker', quantity });
const AT = Date.UTC(2024, 2, 4, 6, 0, 0, 123);

test('reads the first message through references that share an import, fetching each once', async (context) => {
  const read = await reader(context);
  expect(await read(quotes(), fixture('protoQuote'))).toEqual([
    { type: 'tick', symbol: 'A', price: 102, time: AT },
  ]);
  expect(read.mock.requests.filter((path) => path.startsWith('/subjects')).sort()).toEqual([
    '/subjects/firm%2Flisting.proto/versions/1?deleted=true',
    '/subjects/firm%2Funits.proto/versions/1?deleted=true',
  ]);
  expect(await read(quotes(), fixture('protoBeat'))).toEqual([]);
});

test('reads a nested message with 64-bit numbers, in which an unsent side is the first', async (context) => {
  const read = await reader(context);
  const fills = (price: string) =>
    of('trade', {
      id: 'exec_id',
      book: { value: 'x' },
      symbol: 'ticker',
      quantity: { from: 'qty', side: { from: 'side', buy: 'BUY', sell: 'SELL' } },
      price,
      cancelled: 'busted',
      time: { from: 'at_ns', unit: 'ns' },
    });
  expect(await read(fills('px'), fixture('protoBuy'))).toMatchObject([
    { id: '18446744073709551615', quantity: 40, price: 50.05, cancelled: false, time: AT },
  ]);
  expect(await read(fills('cost'), fixture('protoBuy'))).toMatchObject([{ price: -1.05 }]);
});

test('an unsent number is never a 0 unless the desk says so', async (context) => {
  const read = await reader(context);
  expect(await read(quotes(), fixture('protoMid'))).toMatchObject([{ symbol: 'B', price: 50 }]);
  expect(await read(quotes(), fixture('protoZero'))).toEqual([
    expect.stringContaining('last_px (for price): is 0 or was never set'),
  ]);
  expect(await read(holdings('qty'), fixture('protoFlat'))).toEqual([
    expect.stringMatching(/^qty \(for quantity\): is 0 or was never set.*default: 0$/),
  ]);
  expect(await read(holdings({ from: 'qty', default: 0 }), fixture('protoFlat'))).toMatchObject([
    { quantity: 0 },
  ]);
});

test.for(['settle', 'fixing'])(
  'a field that tells 0 from unset, as %s does, is believed',
  async (price, context) => {
    const read = await reader(context);
    expect(await read(quotes(price), fixture('protoZero'))).toMatchObject([{ price: 0 }]);
    expect(await read(quotes(price), fixture('protoQuote'))).toEqual([
      `${price} (for price): is missing, and so is bid or ask`,
    ]);
  },
);

test('an unspecified side and an unsent timestamp are rejected', async (context) => {
  const read = await reader(context);
  const signed = holdings({ from: 'qty', side: { from: 'way', buy: 'LONG', sell: 'SHORT' } });
  expect(await read(signed, fixture('protoNoWay'))).toEqual([
    'qty (for quantity): its side, way, must be one of LONG, SHORT, not "WAY_UNSPECIFIED"',
  ]);
  expect(await read(quotes(), fixture('protoUndated'))).toEqual(['at (for time): has no value']);
});

test('reads a oneof, a map, a date and a proto2 default', async (context) => {
  const read = await reader(context);
  const fields = { book: { value: 'x' }, symbol: 'holding.ticker', quantity: 'holding.qty' };
  const wrapped = of('position', fields, { only: { body: 'holding' } });
  expect(await read(wrapped, fixture('protoInBeat'))).toEqual([]);
  expect(await read(wrapped, fixture('protoInHolding'))).toMatchObject([{ quantity: -5 }]);
  expect(await read(of('close', { date: 'day', prices: 'prices' }), fixture('protoMarks'))).toEqual(
    [{ type: 'close', date: '2024-03-04', prices: [['A', 101.25]] }],
  );
  expect(await read(holdings('qty'), fixture('protoOld'))).toMatchObject([{ quantity: 100 }]);
});

test('wrong indexes and a cut record are rejected', async (context) => {
  const read = await reader(context);
  const quote = fixture('protoQuote');
  for (const indexes of ['0212', '040000', '01']) {
    const record = Buffer.concat([
      quote.subarray(0, 5),
      Buffer.from(indexes, 'hex'),
      quote.subarray(6),
    ]);
    expect(await read(quotes(), record)).toEqual([expect.stringMatching(/indexes name none/)]);
  }
  expect(await read(quotes(), quote.subarray(0, -1))).toEqual([
    expect.stringMatching(/does not fit its schema/),
  ]);
});

// These payloads are worked from Protobuf's encoding guide, in which 150 is 9601.
const proto3 = (text: string) => `syntax = "proto3"; ${text}`;
const CLOSES = of('close', { date: { value: '2024-03-04' }, prices: 'prices' });

test.for([
  ['a map', 'message M { map<int64, int32> prices = 1; }'],
  [
    'a map that is spelt out',
    `message M {
      repeated PricesEntry prices = 1;
      message PricesEntry { option map_entry = true; int64 key = 1; int32 value = 2; }
    }`,
  ],
] as const)('%s keeps its 64-bit keys, and its zeros', async ([, schema], context) => {
  const read = await readerOf(context, 'protobuf', proto3(schema));
  const entries = '0a05 089601 1005' + '0a02 1007' + '0a0b 08ffffffffffffffffff01';
  expect(await read(CLOSES, entries)).toMatchObject([
    {
      prices: [
        ['0', 7],
        ['150', 5],
        ['-1', 0],
      ],
    },
  ]);
});

test('bytes make a name, and never a number', async (context) => {
  const read = await readerOf(
    context,
    'protobuf',
    proto3('message M { bytes b = 1; int32 n = 2; }'),
  );
  expect(await read(of('tick', { symbol: 'b', price: 'n' }), '0a022772 1005')).toMatchObject([
    { symbol: '0x2772' },
  ]);
  expect(await read(of('tick', { symbol: 'n', price: 'b' }), '0a022772 1005')).toEqual([
    'b (for price): must be a number, not "0x2772"',
  ]);
});

test('a schema may use the types that a registry leaves out of its references', async (context) => {
  const schema = `import "google/type/datetime.proto"; import "google/type/dayofweek.proto";
    message M { google.type.DateTime at = 1; google.type.DayOfWeek day = 2; int32 px = 3; }`;
  const read = await readerOf(context, 'protobuf', proto3(schema));
  expect(await read(of('tick', { symbol: 'day', price: 'px' }), '0a020805 1007 189601')).toEqual([
    { type: 'tick', symbol: 'SUNDAY', price: 150 },
  ]);
});
