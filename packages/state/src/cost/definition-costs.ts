// The bounds on what a measure or a scenario may cost. Workers evaluate every accepted definition,
// again at each restart, so one that they cannot finish would stop the pipeline for good.
import { intervalMs, optionOf, type Measure, type Scenario } from '@tailrace/events';
import { faultInPathDays } from '@tailrace/measures';
import type { DeskSize } from '../desk-size.ts';
import type { State } from '../state.ts';
import type { Touched } from '../touched.ts';
import {
  inWords,
  isBounded,
  measureCost,
  OPERATIONS_MAX,
  PATH_VALUES,
  PATH_VALUES_MAX,
  scenarioOperations,
  sumOf,
} from './estimates.ts';

/** For simulations that run on every frame. On the wall clock they delay every alert. */
const FRAME_OPERATIONS_MAX = { wall: OPERATIONS_MAX / 10, event: OPERATIONS_MAX };

const TOO_SLOW_FOR_FRAMES =
  'on a desk of this size it is too slow to run on every frame; give it fewer paths or a shorter window, or set every';

/** Scenarios times books. Each has a result in a frame that moves the whole market. */
const SCENARIO_RESULTS_MAX = 1e6;

/** Why a new or changed measure is refused. The desk's simulations and searches share each bound. */
export function faultInMeasureCost(state: State, id: string, measure: Measure): string | undefined {
  if (!isBounded(measure)) return undefined;
  const tooLong =
    measure.method === 'bootstrap'
      ? faultInPathDays(optionOf(measure, 'paths'), measure.horizon)
      : undefined;
  if (tooLong !== undefined) return tooLong;

  const all = [...runningMeasures(state, id), measure];
  const { pathValues, operations } = costOf(all, state.size, state.market.dates.length);
  const remedy = remedyFor(measure);
  if (pathValues > PATH_VALUES_MAX)
    return `the desk's ${PATH_VALUES} would come to ${inWords(pathValues)}, past the limit of ${inWords(PATH_VALUES_MAX)}; ${remedy}`;
  if (operations > OPERATIONS_MAX)
    return `one run of the desk's slow measures would take about ${inWords(operations)} operations, past the limit of ${inWords(OPERATIONS_MAX)}; ${remedy}`;
  if (intervalMs(measure) > 0) return undefined;
  return faultInFrameCost(state, all, [...state.catalogue.defined.scenario.values()]);
}

/** Why a new or changed scenario is refused. */
export function faultInScenarioCost(
  state: State,
  id: string,
  scenario: Scenario,
): string | undefined {
  const { scenario: defined } = state.catalogue.defined;
  const books = state.books.holdings.size;
  if (!defined.has(id) && (defined.size + 1) * books > SCENARIO_RESULTS_MAX)
    return `${defined.size + 1} scenarios on ${books} books would pass the limit of ${inWords(SCENARIO_RESULTS_MAX)} scenarios times books; remove one first`;
  if (scenario.model !== 'monte-carlo') return undefined;
  const others = [...defined].flatMap(([other, terms]) => (other === id ? [] : terms));
  return faultInFrameCost(state, runningMeasures(state), [...others, scenario]);
}

/**
 * A desk file's measures are defined before its positions, and a trade can take the desk past a bound,
 * or back. So after each frame the measures are let in by their ids, for as long as they fit together.
 */
export function noteOutgrown(state: State, touched?: Touched): void {
  const bounded = [...state.catalogue.defined.measure].filter(([, measure]) => isBounded(measure));
  const outgrown = new Map<Measure, string>();
  const admitted: Measure[] = [];
  for (const [, measure] of bounded.sort(([a], [b]) => (a < b ? -1 : 1))) {
    const together = [...admitted, measure];
    const fault =
      whyTooCostly(together, state.size, state.market.dates.length) ??
      (intervalMs(measure) === 0 && faultInFrameCost(state, together, [])
        ? TOO_SLOW_FOR_FRAMES
        : undefined);
    if (fault === undefined) admitted.push(measure);
    else outgrown.set(measure, fault);
  }
  const isUnchanged =
    outgrown.size === state.outgrown.size &&
    [...outgrown].every(([measure, fault]) => state.outgrown.get(measure) === fault);
  if (touched && !isUnchanged) touched.everything = true;
  state.outgrown = outgrown;
}

/** Why a measure has no figure on this desk. One that is not defined, as a variant, is judged alone. */
export function whyOutgrown(
  desk: Pick<State, 'outgrown' | 'size'>,
  measure: Measure,
  days: number,
): string | undefined {
  if (!isBounded(measure)) return undefined;
  return desk.outgrown.get(measure) ?? whyTooCostly([measure], desk.size, days);
}

export function isOutgrown(state: State, measure: Measure): boolean {
  return whyOutgrown(state, measure, state.market.dates.length) !== undefined;
}

/** Of the last of the measures. The words hold no size, so that a trade does not change them. */
function whyTooCostly(
  measures: readonly Measure[],
  size: DeskSize,
  days: number,
): string | undefined {
  const { pathValues, operations } = costOf(measures, size, days);
  if (pathValues <= PATH_VALUES_MAX && operations <= OPERATIONS_MAX) return undefined;
  const bounds = `${inWords(OPERATIONS_MAX)} operations a run, or ${inWords(PATH_VALUES_MAX)} ${PATH_VALUES}`;
  return `on a desk of this size the slow measures are past the limit of ${bounds}; ${remedyFor(measures.at(-1)!)}`;
}

function costOf(
  measures: readonly Measure[],
  size: DeskSize,
  days: number,
): ReturnType<typeof measureCost> {
  const costs = measures.map((measure) => measureCost(measure, size, days));
  return {
    pathValues: sumOf(costs, (cost) => cost.pathValues),
    operations: sumOf(costs, (cost) => cost.operations),
  };
}

function remedyFor({ method }: Measure): string {
  return method === 'historical' || method === 'filtered'
    ? 'shorten its window or its horizon'
    : 'give it fewer paths';
}

function runningMeasures(state: State, except?: string): Measure[] {
  return [...state.catalogue.defined.measure].flatMap(([id, measure]) =>
    id !== except && isBounded(measure) && !isOutgrown(state, measure) ? measure : [],
  );
}

function faultInFrameCost(
  { size, market, clock }: State,
  measures: readonly Measure[],
  scenarios: readonly Scenario[],
): string | undefined {
  const operations =
    sumOf(measures, (each) =>
      intervalMs(each) > 0 ? 0 : measureCost(each, size, market.dates.length).operations,
    ) +
    sumOf(scenarios, (each) => (each.model === 'monte-carlo' ? scenarioOperations(each, size) : 0));
  if (operations <= FRAME_OPERATIONS_MAX[clock]) return undefined;
  return `the simulations that run on every frame would take about ${inWords(operations)} operations, past the limit of ${inWords(FRAME_OPERATIONS_MAX[clock])}; give it fewer paths or a shorter window`;
}
