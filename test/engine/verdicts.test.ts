import { whatIf } from '@tailrace/analysis';
import { Evaluation } from '@tailrace/evaluation';
import { RiskEngine } from '@tailrace/sdk';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeCure, describeLargestFit, offeredSize } from '../../packages/reports/src/index.ts';
import { hold, ofType, start, tick, trade, TWO_SHARES } from '../testing/desk.ts';
import { folderWith } from '../testing/files.ts';
import { randomWalks, toCsv } from '../testing/history.ts';
import { expectNear, Z } from '../testing/numbers.ts';

const buy = (book: string, symbol: string, quantity: number, more = {}) => ({
  book,
  symbol,
  quantity,
  ...more,
});
const ask = (engine: any, ...trades: object[]) => engine.whatIf({ trades });

/** `fx/carry` holds 10,000 of A, and `fx/other` holds 5,000 of B. */
const twoShares = (limits: object, more = {}): any =>
  new RiskEngine({
    ...TWO_SHARES,
    positions: [...hold('fx/carry', { A: 100 }), ...hold('fx/other', { B: 100 })],
    limits,
    ...more,
  } as any);
const gross = (max: number, book = 'fx/carry') => ({ book, figure: 'gross', max });

const walks = randomWalks({ A: 100, B: 50, EURUSD: 1.1, USDJPY: 110, R: 4, BAA: 2, VIX: 20 });
const put = (expiry: string) => ({
  kind: 'option',
  right: 'put',
  underlying: 'A',
  strike: 98,
  expiry,
  impliedVolatility: 'VIX',
});
const macroDesk = (more = {}): any =>
  new RiskEngine({
    prices: `${folderWith({ 'p.csv': toCsv(walks) })}/p.csv`,
    factors: {
      EURUSD: { kind: 'fx' },
      USDJPY: { kind: 'fx' },
      R: { kind: 'rate', curve: 'USD', tenor: '5y' },
      BAA: { kind: 'spread' },
      VIX: { kind: 'volatility' },
    },
    instruments: {
      EUR: { kind: 'cash', currency: 'EUR' },
      JPY: { kind: 'cash', currency: 'JPY' },
      NOTE: { kind: 'bond', maturity: '5y', coupon: '4%', spread: 'BAA' },
      CALL: { ...put('2024-07-19'), right: 'call', impliedVolatility: '20%' },
      OLD: put('2020-01-17'),
      PUT: put('2024-07-19'),
    },
    measures: { past: { method: 'historical' }, normal: { method: 'parametric' } },
    positions: hold('d/x', { A: 100 }),
    ...more,
  } as any);

