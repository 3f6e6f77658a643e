import { positions } from '@tailrace/analysis';
import { Thinner, type ArchiveBatch } from '@tailrace/archive';
import { Evaluation } from '@tailrace/evaluation';
import { isResult, parseRecord, type OutputEvent } from '@tailrace/events';
import { seededDraws } from '@tailrace/measures';
import { Monitor } from '@tailrace/monitor';
import { encodeSnapshot } from '@tailrace/runtime';
import { Sequencer, stepsOf, type Desk } from '@tailrace/sequencer';
import { State } from '@tailrace/state';

export const MINUTES_A_DAY = 390;

/** Of a price in one second: about 1.5% over the day. */
const MOVE = 0.0001;

/** The real engine through a trading day on which every price ticks once a second, as the archive's batches. */
export class PublishedDay {
  readonly state = new State();
  time: number;
  private readonly sequencer: Sequencer;
  private readonly prices: Map<string, number>;
  private readonly draws = seededDraws(1, 'published day');
  private readonly thinner = new Thinner();
  private batch = emptyBatch();

  constructor(desk: Desk) {
    const { state } = this;
    const monitor = new Monitor();
    let at = new Evaluation(state);
    this.sequencer = new Sequencer(state, (frame, touched) => {
      at = at.after(touched);
      const stamp = { frame: frame.number, time: frame.time };
      this.batch.frames.push({ ...stamp, bytes: Buffer.from(JSON.stringify(frame)) });
      this.keep(monitor.observe(at, frame, touched));
      if (state.lastClose?.frame !== frame.number) return;
      const held = positions(at, 'total');
      if (held.ok)
        this.batch.closes.push({
          ...stamp,
          closeDate: state.lastClose.date,
          positions: held.value,
        });
    });
    this.sequencer.start('event', desk, {});
    this.prices = new Map(
      [...state.market.factors].map(([symbol, { quote }]) => [symbol, quote!.price]),
    );
    this.time = state.market.openDay!.closeTime - MINUTES_A_DAY * 60_000;
    // What loading the desk brought is no part of a day.
    this.second();
    this.drain();
  }

  minute(): ArchiveBatch {
    for (let second = 0; second < 60; second++) this.second();
    return this.drain();
  }

  /** With the snapshot that the next day starts from. */
  close(): ArchiveBatch {
    this.take([{ type: 'close', date: this.state.market.openDay!.date }]);
    const { frame, time } = this.state;
    return { ...this.drain(), snapshots: [{ frame, time, bytes: encodeSnapshot(this.state) }] };
  }

  private second() {
    const ticks = [...this.prices].map(([symbol, last]) => {
      const price = last * (1 + MOVE * this.draws.normal());
      this.prices.set(symbol, price);
      return { type: 'tick', symbol, price: Number(price.toPrecision(6)), time: this.time };
    });
    this.take(ticks);
    this.time += 1000;
  }

  private take(events: readonly object[]) {
    const record = parseRecord(JSON.stringify(events), {});
    if (record.rejections[0]) throw new Error(record.rejections[0].reason);
    for (const step of stepsOf(record, this.state.catalogue.calendar))
      this.sequencer.take(step, Infinity);
    this.sequencer.cut();
  }

  private keep(events: readonly OutputEvent[]) {
    for (const event of events) {
      if (event.type === 'rejected') throw new Error(event.reason);
      if (isResult(event)) continue;
      this.batch.alerts.push(event);
      this.thinner.alerted(event.book, event.frame);
    }
    for (const event of events) if (isResult(event)) this.thinner.add(event);
  }

  private drain(): ArchiveBatch {
    const { batch } = this;
    this.batch = emptyBatch();
    return { ...batch, time: this.state.time, positions: {}, results: this.thinner.drain() };
  }
}

function emptyBatch() {
  return { frames: [] as any[], alerts: [] as any[], closes: [] as any[] };
}
