import { Evaluation } from '@tailrace/evaluation';
import { parseRecord } from '@tailrace/events';
import { seededDraws } from '@tailrace/measures';
import { Monitor } from '@tailrace/monitor';
import { Sequencer, stepsOf } from '@tailrace/sequencer';
import { apply, State, type Frame, type Touched } from '@tailrace/state';
import { deskOf, type Firm } from './firm.ts';
import { cpuTimed } from './timing.ts';

/** Noon on the day after the history. */
export const NOON = Date.UTC(2024, 5, 3, 12);
const FRAME_MS = 100;

/** A limit is this many times the figure at the start. */
const HEADROOM = 2;

/** The firm's engine, one frame at a time, as a risk worker sees it. */
export class TradingDay {
  readonly state = new State();
  readonly monitor = new Monitor();
  readonly prices: Float64Array;
  at = new Evaluation(this.state);
  time = NOON;
  pricedAt = NOON;
  private readonly draws = seededDraws(1, 'day');

  constructor(readonly firm: Firm) {
    this.prices = Float64Array.from(firm.symbols, (symbol) => firm.closes[symbol]!.at(-1)!);
    const desk = deskOf(firm);
    new Sequencer(this.state, () => undefined).start('event', desk, {});
    this.decide([{ type: 'tick', symbol: firm.symbols[0], price: this.prices[0], time: NOON }]);
  }

  /** As ingest would, with no evaluation. */
  decide(events: readonly object[]) {
    this.take(new Sequencer(this.state, () => undefined), events);
  }

  private take(sequencer: Sequencer, events: readonly object[]) {
    const record = parseRecord(JSON.stringify(events), {});
    if (record.rejections[0]) throw new Error(record.rejections[0].reason);
    for (const step of stepsOf(record, this.state.catalogue.calendar))
      sequencer.take(step, Infinity);
    sequencer.cut();
    this.at = new Evaluation(this.state);
  }

  /** A VaR limit on every book, and a limit on one scenario's VaR on every desk. */
  limits(): Record<string, object> {
    const { measure, scenario } = this.state.catalogue.defined;
    const limits = this.state.books.paths().flatMap((book, i) => {
      const figures = this.at.book(book);
      const max = HEADROOM * figures.measure(measure.get('filtered')!).var!;
      const onVar = [`var-${i}`, { book, measure: 'filtered', figure: 'var', max }] as const;
      if (!/^desk-\d+$/.test(book)) return [onVar];
      const stressed = HEADROOM * figures.scenario(scenario.get('view-0')!).var!;
      return [
        onVar,
        [`view-${i}`, { book, scenario: 'view-0', figure: 'var', max: stressed }] as const,
      ];
    });
    return Object.fromEntries<object>(limits);
  }

  /** A frame in which every price moves by `drift`, give or take `deviation`. */
  burst(deviation: number, drift = 0): Frame {
    const { prices, draws } = this;
    this.pricedAt = this.time += FRAME_MS;
    const quotes = this.firm.symbols.map((symbol, i) => {
      prices[i]! *= 1 + drift + deviation * draws.normal();
      return [symbol, prices[i]!, this.time] as const;
    });
    return this.frameOf({ kind: 'quotes', quotes });
  }

  /** A frame in which one price moves by five basis points. */
  tick(): Frame {
    const i = Math.floor(this.draws.uniform() * this.prices.length);
    const quote = [
      this.firm.symbols[i]!,
      (this.prices[i]! *= 1.0005),
      (this.time += FRAME_MS),
    ] as const;
    return this.frameOf({ kind: 'quotes', quotes: [quote] });
  }

  /** Closes the day as ingest would, timing that, and opens the next. */
  close(fitsAhead: Sequencer['fitsAhead'] = new Map()) {
    this.time = this.state.market.openDay!.closeTime - 2 * FRAME_MS;
    this.apply(this.burst(0.01));
    let closing: { frame: Frame; touched: Touched } | undefined;
    const sequencer = new Sequencer(
      this.state,
      (frame, touched) => (closing ??= { frame, touched }),
    );
    sequencer.fitsAhead = fitsAhead;
    const { ms } = cpuTimed(() =>
      this.take(sequencer, [{ type: 'close', date: this.state.market.openDay!.date }]),
    );
    return { ...closing!, ms };
  }

  /** A frame with one trade, which adds a tenth to a position. */
  trade() {
    const { bookNames, held, quantities, symbols } = this.firm;
    const book = Math.floor(this.draws.uniform() * bookNames.length);
    const place = book % held[book]!.length;
    const [factor, quantity] = [held[book]![place]!, quantities[book]![place]! / 10];
    const time = (this.time += FRAME_MS);
    const trade = {
      id: `${time}`,
      version: 0,
      book: bookNames[book]!,
      symbol: symbols[factor]!,
      quantity,
      time,
      dated: true,
    };
    return { book, factor, quantity, frame: this.frameOf({ kind: 'trade', trade }) };
  }

  apply(frame: Frame) {
    const touched = apply(this.state, frame);
    this.at = this.at.after(touched);
    return touched;
  }

  /** All that a worker does with a frame, short of sending its events. */
  observe(frame: Frame, lagging = false) {
    const touched = this.apply(frame);
    return this.monitor.observe(this.at, frame, touched, lagging);
  }

  frameOf(change: Frame['changes'][number]): Frame {
    return {
      number: this.state.frame + 1,
      time: this.time,
      changes: [change],
      rejections: [],
      cursors: [],
    };
  }
}
