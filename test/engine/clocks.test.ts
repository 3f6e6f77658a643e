// Senders whose clocks are off, and versions of a trade that arrive out of order.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hold, ofType, start, tick, trade, TWO_SHARES } from '../testing/desk.ts';
import { Restartable } from '../testing/restartable.ts';

const NOON = Date.parse('2024-06-03T12:00:00Z');
const at = (second: number) => new Date(NOON + 1000 * second).toISOString();
const desk = { ...TWO_SHARES, positions: hold('x', { A: 100 }) };
const position = (quantity: number, time?: string) => ({
  ...{ type: 'position', book: 'x', symbol: 'A' },
  ...{ quantity, time },
});
const buy = (quantity: number, time?: string, more = {}) =>
  trade('T', 'x', 'A', quantity, { time, ...more });

type Sent = [second: number, event: object];

/** The holding and the rejections, which must be the same for a pipeline that was down all the while. */
function outcomeOf(...sent: Sent[]) {
  const [live, down] = [0, 1].map(
    () => new Restartable(desk, undefined, { wallClockAt: at(-600) }),
  );
  for (const [second, event] of sent) live!.at(at(second)).send(event);
  down!.restart({ at: at(3600), backlog: sent.map(([second, event]) => [at(second), event]) });
  const [outcome, afterOutage] = [live!, down!].map((run) => ({
    held: run.held('x', 'A'),
    rejected: ofType('rejected', run.all).map(({ code }) => code),
  }));
  expect(afterOutage).toEqual(outcome);
  return outcome;
}