describe('a ticket is refused', () => {
  test('in a book that does not exist, unless the book is said to be new', () => {
    const engine = twoShares({ cap: gross(15_000) });
    expect(ask(engine, buy('fx/carry', 'A', 100)).verdict).toBe('fail');
    for (const slip of ['fx/cary', 'FX/Carry', 'carry'])
      expect(() => ask(engine, buy(slip, 'A', 100))).toThrow('did you mean fx/carry?');
    const opening = buy('fx/new', 'A', 100, { newBook: true });
    expect(ask(engine, opening)).toMatchObject({
      verdict: 'pass',
      reason: 'no limit covers these books',
    });
    expect(() => ask(engine, opening, buy('fx/cary', 'A', 1))).toThrow('no book called fx/cary');
  });

  test.each([
    ['R', /R cannot be traded: it is an interest rate.*did you mean NOTE\?/],
    ['BAA', /it is a spread.*did you mean NOTE\?/],
    ['VIX', /it is a volatility.*did you mean PUT\?/],
    ['USDJPY', /it is an exchange rate.*did you mean JPY\?/],
    ['EURUSD', /it is an exchange rate.*did you mean EUR\?/],
    ['OLD', /it expired on 2020-01-17 \(did you mean PUT\?/],
    ['NOTES', /did you mean NOTE\?/],
  ])('in %s, as a trade or as a hedge', (symbol, message) => {
    const engine = macroDesk();
    expect(() => ask(engine, buy('d/x', symbol, 100))).toThrow(message);
    expect(() => engine.whatIf({ trades: [buy('d/x', 'A', 1)], hedges: [symbol] })).toThrow(
      message,
    );
  });

  test("in a parent that holds nothing itself, where it would escape its children's limits", () => {
    const engine = twoShares({ each: { under: 'fx', figure: 'gross', max: 15_000 } });
    const large = buy('fx', 'A', 1e6);
    expect(() => ask(engine, large)).toThrow('did you mean fx/carry');
    expect(ask(engine, { ...large, newBook: true }).verdict).toBe('pass');
    // As a hedge is entered.
    expect(ask(engine, buy('fx/carry', 'A', 1), buy('fx', 'A', -1)).verdict).toBe('pass');
    // As a cure is entered.
    const breached = twoShares({ all: gross(14_000, 'fx'), own: gross(15_000) });
    expect(ask(breached, buy('fx', 'A', -50)).verdict).toBe('pass');
    expect(ask(twoShares({ all: gross(20_000, 'fx') }), large).verdict).toBe('fail');
  });

  test.each(['UST10Y', 'DGS10', 'US3M', 'SOFR', '^TNX'])(
    'in %s, unless it is declared a share',
    (symbol) => {
      const prices = `${folderWith({ 'p.csv': toCsv(randomWalks({ A: 100, [symbol]: 4 })) })}/p.csv`;
      const engine = (instruments: object) => macroDesk({ prices, factors: {}, instruments });
      const ticket = buy('d/x', symbol, 10_000);
      expect(() => ask(engine({}), ticket)).toThrow('its name is that of an interest rate');
      expect(ask(engine({ [symbol]: { kind: 'equity' } }), ticket).verdict).toBe('pass');
    },
  );

  test('at a price of 0, which would show as a profit and hide a loss', () => {
    const free = buy('fx/carry', 'A', 10, { price: 0 });
    expect(() => ask(twoShares({}), free)).toThrow('A cannot trade at 0');
  });

  test.each([0, -0, '', ' ', null, undefined])('with a quantity of %j', (quantity) => {
    expect(() => ask(twoShares({}), buy('fx/carry', 'A', quantity as any))).toThrow(/quantity/);
  });
});

describe('a holding in a currency pair', () => {
  const limits = { cap: { book: 'd/x', max: 1e9 } };

  test('a pair quoted in another currency is left out, and its limits say so', () => {
    const symbol = 'USDJPY';
    const fromFile = macroDesk({ limits, positions: hold('d/x', { A: 100, [symbol]: 1e6 }) });
    const booked = macroDesk({ limits });
    booked.send(trade('1', 'd/x', symbol, 1e6));
    for (const engine of [fromFile, booked]) {
      expect(engine.risk().quality).toMatchObject({ status: 'unknown', unpriced: [symbol] });
      expectNear(engine.risk().value, 100 * (walks.closes.A!.at(-1) as number));
      expect(engine.limits()).toMatchObject([{ state: 'unknown' }]);
    }
  });

  test('a symbol that spells a pair is left out even when no factor is declared', () => {
    const engine = macroDesk({ factors: {}, instruments: {}, positions: hold('x', { USDJPY: 1 }) });
    expect(engine.risk().quality.reasons[0]).toMatch(/exchange rate in JPY, not a price in USD/);
  });

  test("a pair quoted in the desk's currency is an amount of its base, and can be added to", () => {
    const [pair, cash] = ['EURUSD', 'EUR'].map((symbol) =>
      ask(macroDesk({ positions: hold('x', { [symbol]: 1000 }) }), buy('x', symbol, 500)),
    );
    expectNear(pair.books[0].after.value, 1500 * (walks.closes.EURUSD!.at(-1) as number));
    expectNear(pair.books[0].after.measures.past.var, cash.books[0].after.measures.past.var);
  });
});

describe('the verdict is unknown', () => {
  const limits = { cap: gross(15_000), other: gross(15_000, 'fx/other') };
  const time = (second: number) => `2024-06-03T12:00:0${second}Z`;

  test('while a wild print is held back, for the trades that leave it in their book', () => {
    const engine = twoShares(limits);
    engine.send([tick('A', 100, time(0)), tick('A', 200, time(1))]);
    expect(ask(engine, buy('fx/carry', 'A', 40))).toMatchObject({
      verdict: 'unknown',
      reason: expect.stringContaining('wild print that would revalue A'),
      largestFit: { scale: 0 },
    });
    expect(ask(engine, buy('fx/other', 'A', 40)).verdict).toBe('unknown');
    expect(ask(engine, buy('fx/other', 'B', 40)).verdict).toBe('pass');
    expect(ask(engine, buy('fx/carry', 'A', -100)).verdict).toBe('pass');
    engine.send(tick('A', 101, time(2)));
    expect(ask(engine, buy('fx/carry', 'A', 40)).verdict).toBe('pass');
  });

  const verdicts = (health: Parameters<typeof whatIf>[3], more = {}) => {
    const positions = [
      ...hold('fx/carry', { A: 100 }),
      ...hold('fx/other', { B: 100 }),
      ...hold('free', { B: 1 }),
    ];
    const run = start({ ...TWO_SHARES, positions, limits, ...more });
    run.send(...[0, 1, 2, 3].map((second) => tick('A', 100, time(second))));
    const trades = [
      buy('fx/carry', 'A', 1),
      buy('fx/carry', 'A', 100),
      buy('fx/other', 'B', 1),
      buy('free', 'B', 1),
    ];
    return trades.map((each) => {
      const answer: any = whatIf(
        new Evaluation(run.pipeline.state),
        { trades: [each] },
        [],
        health,
      );
      return answer.value.verdict;
    });
  };

  test('while the feed that prices the book is silent, unless the pause is allowed', () => {
    expect(verdicts({ isFeedSilent: true })).toEqual(['unknown', 'fail', 'pass', 'pass']);
    expect(verdicts({ isFeedSilent: true }, { staleAfter: '1h' })).toEqual([
      'pass',
      'fail',
      'pass',
      'pass',
    ]);
  });

  test('while input is unread', () => {
    expect(verdicts({ whyUnread: 'Ingest is not running' })).toEqual([
      'unknown',
      'fail',
      'unknown',
      'unknown',
    ]);
  });
});

describe('the verdict', () => {
  test("counts parents' limits, rules, and a limit that waits for the new book", () => {
    const verdicts = (limit: object) =>
      [60, 80].map(
        (size) => ask(twoShares({ limit }), buy('fx/new', 'A', size, { newBook: true })).verdict,
      );
    expect(verdicts(gross(22_000, 'fx'))).toEqual(['pass', 'fail']);
    expect(verdicts({ under: 'fx', figure: 'gross', max: 7000 })).toEqual(['pass', 'fail']);
    expect(verdicts(gross(7000, 'fx/new'))).toEqual(['pass', 'fail']);
    expect(() => ask(twoShares({ cap: gross(7000, 'fx/new') }), buy('fx/new', 'A', 1))).toThrow(
      'a limit names it',
    );
  });

  test('is unknown while a limit leaves a position out, unless the trade fails anyway', () => {
    const engine = twoShares({ cap: gross(15_000) });
    engine.send(trade('1', 'fx/carry', 'UNPRICED', 5));
    expect(ask(engine, buy('fx/carry', 'A', 10))).toMatchObject({
      verdict: 'unknown',
      pass: false,
      reason:
        'cap on fx/carry cannot be judged: the figure leaves out UNPRICED; nothing says what kind of instrument ' +
        'UNPRICED may be, so the size is unknown; define the instrument, or send its history if it is a share',
      limits: [{ verdict: 'unknown', pass: false }],
      largestFit: { scale: 0, limit: 'cap', within: false },
      hedges: [{ quantity: null }],
    });
    expect(ask(engine, buy('fx/carry', 'A', 60)).verdict).toBe('fail');
    expect(ask(engine, buy('fx/other', 'A', 10)).verdict).toBe('pass');
  });

  test('is unknown on a stale price, however large a trade dilutes it', () => {
    const engine = twoShares({ cap: gross(1e9, 'fx') }, { staleAfter: '1m' });
    engine.send([tick('A', 100, '2024-03-04T10:00:00Z'), tick('B', 50, '2024-03-04T10:00:00Z')]);
    expect(ask(engine, buy('fx/carry', 'A', 1)).verdict).toBe('pass');
    engine.send(tick('A', 100, '2024-03-04T10:05:00Z'));
    for (const size of [1, 1e6]) {
      expect(ask(engine, buy('fx/carry', 'A', size))).toMatchObject({
        verdict: 'unknown',
        reason: expect.stringContaining('stale prices value B'),
      });
    }
    expect(ask(engine, buy('fx/other', 'B', -100)).verdict).toBe('pass');
  });

  test('passes a trade that reduces a breach, and says that the breach stays', () => {
    const engine = twoShares({ cap: gross(5000) });
    expect(ask(engine, buy('fx/carry', 'A', -10))).toMatchObject({
      verdict: 'pass',
      reason: 'cap on fx/carry stays in breach, but gets no worse',
    });
    expect(ask(engine, buy('fx/carry', 'A', -201)).verdict).toBe('fail');
    engine.send(trade('1', 'fx/carry', 'UNPRICED', 5));
    expect(ask(engine, buy('fx/carry', 'A', -10)).verdict).toBe('unknown');
  });

  test('fails a trade that adds to a breach that has not cleared', () => {
    const engine = twoShares({ cap: gross(10_300) });
    const adding = buy('fx/carry', 'A', 1);
    expect(ask(engine, adding).verdict).toBe('pass');
    engine.send(trade('1', 'fx/carry', 'A', 10));
    engine.send(trade('2', 'fx/carry', 'A', -10));
    expect(ask(engine, adding)).toMatchObject({
      verdict: 'fail',
      limits: [{ before: { observed: 10_000, state: 'breach' }, after: { state: 'breach' } }],
      largestFit: { scale: 0 },
    });
    expect(ask(engine, buy('fx/carry', 'A', -1)).verdict).toBe('pass');
  });
});

describe('a size that is offered', () => {
  test.each([1e-9, 7, 50, 1e12])('is the round number on the edge, for a ticket of %d', (size) => {
    const engine = twoShares({ cap: gross(15_000) });
    expect(ask(engine, buy('fx/carry', 'A', size)).largestFit.quantities).toEqual([50]);
    expect(ask(engine, buy('fx/carry', 'A', -size)).largestFit.quantities).toEqual([-250]);
  });

  test('as a hedge stops where a limit does', () => {
    // Against 101 of A the best hedge is -50.5 of B, but the gross has room for only 20.
    const [hedge] = twoShares({ cap: gross(11_100) }).whatIf({
      trades: [buy('fx/carry', 'A', 1)],
      hedges: ['B'],
    }).hedges;
    expect(hedge).toMatchObject({ quantity: -20, reason: 'its size is set by cap' });
    expectNear(hedge.var, Z[99] * Math.sqrt(101 ** 2 - 101 * 20 + 20 ** 2));
  });

  test("as a cure is withheld if it would break a parent's limit", () => {
    const cureWith = (firm: object) => {
      const positions = [...hold('x', { A: 100 }), ...hold('y', { A: -100 })];
      const { all } = start({ ...TWO_SHARES, positions, limits: { cap: gross(8000, 'x'), firm } });
      return ofType('alert', all)[0].explanation;
    };
    // The breach clears at 95% of 8,000.
    expect(cureWith(gross(5000, 'total')).cure.quantity).toBe(-24);
    expect(cureWith(gross(1000, 'total'))).toMatchObject({
      cure: null,
      reason: expect.stringContaining('firm on total has no room for it'),
    });
  });

  test('passes when it is entered, as JSON gives it and as a person reads it', () => {
    const units = { A: 1, B: 1, PUT: 3, JPY: 12_345, NOTE: 567 };
    const lot = fc
      .tuple(
        fc.constantFrom('d/x', 'd/y'),
        fc.constantFrom(...Object.entries(units)),
        fc.integer({ min: -30_000, max: 30_000 }).filter((cents) => cents !== 0),
      )
      .map(([book, [symbol, unit], cents]) => buy(book, symbol, (unit * cents) / 100));
    const lots = fc.array(lot, { minLength: 1, maxLength: 3 });
    const limit = fc
      .tuple(
        fc.constantFrom({ book: 'd/x' }, { book: 'total' }, { under: 'd' }),
        fc.constantFrom<any>(
          { measure: 'past', max: 500 },
          { measure: 'normal', figure: 'es', max: 500 },
          { figure: 'gross', max: 30_000 },
          { figure: 'net', max: 15_000 },
        ),
        fc.integer({ min: 300, max: 2000 }),
      )
      .map(([where, what, share]) => ({ ...where, ...what, max: (what.max * share) / 1000 }));
    const entered = { largest: 0, hedge: 0, cure: 0 };

    fc.assert(
      fc.property(lots, lots, limit, limit, (held, trades, first, second) => {
        const engine = macroDesk({
          positions: [...hold('d/x', { A: 10 }), ...hold('d/y', { B: 10 }), ...held],
        });
        const alerts = engine.send([
          { type: 'limit', id: 'first', ...first },
          { type: 'limit', id: 'second', ...second },
        ]);
        const passes = (kind: keyof typeof entered, ticket: object[]) => {
          entered[kind] += 1;
          const answer = engine.whatIf({ trades: ticket, hedges: [] });
          expect(answer.verdict, `${kind}: ${answer.reason}`).toBe('pass');
          return answer;
        };

        const answer = JSON.parse(JSON.stringify(engine.whatIf({ trades, hedges: ['A', 'PUT'] })));
        const { largestFit, hedges } = answer;
        if (answer.pass && largestFit) expect(largestFit.scale).toBeGreaterThan(0);
        if (largestFit?.scale > 0) {
          const [, multiple, sizes] = /is (\S+) times this \((.*)\)/.exec(
            describeLargestFit(answer, trades),
          )!;
          expect(sizes!.split(', ').map(parseFloat)).toEqual(largestFit.quantities);
          const times = (scale: number) => trades.map(({ quantity }) => scale * quantity);
          const shown = Number(multiple!.replaceAll(',', ''));
          for (const quantities of [largestFit.quantities, times(largestFit.scale), times(shown)])
            passes(
              'largest',
              trades.map((each, i) => ({ ...each, quantity: quantities[i] })),
            );
        }
        for (const { book, symbol, quantity } of hedges.filter((each: any) => each.quantity))
          passes('hedge', [...trades, buy(book, symbol, Number(offeredSize(quantity)))]);

        for (const { limit: id, book, explanation } of ofType('alert', alerts)) {
          if (!explanation?.cure) continue;
          const [side, size, symbol] = describeCure(explanation.cure).split(' ');
          const quantity = (side === 'sell' ? -1 : 1) * Number(size);
          const { limits } = passes('cure', [buy(book, symbol!, quantity)]);
          const cured = limits.find((line: any) => line.limit === id && line.book === book);
          expect(cured.after.state).toBe('ok');
        }
      }),
      { seed: 16, numRuns: 40 },
    );
    for (const count of Object.values(entered)) expect(count).toBeGreaterThan(10);
  });
});
