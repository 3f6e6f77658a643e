import { failure, success, type Measure, type MeasureResult, type Result } from '@tailrace/events';
import { normalTail, overHorizon, sampleTail, type TailRisk } from '@tailrace/measures';
import type { Evaluation } from './evaluation.ts';
import type { Portfolio } from './portfolio.ts';

export function measureResult(
  at: Evaluation,
  portfolio: Portfolio,
  measure: Measure,
): MeasureResult {
  const { method } = measure;
  const head = { method, ...horizonFields(measure) };
  const daily = dailyRisk(at, portfolio, measure);
  if (!daily.ok) return { ...head, var: null, es: null, reason: daily.reason };

  const days = method === 'parametric' ? measure.window : at.simulation(measure).days;
  return {
    ...head,
    ...overHorizon(daily.value, measure.horizon),
    ...(days < measure.window && { days }),
  };
}

export function horizonFields({
  confidence,
  horizon,
}: Measure): Pick<MeasureResult, 'confidence' | 'horizon' | 'scaling'> {
  return { confidence, horizon, ...(horizon > 1 && { scaling: 'square-root-of-time' }) };
}

export const OVERFLOW = 'the figure is too large to compute; check the prices and moves behind it';

function dailyRisk(at: Evaluation, portfolio: Portfolio, measure: Measure): Result<TailRisk> {
  const { blindness } = portfolio;
  if (blindness !== undefined) return failure(blindness);
  if (portfolio.factors.length === 0) return success({ var: 0, es: 0 });
  const risk = byMethod(at, portfolio, measure);
  return risk.ok && !Number.isFinite(risk.value.var + risk.value.es) ? failure(OVERFLOW) : risk;
}

function byMethod(at: Evaluation, portfolio: Portfolio, measure: Measure): Result<TailRisk> {
  switch (measure.method) {
    case 'parametric': {
      const exposures = portfolio.exposuresAt(({ level }) => level);
      const deviation = portfolio.deviation(exposures, (f) => f.volatility, at.live.correlation);
      return success(normalTail(deviation, measure.confidence));
    }
    case 'historical':
    case 'filtered':
      return sampleTail(
        at.simulation(measure).pnl(portfolio),
        measure.confidence,
        measure.quantile,
      );
  }
}
