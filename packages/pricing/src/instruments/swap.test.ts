import { dayNumber } from '@tailrace/basics';
import { expect, test } from 'vitest';
import { curveFactors, desk, expectNear, market } from '../testing/desk.ts';

const { hold, refusal } = desk({
  ...curveFactors('OIS', 'swap', ['1y', '2y', '5y', '10y']),
  TERM: { kind: 'rate' },
  SOFR: { kind: 'rate', tenor: '1d' },
});
const terms = {
  kind: 'swap',
  side: 'receive-fixed',
  fixedRate: '4%',
  start: '2026-01-01',
  maturity: '2028-01-01',
  curve: '3.65%',
};
const swap = hold(terms);
/** At 3.65% a day earns a basis point. */
const earned = (days: number) => Math.expm1(days * 1e-4);
const paid = (after: string, upTo: string) => market(upTo, {}).paid(swap, dayNumber(after));

/** A market whose only past closes are these. */
function withCloses(date: string, closes: Record<string, number>) {
  const byDay = new Map(Object.entries(closes).map(([on, close]) => [dayNumber(on), close]));
  return market(date, {}, {}, (_, day) => byDay.get(day));
}

test('pays floating interest each quarter and fixed interest each half year', () => {
  expect(paid('2025-01-01', '2026-03-31')).toBe(0);
  expect(paid('2026-03-31', '2026-04-01')).toBeCloseTo(-earned(90), 14);
  expect(paid('2026-04-01', '2026-07-01')).toBeCloseTo(0.02 - earned(91), 14);
});

test("a trade costs its upfront per 100 plus both legs' accrued interest", () => {
  expect(market('2025-12-01', {}).cost(swap, 0)).toBe(0);
  const accrued = (0.02 * 31) / 184 - (earned(92) * 31) / 92;
  expect(market('2026-08-01', {}).cost(swap, 1.5)).toBeCloseTo(0.015 + accrued, 14);
});

test('a ten-year SOFR swap at its par rate is worth nothing', () => {
  const levels = { OIS1y: 4.3, OIS2y: 4.1, OIS5y: 4, OIS10y: 4.15 };
  const par = { ...terms, fixedRate: '4.15%', frequency: 1, dayCount: 'actual/360', curve: 'OIS' };
  const on = market('2025-01-15', levels);
  expectNear(1e8 * on.value(hold({ ...par, start: undefined, maturity: '10y' })), 0, 1e-3);
  // Ten calendar years hold two leap days more than the tenor does. This is 0.003 bp of its rate.
  const dated = { ...par, start: '2025-01-15', maturity: '2035-01-15', fixing: 'SOFR' };
  expectNear(1e8 * on.value(hold(dated)), 0, 3000);
});

// The last period runs for 92 days from Friday 2027-10-01, and 31 are left.
const last = (rate: number) => (0.02 - (rate * 92) / 365) * Math.exp(-31e-4);

test.each([
  { fixing: 'TERM', closes: { '2027-10-01': 5, '2027-10-04': 9 }, value: last(0.05) },
  { fixing: 'TERM', closes: { '2027-09-30': 6 }, value: last(0.06) },
  { fixing: '7%', closes: {}, value: last(0.07) },
  { fixing: { '2027-09-29': '3%' }, closes: {}, value: last(0.03) },
  // The rate of an earlier period is not this one's, so the curve gives it.
  { fixing: { '2027-07-01': '3%' }, closes: {}, value: last((earned(92) * 365) / 92) },
])('the running period is fixed by $fixing', ({ fixing, closes, value }) => {
  const on = withCloses('2027-12-01', closes as Record<string, number>);
  expectNear(on.value(hold({ ...terms, fixing })), value, 1e-15);
});

test.each([
  { fixing: 'TERM', closes: { '2027-09-24': 5 }, missing: 'TERM has no close for 2027-10-01' },
  { fixing: 'SOFR', closes: { '2027-10-01': 5 }, missing: 'SOFR has no close for 2027-10-06' },
  { curve: 'OIS', closes: {}, missing: 'OIS1y has no close for 2027-10-01' },
])('has no value when $missing', ({ closes, missing, ...more }) => {
  const on = withCloses('2027-12-01', closes as Record<string, number>);
  const held = hold({ ...terms, ...more });
  expect(held.local.lacks!(on.at)).toContain(missing);
  expect(held.unit(on.at).value([4, 4, 4, 4])).toBeNaN();
});

test.each([
  [{ fixing: 'SPX' }, 'fixing: SPX must be declared as a factor of kind rate'],
  [{ fixing: 4.3 }, 'fixing: must be a factor, a rate such as 4.3%, or rates by date'],
  [{ fixing: { '2026-04-01': 4.3 } }, 'fixing.2026-04-01: must be a rate with its unit'],
  [{ fixing: { '2026-05-01': '4%' } }, 'no floating period starts near 2026-05-01'],
  [{ fixing: { '2026-04-01': '4%' }, start: undefined, maturity: '5y' }, 'fixing: has dates'],
  [{ dayCount: 'act/360' }, 'did you mean actual/360?'],
  [{ floatFrequency: 3 }, 'floatFrequency: must be one of 1, 2, 4, 12'],
])('%j is refused', (more, reason) => {
  expect(refusal({ ...terms, ...more })).toContain(reason);
});
