import type { Limit } from '@tailrace/events';
import type { Reading } from '@tailrace/limits';
import type { Evaluation } from './evaluation.ts';
import type { Portfolio } from './portfolio.ts';

/** A limit reads `unknown` when more than this share of its book's gross is stale. */
const STALE_SHARE_MAX = 0.01;

/** The figure that a limit watches, and any cause to doubt it. */
export function readingOf(at: Evaluation, limit: Limit): Reading {
  const reading = figureOf(at, limit);
  return { ...reading, doubt: reading.doubt ?? doubtIn(at.book(limit.book).portfolio) };
}

function figureOf(at: Evaluation, limit: Limit): Reading {
  const { catalogue, lastClose, frame } = at.state;
  const figures = at.book(limit.book);
  const { figure } = limit;

  if (limit.scenario !== undefined) {
    const scenario = catalogue.defined.scenario.get(limit.scenario);
    if (!scenario) return { observed: null, doubt: `scenario ${limit.scenario} was removed` };
    const result = figures.scenario(scenario);
    const loss = result.pnl === null ? null : 0 - result.pnl;
    const observed = figure === 'var' || figure === 'es' ? result[figure] : loss;
    const gap = result.uncovered && `the scenario does not cover ${result.uncovered.join(', ')}`;
    return { observed, doubt: observed === null ? result.reason : gap };
  }

  if (figure === 'var' || figure === 'es') {
    const measure = catalogue.defined.measure.get(limit.measure ?? catalogue.headline[0]);
    if (!measure) return { observed: null, doubt: `measure ${limit.measure} was removed` };
    const result = figures.measure(measure);
    return { observed: result[figure], doubt: result.reason };
  }

  const { portfolio } = figures;
  if (!portfolio.hasValue) return { observed: null };
  const pnl = lastClose?.frame === frame ? portfolio.closingPnl : portfolio.pnl;
  return { observed: figure === 'loss' ? 0 - pnl : Math.abs(portfolio[figure]) };
}

function doubtIn({ leftOut, held, gross }: Portfolio): string | undefined {
  if (leftOut.size > 0) return `the figure leaves out ${[...leftOut.keys()].join(', ')}`;
  const stale = held.filter(({ unit }) => unit.factors.some(({ source }) => source.stale));
  const staleGross = stale.reduce(
    (sum, { quantity, unit }) => sum + Math.abs(quantity * unit.value),
    0,
  );
  if (staleGross <= STALE_SHARE_MAX * gross) return undefined;
  return `stale prices value ${stale.map(({ symbol }) => symbol).join(', ')}`;
}
