// What happens to an instrument's own price when it is refused, or when what it rests on is restated.
import { describe, expect, test } from 'vitest';
import { close, CORP, CREDIT_DESK, creditPrices, monday } from '../testing/credit-desk.ts';
import { hold, ofType, start, tick, trade } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';

const limits = { loss: { figure: 'loss', max: 5e6 } };
const credit = (more = {}, own: Record<string, number[]> = { CORP: [99.5] }) =>
  start({ ...CREDIT_DESK, limits, ...more }, creditPrices(own));
const statesIn = (events: any[]) => ofType('alert', events).map(({ state }) => state);
const tuesday = (time: string) => `2024-06-04T${time}:00Z`;

describe("the factors' moves since an instrument's last price", () => {
  test('outlast an edit of its terms', () => {
    const run = credit();
    run.send(tick('CORP', 99.5, monday('14:00')), tick('BAA', 2.4, monday('15:00')));
    const { pnl } = run.risk();
    expect(pnl).toBeLessThan(-500_000);
    run.send({ type: 'instrument', id: 'CORP', ...CORP, dayCount: '30/360' });
    // Only the interest that has accrued since Friday differs.
    expect(Math.abs(run.risk().pnl - pnl)).toBeLessThan(3000);
  });

  test("are not made twice when a factor's close comes later, as history", () => {
    const [inClose, asHistory, afterNextTick] = [credit(), credit(), credit()];
    const late = tick('CORP', 93, monday('20:59'));
    inClose.send(late, close({ BAA: 2.8 }));
    const history = { type: 'history', symbol: 'BAA', closes: { '2024-06-03': 2.8 } };
    asHistory.send(late, close({}), history);
    afterNextTick.send(late, close({}), tick('CORP', 90, tuesday('09:00')), history);
    for (const run of [inClose, asHistory, afterNextTick]) {
      run.send(tick('CORP', 88, tuesday('14:00')));
      // Five points on 15m, less 17 hours of a 6.1% coupon.
      expectNear(run.risk().pnl, -750_000 + (457_500 * 17) / 24 / 182, 1e-4);
    }
  });
});

describe('a roll of the underlying leaves a dated future at its own price', () => {
  function oil(ownClose?: number) {
    const prices = randomWalks({ CL: 70 }, 300);
    if (ownClose) prices.closes.F = [...new Array(299).fill(null), ownClose];
    const F = { kind: 'future', underlying: 'CL', multiplier: 1000, expiry: '2024-12-20' };
    const desk = { close: '21:00 UTC', factors: { CL: { kind: 'commodity' } }, instruments: { F } };
    const run = start({ ...desk, positions: hold('oil', { F: 10 }) }, prices);
    run.send(tick('CL', 70, monday('10:00')), tick('F', 75, monday('10:00')));
    return run;
  }
  const roll = (from: number) => ({
    type: 'roll',
    symbol: 'CL',
    from,
    to: from + 2,
    time: monday('11:00'),
  });

  test('with the loss that the underlying has made since', () => {
    const run = oil(75);
    run.send(tick('CL', 65, monday('10:30')), roll(65));
    expectNear(run.risk().pnl, -5 * 10_000);
  });

  test('and with no close of its own', () => {
    const run = oil();
    run.send(roll(70));
    expectNear(run.risk().pnl, 5 * 10_000);
  });

  test('when it comes after a trade', () => {
    const run = oil(75);
    run.send(tick('CL', 72, monday('11:10')), tick('F', 75, monday('11:10')));
    run.send({ ...trade('t', 'oil', 'F', 10), price: 75, time: monday('11:30') }, roll(70));
    expect(run.risk().pnl).toBeCloseTo(0, 6);
  });
});

test.each([tick('CORP', 1.5, monday('15:00')), close({ BAA: 1.8, CORP: 1.5 })])(
  'a rejected price far from the mark leaves limits unknown until a good one: %o',
  (event) => {
    const run = credit();
    const events = run.send(event);
    expect(ofType('rejected', events)).toHaveLength(1);
    expect(statesIn(events)).toEqual(['unknown']);
    expect(statesIn(run.send(tick('CORP', 99, tuesday('14:00'))))).toEqual(['ok']);
  },
);

test('a distressed bond that is pulled to par, or matures, is not taken to have gained', () => {
  const instruments = { CORP: { ...CORP, maturity: '2024-06-05' } };
  const run = credit({ instruments }, { CORP: [40, 40] });
  expect(statesIn(run.send(tick('Z2', 4.5, monday('14:00'))))).toEqual(['unknown']);
  for (const date of ['2024-06-03', '2024-06-04', '2024-06-05'])
    run.send({ type: 'close', date, prices: { Z2: 4.5, Z5: 4.2, Z10: 4.3, BAA: 1.8, CORP: 40 } });
  expect(run.risk().quality).toMatchObject({ status: 'degraded', stale: ['CORP'] });
});

test('a history for an instrument that only its factors value is rejected', () => {
  const SWAP = { kind: 'swap', side: 'pay-fixed', fixedRate: '4%', maturity: '5y' };
  const run = credit({ instruments: { CORP, SWAP } });
  const events = run.send({ type: 'history', symbol: 'SWAP', closes: { '2024-05-31': 1 } });
  expect(ofType('rejected', events)).toMatchObject([{ code: 'invalid-price' }]);
});

test('correcting a close does not say what an undeclared symbol is', () => {
  const run = credit({ positions: [...hold('x', { A: 10_000, XP: -1000 })] });
  for (const day of [3, 4, 5, 6, 7, 10, 11]) {
    const date = `2024-06-${String(day).padStart(2, '0')}`;
    run.send({ type: 'close', date, prices: { A: 100, XP: 2 + day / 100 } });
  }
  run.send({ type: 'history', symbol: 'XP', closes: { '2024-06-11': 2.2 } });
  expect(run.risk().quality.status).toBe('unknown');
});

test('a vega limit cannot name a point of a curve, where it would read 0 for ever', () => {
  const point = (tenor: string) => ({ kind: 'commodity', curve: 'CL', tenor });
  const terms = { kind: 'option', right: 'put', strike: 70, expiry: '2024-09-20', rate: '4%' };
  const run = start(
    {
      factors: { CL1M: point('1m'), CL1Y: point('1y') },
      instruments: { P: { ...terms, underlying: 'CL', impliedVolatility: '30%' } },
      positions: hold('x', { P: -1e6 }),
    },
    randomWalks({ CL1M: 70, CL1Y: 72 }, 300),
  );
  const limitOn = (bucket: string) =>
    run.send({ type: 'limit', id: bucket, figure: 'vega', bucket, max: 1000 });
  expect(statesIn(limitOn('CL'))).toEqual(['breach']);
  expect(statesIn(limitOn('CL1M'))).toEqual(['unknown']);
});

test("a swap's one stated rate is its running period's, and the next is set from the curve", () => {
  const terms = { kind: 'swap', side: 'pay-fixed', fixedRate: '4%', maturity: '2025-06-14' };
  const instruments = {
    BARE: { ...terms, fixing: '9%' },
    DATED: { ...terms, fixing: { '2024-03-14': '9%' } },
  };
  const run = credit(
    { instruments, positions: [...hold('bare', { BARE: 1e8 }), ...hold('dated', { DATED: 1e8 })] },
    {},
  );
  for (const day of ['03', '10', '13', '14', '17']) {
    run.send({ type: 'close', date: `2024-06-${day}`, prices: { Z2: 4.5, Z5: 4.2, Z10: 4.3 } });
    expectNear(run.risk('bare').value, run.risk('dated').value);
  }
});
