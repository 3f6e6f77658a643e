import {
  success,
  type Measure,
  type MeasureResult,
  type Result,
  type Scenario,
  type ScenarioResult,
} from '@tailrace/events';
import { View } from '@tailrace/stress';
import type { State } from '../state/state.ts';
import { LiveMarket, type LiveFactor } from './live-market.ts';
import { measureResult } from './measure-result.ts';
import { memo } from './memo.ts';
import { Portfolio, priceUnit } from './portfolio.ts';
import { scenarioResult } from './scenario-result.ts';
import { Simulation, windowDays } from './simulation.ts';

/** One book's figures at one frame. */
export interface BookFigures {
  readonly portfolio: Portfolio;
  measure(measure: Measure): MeasureResult;
  scenario(scenario: Scenario): ScenarioResult;
}

/**
 * The figures at one frame, each computed when first asked for and shared among the books. Nothing
 * is carried between frames, so a figure depends on the state alone. Discard it when that moves on.
 */
export class Evaluation {
  readonly live: LiveMarket;

  constructor(readonly state: State) {
    this.live = new LiveMarket(state.market);
  }

  readonly book = memo((path: string): BookFigures => {
    const portfolio = new Portfolio(this.state, path, this.unit);
    return {
      portfolio,
      measure: memo((measure: Measure) => measureResult(this, portfolio, measure)),
      scenario: memo((scenario: Scenario) => scenarioResult(this, portfolio, scenario)),
    };
  });

  readonly simulation = memo((measure: Measure) => {
    const { market } = this.state;
    return new Simulation(market, measure.method === 'filtered', windowDays(market, measure));
  });

  readonly view = memo((scenario: Scenario): Result<View<LiveFactor>> => {
    const targets = this.state.targetsOf(scenario);
    return targets.ok ? success(new View(targets.value, this.live)) : targets;
  });

  private readonly unit = memo((symbol: string) => priceUnit(this.state, this.live, symbol));
}
