import { weakMemo, type Result, type Scenario } from '@tailrace/events';
import { ScenarioModel } from '../scenarios/scenario-model.ts';
import { liveView } from '../scenarios/view.ts';
import type { Marks } from '../state/marks.ts';
import type { Basis } from './basis.ts';
import { Instruments } from './instruments.ts';
import type { LiveMarket } from './live-market.ts';
import { pointColumns, type PointColumns } from './point-columns.ts';
import type { Point } from './point.ts';
import type { DeskState } from './rows.ts';
import type { View } from './view.ts';

/** The first four stages of a frame, which are the same for every portfolio. */
export interface Stages {
  readonly state: DeskState;
  readonly basis: Basis;
  readonly live: LiveMarket;
  /** A scenario that is only tried is forgotten with its question. */
  readonly scenarioModel: (scenario: Scenario) => Result<ScenarioModel>;
  /** The market's own volatilities and correlations, around the prices now. */
  readonly liveView: View;
  readonly instruments: Instruments;
  /** The instruments at some points. `Basis` has them on past days and on paths. */
  readonly columnsAt: (points: readonly Point[]) => PointColumns;
  readonly marks: Marks;
}

/** `day` is the valuation day. */
export function stagesOf(state: DeskState, basis: Basis, live: LiveMarket, day: number): Stages {
  const instruments = new Instruments(state, basis, live, day);
  const { marks } = instruments;
  const scenarioModel = weakMemo((scenario: Scenario) => {
    const targets = state.targetsOf(scenario);
    return targets.ok ? ScenarioModel.of(live, marks.valuation, scenario, targets.value) : targets;
  });
  return {
    state,
    basis,
    live,
    scenarioModel,
    liveView: liveView(live),
    instruments,
    columnsAt: pointColumns(),
    marks,
  };
}
