// Rough costs, from sizes alone. They only have to tell a minute's work from an hour's, and they use
// no clock, so every machine accepts and refuses the same things.
import { weakMemo } from '@tailrace/basics';
import { intervalMs, optionOf, runDays, type Measure, type Scenario } from '@tailrace/events';
import type { DeskSize } from '../desk-size.ts';

/** About a minute on one core. An operation is a multiplication and an addition. */
export const OPERATIONS_MAX = 50e9;

/** Paths times risk factors and instruments. Each is kept, and this many take 480 MB, and as much again in the kernels' memory. */
export const PATH_VALUES_MAX = 60e6;
export const PATH_VALUES = 'paths times risk factors and instruments';

/** A factor's path is a sum over the past days that still count in the covariance. */
const PER_FACTOR_PATH = 250;
export const PER_REVALUATION = 30;
/** Of finding the tail of a book's outcomes. */
const PER_OUTCOME = 10;
/** Of one factor's step along a run of past days. */
const PER_RUN_DAY = 3;
const PER_BOOTSTRAP_DAY = 20;
const PER_FITTED_DAY = 4000;
/** Of a scenario's delta-gamma tail. */
const PER_SCENARIO_POSITION = 2000;

/** A scenario is not simulated on a book with more factors, as the work grows with their square. */
export const VIEW_FACTORS_MAX = 200;
export const VIEW_PATHS = 10_000;

export interface ComputeCost {
  readonly operations: number;
  readonly pathValues: number;
}

/** Of one run on all of the books. `days` is the length of the history. */
export function measureCost(measure: Measure, size: DeskSize, days: number): ComputeCost {
  const { method, horizon, window } = measure;
  const { factors, instruments, books } = size;
  const paths = optionOf(measure, 'paths');
  const perOutcome = PER_REVALUATION * instruments + sumOf(books, (held) => held + PER_OUTCOME);
  const pastDays = typeof window === 'number' ? Math.min(window, days) : days;
  const work = (operations: number): ComputeCost => ({ operations, pathValues: 0 });
  switch (method) {
    case 'parametric':
    case 'delta-gamma':
      return work(sumOf(books, (held) => Math.min(held, factors) ** 2 + held));
    case 'historical':
    case 'filtered': {
      const period = typeof window === 'object' && 'worst' in window ? window.worst : 0;
      const search = books.length * Math.max(0, days - period) * period;
      const length = runDays(measure);
      const steps = length === 1 ? 0 : Math.max(0, pastDays - length + 1) * length * factors;
      return work(pastDays * perOutcome + search + PER_RUN_DAY * steps);
    }
    case 'monte-carlo':
      return {
        operations: paths * (PER_FACTOR_PATH * factors + perOutcome),
        pathValues: paths * (factors + instruments),
      };
    case 'bootstrap': {
      const perBook = PER_BOOTSTRAP_DAY * paths * horizon + PER_FITTED_DAY * pastDays;
      return work(pastDays * perOutcome + books.length * perBook);
    }
  }
}

/** The measures that are slow by nature, or whose cost grows with their horizon. The rest cost in step with the desk's positions and history. */
export const isBounded = weakMemo(
  (measure: Measure) => intervalMs({ ...measure, every: undefined }) > 0 || runDays(measure) > 1,
);

/** Of one evaluation on all of the books. */
export function scenarioOperations(scenario: Scenario, size: DeskSize): number {
  const { paths = VIEW_PATHS } = scenario;
  return sumOf(size.books, (held) => {
    const factors = Math.min(held, size.factors);
    const revaluations = PER_REVALUATION * Math.min(held, size.instruments);
    return isSimulated(scenario, size) && factors <= VIEW_FACTORS_MAX
      ? paths * (factors ** 2 / 2 + held + revaluations + PER_OUTCOME)
      : factors ** 2 + PER_SCENARIO_POSITION * held;
  });
}

/** A Student-t view is simulated where a book has gamma, which only an instrument can bring. */
export function isSimulated({ model }: Scenario, size: DeskSize): boolean {
  return model === 'monte-carlo' || (model === 'student-t' && size.instruments > 0);
}

export function sumOf<T>(items: Iterable<T>, amount: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += amount(item);
  return sum;
}

/** For a message. It rounds up, so that a count past a limit never reads as the limit. */
export function inWords(count: number): string {
  const [unit, name] = count >= 1e9 ? [1e9, 'billion'] : [1e6, 'million'];
  return `${Math.ceil(count / unit)} ${name}`;
}
