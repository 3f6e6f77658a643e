import { check, describeProblem, failure, isInPercent, type Result } from '@tailrace/basics';
import type { Evaluation, LiveFactor, ScenarioModel } from '@tailrace/evaluation';
import { describeMove, scenarioSchema, type Scenario, type ScenarioInput } from '@tailrace/events';

/** An FX rate cannot reach zero. */
const LEAST_RETURN = 1e-9 - 1;

/** A scenario that a test has made up. */
export interface TrialScenario {
  readonly name: string;
  readonly definition: ScenarioInput;
  readonly note?: string;
}

/** Tests state their scenarios as a user would, so any of them can be published as it is. */
export function parseScenario(definition: ScenarioInput): Result<Scenario> {
  const parsed = check(scenarioSchema, definition);
  return parsed.ok ? parsed : failure(parsed.problems.map(describeProblem).join('; '));
}

export function modelOf(at: Evaluation, definition: ScenarioInput): Result<ScenarioModel> {
  const scenario = parseScenario(definition);
  return scenario.ok ? at.scenarioModel(scenario.value) : scenario;
}

/** A return of the factor's own kind, written as a move. */
export function moveFor({ returns, kind }: LiveFactor, value: number): string {
  const rounded = (size: number): number => Number(size.toPrecision(12)) + 0;
  if (returns === 'log') return describeMove({ size: rounded(value), unit: 'log' });
  if (returns === 'absolute') {
    return isInPercent(kind)
      ? describeMove({ size: rounded(100 * value), unit: 'bp' })
      : describeMove({ size: rounded(value), unit: 'abs' });
  }
  const fall = Math.max(value, LEAST_RETURN);
  // A percentage of a rate would be refused as ambiguous.
  return isInPercent(kind)
    ? describeMove({ size: rounded(1 + fall), unit: 'x' })
    : describeMove({ size: rounded(100 * fall), unit: '%' });
}

export function movesFor(
  factors: readonly LiveFactor[],
  returnOf: (factor: LiveFactor) => number,
): Record<string, string> {
  return Object.fromEntries(factors.map((f) => [f.symbol, moveFor(f, returnOf(f))]));
}
