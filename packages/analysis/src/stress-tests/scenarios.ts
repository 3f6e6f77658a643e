import { allOf, failure, success, type Entries, type Result } from '@tailrace/basics';
import {
  scenarioPnl,
  scenarioTail,
  sumsOf,
  tailNeeds,
  VIEW_PARTS,
  WeightedView,
  type Evaluation,
  type Portfolio,
  type ScenarioModel,
  type ViewPart,
  type Weights,
} from '@tailrace/evaluation';
import type { ExploredScenario, Scenario, StressRequest } from '@tailrace/events';
import { faultInScenario } from '@tailrace/sequencer';
import { findBook, findDefined } from '../questions/look-up.ts';
import { explore } from './explore.ts';
import { changeFrom, ownPortfolio, type Test } from './stress-test.ts';

const WEIGHTS = [0, 0.25, 0.5, 0.75, 1];
const VIEW_NAME = 'view';

/** Zangari's analysis of each scenario: its ladder of weights, and what its rise is made of. */
export const scenarios: Test = (at, portfolio, request) => {
  const chosen = chosenScenarios(at, request);
  if (!chosen.ok) return chosen;
  if (chosen.value.length === 0) {
    return failure(
      'the desk has no scenarios; give a view to try (--move or --crisis), or run a test (--test crises)',
    );
  }
  const { weights = WEIGHTS, compare } = request;
  const other = compare === undefined ? undefined : findBook(at, compare);
  if (other?.ok === false) return other;
  const compared = compare === undefined ? undefined : ownPortfolio(at, compare);

  const analysed = chosen.value.map(([name, scenario]): ExploredScenario => {
    const explored = explore(at, portfolio, name, scenario);
    const model = at.scenarioModel(scenario);
    if (!model.ok || explored.var === null) return explored;
    const ladder = ladderOf(at, model.value, weights, portfolio, compared);
    return { ...explored, ladder, split: splitOf(at, model.value, portfolio) };
  });
  return success({ scenarios: analysed, compare });
};

/** Those of the desk's that the request names, and its view. With neither, all of the desk's. */
export function chosenScenarios(
  { state }: Evaluation,
  { scenarios: ids, view }: StressRequest,
): Result<Entries<Scenario>> {
  const defined = state.catalogue.defined.scenario;
  const named = allOf(
    (ids ?? (view ? [] : [...defined.keys()])).map((id): Result<[string, Scenario]> => {
      const scenario = findDefined('scenario', id, defined);
      return scenario.ok ? success([id, scenario.value]) : scenario;
    }),
  );
  if (!named.ok || !view) return named;
  const fault = faultInScenario(state, '', view);
  return fault === undefined
    ? success([...named.value, [view.crisis ?? VIEW_NAME, view]])
    : failure(fault);
}

function ladderOf(
  at: Evaluation,
  model: ScenarioModel,
  weights: readonly number[],
  portfolio: Portfolio,
  other?: Portfolio,
): ExploredScenario['ladder'] {
  const history = tailAt(at, model, portfolio, { weight: 0 }).var;
  return weights.map((weight) => {
    const tail = tailAt(at, model, portfolio, { weight });
    const compared = other && tailAt(at, model, other, { weight }).var;
    return {
      weight,
      ...tail,
      change: changeFrom(history, tail.var),
      compared:
        compared === undefined
          ? undefined
          : { var: compared, difference: changeFrom(tail.var, compared) },
    };
  });
}

/** What a part adds depends on which came before it, so each gets its mean over all six orders. */
function splitOf(
  at: Evaluation,
  model: ScenarioModel,
  portfolio: Portfolio,
): ExploredScenario['split'] {
  const varWith = (...parts: ViewPart[]): number =>
    tailAt(at, model, portfolio, model.scenario, parts).var ?? NaN;
  const [none, all] = [varWith(), varWith(...VIEW_PARTS)];
  const alone = VIEW_PARTS.map((part) => varWith(part));
  const without = VIEW_PARTS.map((part) => varWith(...VIEW_PARTS.filter((each) => each !== part)));

  const [mean, volatility, correlation] = VIEW_PARTS.map((_, i) => {
    const [j, k] = [(i + 1) % 3, (i + 2) % 3];
    const [first, last] = [alone[i]! - none, all - without[i]!];
    const second = without[k]! - alone[j]! + (without[j]! - alone[k]!);
    return (2 * first + second + 2 * last) / 6;
  }) as [number, number, number];
  const isKnown = Number.isFinite(mean + volatility + correlation);
  return isKnown ? { history: none, mean, volatility, correlation } : undefined;
}

function tailAt(
  at: Evaluation,
  model: ScenarioModel,
  portfolio: Portfolio,
  weights: Weights,
  parts?: readonly ViewPart[],
): { var: number | null; es: number | null } {
  const view = new WeightedView(model, weights, parts);
  const hasPnl = scenarioPnl(at, portfolio, model).pnl !== null;
  const risk = hasPnl
    ? scenarioTail(at, sumsOf(at, portfolio, tailNeeds(at, view)), view)
    : undefined;
  return risk?.ok ? { var: risk.value.var, es: risk.value.es } : { var: null, es: null };
}
