import { expect, test } from 'vitest';
import { expectNear, Z } from '../testing/numbers.ts';
import { differences } from './differences.ts';
import { remembered } from './instruments.ts';
import { engineFor, lengthened, randomDesk, seeds, send } from './random-desk.ts';
import { Reference, type Risk } from './reference.ts';
import { normalTail, quadratic, studentTail, tailOf } from './tails.ts';

/** For figures that are sums of revaluations, which differ only by rounding. */
const EXACT = 1e-9;
/** For figures that rest on slopes, which the reference takes by finite differences. */
const BY_SLOPES = 1e-6;

/** Every book's latest published figures, against the reference's. */
function compare(engine: any, reference: Reference) {
  const { measures, scenarios } = reference.desk;
  // A book that no event has touched keeps the valuation time of its last result.
  const figuresAt = remembered((time: string) => reference.at(time));
  const found: string[] = [];
  let compared = 0;

  for (const { book } of engine.books()) {
    const [risk, stressed] = [engine.risk(book), engine.scenarios(book)];
    const totals = figuresAt(risk.time).totals(book);
    // A figure can net to nearly nothing, so its error is judged against the size of the book too.
    const floor = 1 + totals.gross / 100;
    const check = (path: string, actual: unknown, expected: unknown, tolerance: number) => {
      compared += 1;
      found.push(...differences(actual, expected, tolerance, floor, `${book} ${path}`));
    };
    const checkRisk = (path: string, actual: any, tolerance: number, expected?: Risk) => {
      if (!expected) return;
      for (const figure of ['var', 'es'] as const) {
        const allowance = (expected.error ?? 0) / Math.max(Math.abs(expected[figure]), floor);
        check(`${path}.${figure}`, actual[figure], expected[figure], tolerance + allowance);
      }
    };

    if (risk.closeDate) totals.pnl = reference.closingPnl(book);
    for (const [name, expected] of Object.entries(totals)) {
      // The first result has the P&L of the history's last day, on positions that were not held then.
      if (name !== 'pnl' || risk.frame > 1) check(name, risk[name], expected, EXACT);
    }
    for (const [id, measure] of Object.entries<any>(measures)) {
      const isSample = ['historical', 'filtered'].includes(measure.method) && !measure.scenarios;
      const expected = figuresAt(risk.time).measure(book, measure);
      checkRisk(id, risk.measures[id], isSample ? EXACT : BY_SLOPES, expected);
    }
    for (const [id, scenario] of Object.entries(scenarios)) {
      const [actual, figures] = [stressed.scenarios[id], figuresAt(stressed.time)];
      check(`${id}.pnl`, actual.pnl, figures.scenarioPnl(book, scenario), EXACT);
      checkRisk(id, actual, BY_SLOPES, figures.scenarioRisk(book, scenario));
    }
  }
  return { found, compared };
}

test.each(seeds('1-2'))('every figure equals the reference after each step: seed %i', (seed) => {
  const { desk, prices, steps } = randomDesk(seed);
  const [engine, reference] = [engineFor({ desk, prices }), new Reference(desk, prices)];
  const all: string[] = [];
  for (const { time, events } of [{ time: 'the start', events: [] }, ...steps]) {
    if (events.length > 0) send(engine, events);
    for (const event of events) reference.take(event);
    const { found, compared } = compare(engine, reference);
    all.push(...found.map((line) => `${time} ${line}`));
    expect(compared).toBeGreaterThan(350);
  }
  expect(all.join('\n')).toBe('');
});

test.each(seeds('1'))('simulations agree with what is known of them: seed %i', (seed) => {
  const { desk, prices, steps } = randomDesk(seed);
  // Shares with relative returns are linear, so on normal paths their P&L is exactly normal.
  const shares = desk.positions.filter(({ book }: any) => book === 'equities/shares');
  for (const { symbol } of shares) delete desk.factors[symbol].returns;
  const doubled = shares.map((lot: any) => ({ ...lot, book: 'twice', quantity: 2 * lot.quantity }));
  const [paths, confidence, every] = [20_000, 0.9, '0s'];
  Object.assign(desk, {
    positions: [...shares, ...doubled],
    measures: {
      paths: { method: 'monte-carlo', paths, confidence, seed, every },
      bootstrap: { method: 'bootstrap', paths: 500, window: 300, horizon: 5, seed, every },
    },
    headline: 'paths',
    scenarios: { paths: { ...desk.scenarios.nervous, model: 'monte-carlo', paths } },
    limits: {},
  });
  const longer = lengthened(prices);
  const [engine, reference] = [engineFor({ desk, prices: longer }), new Reference(desk, longer)];
  const { time, events } = steps[0]!;
  send(engine, events);
  for (const event of events) reference.take(event);

  const [book, figures] = ['equities/shares', reference.at(time)];
  const normal = figures.measure(book, { method: 'parametric', confidence })!;
  const stressed = figures.scenarioRisk(book, { ...desk.scenarios.paths, model: 'normal' })!;
  // A sample quantile's standard error is √(c(1 − c)/n) over the density, here 0.0121 deviations.
  // ES's is 0.0136, and a normal's ES at 90% lies 0.4734 deviations beyond its VaR.
  for (const [actual, expected] of [
    [engine.risk(book).measures.paths, normal],
    [engine.scenarios(book).scenarios.paths, stressed],
  ]) {
    const deviation = (expected.es - expected.var) / 0.4734;
    expect(Math.abs(actual.var - expected.var) / deviation).toBeLessThan(4.5 * 0.0121);
    expect(Math.abs(actual.es - expected.es) / deviation).toBeLessThan(4.5 * 0.0136);
  }
  const [once, twice] = [book, 'twice'].map((each) => engine.risk(each).measures.bootstrap);
  expect(once.var).toBeGreaterThan(0);
  expectNear(twice.var, 2 * once.var, 1e-6);
  expectNear(twice.es, 2 * once.es, 1e-6);
});

test("the reference's own tails match the tables", () => {
  expectNear(normalTail(1, 0.99).var, Z[99]);
  // Abramowitz and Stegun's table 26.10 for t with 5 degrees of freedom, and 26.8 for χ² with 1 and 4.
  expectNear(studentTail(Math.sqrt(5 / 3), 0.99, 5).var, 3.365, 1e-4);
  const chiSquare = (n: number) => {
    const zeros = new Array<number>(n).fill(0);
    const identity = zeros.map((_, i) => zeros.with(i, 1));
    const gammas = zeros.map(() => -2);
    return tailOf(quadratic(zeros, gammas, identity), 0.99).var;
  };
  expectNear(chiSquare(1), 6.6349, 1e-5);
  expectNear(chiSquare(4), 13.2767, 1e-5);
});