describe('on the wall clock', () => {
  test.each<[string, number, ...Sent[]]>([
    ['a slow trade after an undated position', 5100, [0, position(100)], [1, buy(5000, at(-9))]],
    ['a slow trade after a dated one', 5100, [0, position(100, at(0))], [1, buy(5000, at(-9))]],
    ['a trade after a fast position', 5100, [0, position(100, at(9))], [1, buy(5000, at(1))]],
    ['a fast trade before an undated position', 700, [0, buy(700, at(4))], [1, position(700)]],
    ['a fast trade before a dated one', 800, [0, buy(700, at(4))], [1, position(800, at(1))]],
    ['a trade before a slow position', 800, [0, buy(700, at(0))], [1, position(800, at(-9))]],
    ['a trade from a clock 10 s fast', 800, [0, buy(700, at(10))]],
    ['a delayed trade that a position has', 800, [0, position(800, at(0))], [2, buy(700, at(-1))]],
    ['a trade that a delayed position lacks', 800, [1, buy(700, at(1))], [3, position(100, at(0))]],
    [
      'a slow position that is sent again after a later trade',
      807,
      [0, position(100)],
      [1, buy(700, at(-8))],
      [2, position(800, at(-7))],
      [3, buy(7, at(-6), { id: 'U' })],
      [4, position(800, at(-7))],
    ],
    ['a trade from long before a position', 100, [0, position(100)], [1, buy(700, at(-300))]],
    [
      'a slow trade that is then cancelled',
      100,
      [0, position(100)],
      [1, buy(5000, at(-9))],
      [2, buy(5000, at(-9), { version: 2, cancelled: true })],
    ],
    [
      'a slow amendment of a trade that a position has',
      120,
      [0, buy(10, at(-10))],
      [1, position(110)],
      [2, buy(20, at(-8), { version: 2 })],
    ],
    [
      'an undated statement of a book after a fast position',
      5,
      [0, position(300, at(9))],
      [1, { type: 'positions', book: 'x', holdings: { A: 5 } }],
    ],
  ])('%s gives %d', (_, held, ...sent) => {
    expect(outcomeOf(...sent)).toEqual({ held, rejected: [] });
    expect(outcomeOf(...sent, ...sent.filter(([, event]: any) => event.time).map(resent))).toEqual({
      held,
      rejected: [],
    });
  });

  test('a trade that a position may or may not include is rejected, and can be sent again', () => {
    const sent: Sent[] = [
      [0, position(250)],
      [1, buy(5000, at(-9))],
    ];
    expect(outcomeOf(...sent)).toEqual({ held: 250, rejected: ['conflicting-trade'] });
    expect(outcomeOf(...sent, [2, buy(5000)])).toMatchObject({ held: 5250 });
    const next = trade('U', 'x', 'A', 7, { time: at(-7) });
    expect(outcomeOf(...sent, [2, position(5250)], [3, next])).toEqual({
      held: 5257,
      rejected: ['conflicting-trade'],
    });
  });

  test('a position that may or may not include a booked trade is rejected', () => {
    const inFlight = trade('U', 'x', 'A', 300, { time: at(-1) });
    expect(outcomeOf([0, buy(700, at(4))], [1, position(1100, at(1))], [2, inFlight])).toEqual({
      held: 1100,
      rejected: ['conflicting-trade'],
    });
  });

  test.each<[number, ...Sent[]]>([
    [800, [0, position(100)], [1, buy(700)], [2, position(5000, at(-8))]],
    [100, [0, position(100, at(10))], [1, position(900, at(1))]],
    [100, [0, position(100)], [1, { type: 'positions', book: 'x', holdings: {}, time: at(-8) }]],
  ])(
    'a position that only seems older than another is rejected, and leaves %d',
    (held, ...sent) => {
      expect(outcomeOf(...sent)).toEqual({ held, rejected: ['conflicting-trade'] });
      expect(outcomeOf(...sent, [3, position(5)])).toMatchObject({ held: 5 });
    },
  );

  test('an older position is ignored if it is a resend, agrees with the book, or is plainly older', () => {
    const run = new Restartable(desk, undefined, { wallClockAt: at(10) });
    run.send(position(200, at(0)), position(300, at(5)));
    run.restart();
    run.send(position(200, at(0)), position(300, at(4)), position(7, at(-100)));
    expect([run.held('x', 'A'), ofType('rejected', run.all)]).toEqual([300, []]);
  });

  test('a trade from a clock that is a minute fast is rejected', () => {
    expect(outcomeOf([0, buy(700, at(60))])).toEqual({ held: 100, rejected: ['future'] });
  });

  test('a fast clock does not age the prices of other feeds', () => {
    const watched = { ...desk, factors: { A: { staleAfter: '5s' } } };
    const run = new Restartable(watched, undefined, { wallClockAt: at(0) });
    run.send(tick('A', 100, at(0)), tick('B', 50, at(20)), buy(1, at(20)));
    expect(run.risk()).toMatchObject({ time: at(0), quality: { status: 'ok' } });
  });

  test('true statements and trades, from two clocks that are off, always give the true holding', () => {
    const skew = fc.integer({ min: -25, max: 25 });
    // Sizes are distinct powers of two, so no two runs of trades add up alike by chance.
    const kinds = fc.array(fc.constantFrom('trade', 'trade', 'dated', 'undated'), {
      maxLength: 12,
    });
    fc.assert(
      fc.property(skew, skew, kinds, (tradeSkew, statementSkew, kinds) => {
        let truth = 100;
        const sent = kinds.map((kind, i): Sent => {
          const second = 3 * i + 0.25;
          if (kind === 'undated') return [second, position(truth)];
          if (kind === 'dated') return [second, position(truth, at(second + statementSkew + 0.5))];
          truth += 2 ** i;
          return [second, trade(`T${i}`, 'x', 'A', 2 ** i, { time: at(second + tradeSkew) })];
        });
        expect(outcomeOf(...sent)).toEqual({ held: truth, rejected: [] });
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});

const resent = ([second, event]: Sent): Sent => [second + 20, event];

test('on the event clock too, a slow trade goes on top of an undated position', () => {
  const run = start(desk);
  run.send(tick('B', 50, at(0)), position(100), buy(5000, at(-10)));
  expect(run.risk('x').value).toBe(510_000);
});

test('the versions of a trade and a statement between them give one holding in any order', () => {
  const hour = (count: number) => at(3600 * count);
  const versions = [
    buy(10, hour(1), { price: 100 }),
    buy(15, hour(3), { price: 100, version: 2 }),
    buy(40, hour(5), { price: 100, version: 3, book: 'y' }),
    buy(7, hour(7), { price: 100, version: 4 }),
  ];
  const statements = fc.constantFrom(
    position(110, hour(2)),
    position(115, hour(4)),
    position(100, hour(6)),
    position(107, hour(8)),
  );
  const orders = statements.chain((statement) => {
    const events = [...versions, statement];
    return fc.shuffledSubarray([...events, ...events], { minLength: 2 * events.length });
  });
  fc.assert(
    fc.property(orders, (events) => {
      const run = start(desk);
      expect(ofType('rejected', run.send(...events))).toEqual([]);
      expect([run.risk('x').value, run.risk().value, run.risk().pnl]).toEqual([10_700, 10_700, 0]);
    }),
    { seed: 2, numRuns: 100 },
  );
});

test('an undated trade that is resent after ten closes is rejected, and a dated one may reuse its id', () => {
  const run = start(desk);
  run.send(tick('A', 100, at(0)), buy(10));
  for (let day = 1; day <= 16; day++) run.send(tick('A', 100, at(86_400 * day)));
  expect(ofType('rejected', run.send(buy(10)))).toMatchObject([{ code: 'too-old' }]);
  expect(run.risk('x').value).toBe(11_000);
  run.send(buy(10, at(86_400 * 16)));
  expect(run.risk('x').value).toBe(12_000);
});
