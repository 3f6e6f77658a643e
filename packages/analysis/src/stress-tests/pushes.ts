import { failure, success, type Result } from '@tailrace/basics';
import {
  inSymbolOrder,
  NOW,
  unitPnlAt,
  type Evaluation,
  type LiveFactor,
  type Portfolio,
} from '@tailrace/evaluation';
import { levelAfter, returnBetween } from '@tailrace/volatility';
import { closesInForce } from './closes-in-force.ts';
import { exploreAll } from './explore.ts';
import type { Findings, Test } from './stress-test.ts';
import { moveFor } from './trial-scenarios.ts';

const PUSH_DEVIATIONS = 2.33;
const ENVELOPE_DAYS = 10;
/** With less than five years a factor's worst move may not include any crisis. */
const ENVELOPE_HISTORY_DAYS = 1250;

/** A factor's return up, and down. */
type Reach = readonly [up: number, down: number];

/** Each factor goes so many deviations in whichever direction hurts, whatever the correlations. */
export const factorPush: Test = (at, portfolio, { deviations = PUSH_DEVIATIONS }) =>
  pushed(at, portfolio, ({ volatility }) => [deviations * volatility, -deviations * volatility]);

/** The same with the largest rise and fall in each factor's history, which bounds any past period. */
export const envelope: Test = (at, portfolio, { days = ENVELOPE_DAYS }) => {
  const reaches = new Map<LiveFactor, Reach>();
  const notes: string[] = [];
  for (const factor of inSymbolOrder(portfolio.factors)) {
    const reach = largestMoves(factor, closesInForce(at)(factor), days);
    if (!reach) return failure(`${factor.symbol} has no history to take an envelope from`);
    reaches.set(factor, reach);
    const { observed } = factor.source.series;
    if (observed < ENVELOPE_HISTORY_DAYS) {
      notes.push(
        `${factor.symbol} has only ${observed} days of history, so its envelope is narrow`,
      );
    }
  }
  const findings = pushed(at, portfolio, (factor) => reaches.get(factor)!);
  return findings.ok ? success({ ...findings.value, notes }) : findings;
};

/** One scenario for each kind of factor, and one for them all. */
function pushed(
  at: Evaluation,
  portfolio: Portfolio,
  reachOf: (factor: LiveFactor) => Reach,
): Result<Findings> {
  const rows = inSymbolOrder(portfolio.factors).map((factor) => {
    const [up, down] = reachOf(factor).map((value) => ({
      move: moveFor(factor, value),
      pnl: pnlAlone(portfolio, factor, levelAfter(factor.returns, factor.level, value)),
    }));
    const worse = up!.pnl < down!.pnl ? up! : down!;
    // A long straddle loses most if nothing moves.
    return { factor, up: up!, down: down!, move: worse.pnl < 0 ? worse.move : moveFor(factor, 0) };
  });

  const kinds = [...new Set(rows.map(({ factor }) => factor.kind))].sort();
  const trials = [...(kinds.length > 1 ? kinds : []), 'all'].map((name) => {
    const chosen = rows.filter(({ factor }) => name === 'all' || factor.kind === name);
    const moves = Object.fromEntries(chosen.map(({ factor, move }) => [factor.symbol, move]));
    return { name, definition: { moves } };
  });
  const scenarios = exploreAll(at, portfolio, trials);
  if (!scenarios.ok) return scenarios;
  const pushes = rows.map(({ factor, up, down }) => ({ factor: factor.symbol, up, down }));
  return success({ pushes, scenarios: scenarios.value });
}

function pnlAlone({ terms }: Portfolio, moved: LiveFactor, level: number): number {
  const point = {
    ...NOW,
    level: (factor: LiveFactor) => (factor === moved ? level : factor.level),
  };
  return terms
    .filter(({ unit }) => unit.factors.includes(moved))
    .reduce((sum, { quantity, unit }) => sum + quantity * unitPnlAt(point, unit), 0);
}

/** Over any run of up to this many days. */
function largestMoves(
  { returns }: LiveFactor,
  closes: Float64Array,
  days: number,
): Reach | undefined {
  let [up, down] = [-Infinity, Infinity];
  for (let end = 1; end < closes.length; end++) {
    for (let start = Math.max(0, end - days); start < end; start++) {
      const move = returnBetween(returns, closes[start]!, closes[end]!);
      if (move > up) up = move;
      if (move < down) down = move;
    }
  }
  return up < down ? undefined : [Math.max(up, 0), Math.min(down, 0)];
}
