import { parseRecord } from '@tailrace/events';
import { decodeSnapshot, encodeSnapshot } from '@tailrace/runtime';
import { isFeedSilent, Sequencer, stepsOf } from '@tailrace/sequencer';
import { State } from '@tailrace/state';
import { deskOf } from './desk.ts';
import type { Prices } from './history.ts';

export const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];

export type Time = number | string;
export const ms = (time: Time) => (typeof time === 'string' ? Date.parse(time) : time);

/** What ingest decides on the wall clock, with the test in charge of that clock. */
export function liveFeed(startAt: Time, desk: object = {}, prices?: Prices) {
  const opened = deskOf(desk, prices);
  let sequencer = new Sequencer(new State(), () => undefined);
  sequencer.start('wall', opened, { startTime: ms(startAt) });
  /** Each time that a price turned stale or the feed silent, as `A 2024-06-03T14:00` or `feed …`. */
  const alarms: string[] = [];
  let raised: string[] = [];

  /** Moves the clock on. Returns the stale symbols, and `feed` if the feed is silent. */
  function at(time: Time) {
    const { state } = sequencer;
    if (sequencer.isDueAt(ms(time))) sequencer.advanceTo(ms(time));
    sequencer.cut();
    const now = [...state.market.factors.values()].flatMap((f) => (f.stale ? f.symbol : []));
    if (isFeedSilent(state, ms(time))) now.push('feed');
    for (const name of now.filter((each) => !raised.includes(each)))
      alarms.push(`${name} ${new Date(ms(time)).toISOString().slice(0, 16)}`);
    return (raised = now);
  }

  /** An alarm lasts until a tick ends it, so looking just before each record misses none. */
  function send(time: Time, record: object) {
    at(time);
    for (const step of stepsOf(parseRecord(JSON.stringify(record), {}), opened.calendar, ms(time)))
      sequencer.take(step, ms(time));
    at(time);
  }

  /** Ticks every symbol at one price, from one time up to and including another. */
  function tick(symbols: string, from: Time, to: Time, everyMs = MINUTE, delayMs?: number) {
    for (let time = ms(from); time <= ms(to); time += everyMs) {
      const stamp = delayMs === undefined ? undefined : time - delayMs;
      const ticks = symbols
        .split(' ')
        .map((symbol) => ({ type: 'tick', symbol, price: 100, time: stamp }));
      send(time, ticks);
    }
  }

  function restart() {
    sequencer = new Sequencer(decodeSnapshot(encodeSnapshot(sequencer.state)), () => undefined);
  }
  return { at, send, tick, restart, alarms };
}
