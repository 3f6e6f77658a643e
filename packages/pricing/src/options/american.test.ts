import { expect, test } from 'vitest';
import { desk, market } from '../testing/desk.ts';
import figures from '../testing/quantlib-american.json' with { type: 'json' };

const { hold } = desk();

const errors = figures.rows.flatMap((row) => {
  const [rates, right, days, volatility, rate, dividend, ...expected] = row.split(' ');
  const held = hold({
    kind: 'option',
    exercise: 'american',
    right,
    underlying: 'S',
    strike: figures.strike,
    expiry: '1970-01-01',
    impliedVolatility: `${volatility}%`,
    rate: `${rate}%`,
    dividendYield: `${dividend}%`,
  });
  return figures.spots.map((S, i) => {
    const now = market(-Number(days), { S });
    const value = Math.abs(now.value(held) - Number(expected[2 * i]));
    const delta = Math.abs(now.greeks(held).delta / S - Number(expected[2 * i + 1]));
    return { rates: figures.rates[Number(rates)], days: Number(days), value, delta };
  });
});

// The bounds are the ones that docs/reference/instruments.md states, for a strike of 100.
test.each(
  figures.rates.flatMap((rates) => [
    { rates, days: 30, worst: 0.007, typical: 0.0011 },
    { rates, days: 365, worst: 0.07, typical: 0.02 },
    { rates, days: 1095, worst: 0.14, typical: 0.036 },
  ]),
)("is near QuantLib's finite differences: $rates, $days days", ({ rates, days, ...bounds }) => {
  const own = errors.filter((error) => error.rates === rates && error.days === days);
  const values = own.map(({ value }) => value);
  expect(Math.max(...values)).toBeLessThan(bounds.worst);
  expect(Math.hypot(...values) / Math.sqrt(values.length)).toBeLessThan(bounds.typical);
  expect(Math.max(...own.map(({ delta }) => delta))).toBeLessThan(0.03);
});
