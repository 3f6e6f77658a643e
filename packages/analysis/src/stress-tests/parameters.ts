import { success } from '@tailrace/basics';
import { Evaluation, METHODS } from '@tailrace/evaluation';
import { measureSchema, type Measure, type StressAnswer } from '@tailrace/events';
import { percent } from '@tailrace/measures';
import { applyChange, restore, takeSnapshot, Touched } from '@tailrace/state';
import { findMeasure } from '../questions/look-up.ts';
import { changeFrom, type Test } from './stress-test.ts';

const CONFIDENCES = [0.95, 0.975, 0.99, 0.995];
const WINDOWS = [250, 500, 1000, 2500];
const LAMBDAS = [0.9, 0.94, 0.97, 0.99];
const DEGREES_OF_FREEDOM = [4, 8];
const QUANTILES = ['ceiling', 'floor-plus-one', 'linear'] as const;

type Variant = NonNullable<StressAnswer['parameters']>[number];

/** How far a VaR rests on the model's own settings: each is changed in turn. */
export const parameters: Test = (at, { book }, request) => {
  const found = findMeasure(at, request.measure);
  if (!found.ok) return found;
  const { id, measure } = found.value;
  const { method, confidence, horizon, quantile, window, relativeTo, scenarios, liquidity } =
    measure;
  const base = at.book(book!).measure(measure).var;
  const variant = (parameter: string, value: unknown, changed: Measure, where = at): Variant => {
    const { var: valueAtRisk, es, reason, days } = where.book(book!).measure(changed);
    const isShort = days !== undefined && typeof changed.window === 'number';
    return {
      parameter,
      value: String(value),
      var: valueAtRisk,
      es,
      change: changeFrom(base, valueAtRisk),
      reason: reason ?? (isShort ? `there are only ${days} days` : undefined),
    };
  };
  const varied = <K extends keyof Measure>(key: K, values: readonly Measure[K][]): Variant[] =>
    values.map((value) => variant(key, value, { ...measure, [key]: value }));

  const { isSample, pastDays, usesVolatility } = METHODS[method];
  const days = typeof window === 'number' ? window : WINDOWS[1]!;
  const common = { confidence, horizon, quantile, window: days, relativeTo, scenarios, liquidity };
  const takesStudent = measureSchema.safeParse({ method, distribution: 'student-t' }).success;
  const fatTails = takesStudent ? DEGREES_OF_FREEDOM : [];
  const rows = [
    variant('as it stands', id, measure),
    ...comparedMethods().map((other) => variant('method', other, { ...common, method: other })),
    ...CONFIDENCES.map((c) => variant('confidence', percent(c), { ...measure, confidence: c })),
    ...varied('window', pastDays === 'none' ? [] : WINDOWS),
    ...varied('quantile', isSample && !measure.tail && !scenarios ? QUANTILES : []),
    ...varied('tail', isSample && !measure.tail && !measure.decay ? ['pareto'] : []),
    ...fatTails.map((nu) =>
      variant('student-t', nu, { ...measure, distribution: 'student-t', degreesOfFreedom: nu }),
    ),
    ...(usesVolatility && canChangeLambda(at) ? LAMBDAS : []).map((lambda) =>
      variant('lambda', lambda, measure, underLambda(at, lambda)),
    ),
  ];
  return success({ measure: id, confidence, horizon, parameters: rows });
};

/** The bootstrap fits a model of its own to the book, so it would change more than the method. */
function comparedMethods(): Measure['method'][] {
  return (Object.keys(METHODS) as Measure['method'][]).filter((method) => method !== 'bootstrap');
}

/** Given estimates have no history to weigh again. */
function canChangeLambda({ state }: Evaluation): boolean {
  return ![...state.market.factors.values()].some(({ series }) => series.given?.variance);
}

/** A copy of the state whose volatilities are EWMAs with this decay. */
function underLambda({ state }: Evaluation, lambda: number): Evaluation {
  const copy = restore(takeSnapshot(state));
  const settings = { ...state.catalogue.settings, volatility: { model: 'ewma' as const, lambda } };
  applyChange(copy, { kind: 'settings', settings }, new Touched());
  return new Evaluation(copy);
}
