import type { Stamp } from '@tailrace/limits';
import type { State, Touched } from '@tailrace/state';
import { Basis } from './basis/basis.ts';
import { MarketFigures } from './figures.ts';
import { LiveMarket } from './market/live-market.ts';
import { stagesOf, type Stages } from './stages.ts';

/**
 * Futures traded today and symbols only asked about get ids too. Past this many spare ids, the
 * basis is rebuilt.
 */
const SPARE_IDS_MAX = 5000;

/**
 * The figures at one frame of a state. A figure depends on the state alone. When the state moves on, go
 * on with `after`, or discard the evaluation.
 */
export class Evaluation extends MarketFigures {
  declare readonly state: State;

  /** An earlier `stamp` re-derives the figures of a book that no frame has touched since. */
  constructor(state: State, stamp: Stamp = state, stages = stagesAfresh(state, stamp.time)) {
    super(stages, state.lastClose?.frame === stamp.frame);
  }

  /**
   * The evaluation of the frame that has just been applied. It reuses each stage whose inputs that
   * frame left alone.
   */
  after(touched: Touched): Evaluation {
    const { state, basis } = this;
    const { market, catalogue } = state;
    const idsMax = market.factors.size + catalogue.defined.instrument.size + SPARE_IDS_MAX;
    if (touched.everything || touched.newDay || basis.rows.names.length > idsMax)
      return new Evaluation(state);

    const isSameMarket =
      touched.factors.size === 0 && market.factors.size === this.live.records.size;
    const live = isSameMarket ? this.live : LiveMarket.of(market, this.live, touched.factors);
    return new Evaluation(state, state, this.stagesAt(live, state.time));
  }

  /** An evaluation with this market's prices, but as of an earlier frame and its time. */
  asOf(stamp: Stamp): Evaluation {
    const earlier = new Evaluation(this.state, stamp, this.stagesAt(this.live, stamp.time));
    const isSame = earlier.marks === this.marks && earlier.isClosing === this.isClosing;
    return isSame ? this : earlier;
  }

  private stagesAt(live: LiveMarket, time: number): Stages {
    const { state, basis } = this;
    const day = state.market.valuationDay(time);
    const isSame = live === this.live && (basis.isTimeless || day === this.marks.valuation.day);
    return isSame ? this : stagesOf(state, basis, live, day);
  }
}

function stagesAfresh(state: State, time: number): Stages {
  const live = LiveMarket.of(state.market);
  const basis = new Basis(state, { closing: live.closing });
  return stagesOf(state, basis, live, state.market.valuationDay(time));
}
