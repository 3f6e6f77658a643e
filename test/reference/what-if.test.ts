import { expect, test } from 'vitest';
import { hold, tick, trade } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';
import { differences } from './differences.ts';
import { proposalOf } from './questions.ts';
import { engineFor, randomDesk, seeds, send } from './random-desk.ts';

/** Asks the what-if, books its trades, and lists where the answer differs from the booked figures. */
function againstBooking(engine: any, trades: any[], time: string): string[] {
  const { books } = engine.whatIf({ trades: proposalOf({ time, events: trades }), hedges: [] });
  expect(books.length).toBeGreaterThan(1);
  send(engine, trades);
  return books.flatMap(({ book, after }: any) => {
    const { value, measures, quality } = engine.risk(book);
    const booked = { value, measures, quality, scenarios: engine.scenarios(book).scenarios };
    return differences(withoutStamps(after), withoutStamps(booked), 1e-9, 1, `${time} ${book}`);
  });
}

/** A slow measure's result says which frame it ran in, and a what-if's ran in none. */
const withoutStamps = (figures: object) =>
  JSON.parse(
    JSON.stringify(figures, (key, x) => (key === 'frame' || key === 'time' ? undefined : x)),
  );

test.each(seeds('1'))('every what-if equals booking its trades: seed %i', (seed) => {
  const { desk, prices, steps } = randomDesk(seed, { beyondReference: true });
  // Without limits the what-if does not search for the largest size, which is most of its cost.
  const engine = engineFor({ desk: { ...desk, limits: {} }, prices });
  const found: string[] = [];
  for (const { time, events } of steps.slice(0, 5)) {
    const trades = events.filter(({ type }) => type === 'trade');
    const others = events.filter(({ type }) => type !== 'trade');
    // A what-if is valued at the time of the last event, so a tick first brings the clock to the trades.
    send(engine, others.length > 0 ? others : [tick('UNHELD', 1, time)]);
    if (trades.length > 0) found.push(...againstBooking(engine, trades, time));
  }
  expect(found.join('\n')).toBe('');
});

test('a what-if in a foreign future has currency risk only on the move since each trade', () => {
  const put = { kind: 'option', right: 'put', underlying: 'FUTURE', strike: 78 };
  const desk = {
    factors: { EURUSD: { kind: 'fx' } },
    instruments: {
      FUTURE: { kind: 'future', currency: 'EUR', multiplier: 10 },
      PUT: { ...put, expiry: '2024-09-20', impliedVolatility: '30%', rate: '3%' },
    },
    positions: hold('oil', { FUTURE: 100, PUT: 10 }),
    measures: { deltaGamma: { method: 'delta-gamma' } },
    scenarios: { euro: { moves: { EURUSD: '-5%' }, volatility: { EURUSD: 'x2' } } },
  };
  const engine = engineFor({ desk, prices: randomWalks({ FUTURE: 80, EURUSD: 1.1 }, 120) });
  const time = '2024-06-03T12:00:00Z';
  send(engine, [tick('FUTURE', 76, time)]);
  expect(againstBooking(engine, [trade('t', 'oil', 'FUTURE', 900, { time })], time)).toEqual([]);
});
