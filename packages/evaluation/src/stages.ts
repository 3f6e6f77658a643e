import { weakMemo, type Result } from '@tailrace/basics';
import type { Scenario } from '@tailrace/events';
import type { Marks } from '@tailrace/state';
import type { Basis } from './basis/basis.ts';
import type { DeskState } from './basis/rows.ts';
import { Instruments } from './instruments/instruments.ts';
import { pointColumns, type PointColumns } from './instruments/point-columns.ts';
import type { Point } from './instruments/point.ts';
import type { LiveMarket } from './market/live-market.ts';
import { ScenarioModel } from './scenarios/scenario-model.ts';
import { liveView } from './scenarios/view.ts';
import type { View } from './sums/view.ts';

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
    columnsAt: pointColumns(basis.slopesNow),
    marks,
  };
}
