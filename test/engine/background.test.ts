// Work that a running pipeline does ahead of time or in another thread, and results that wait.
import { Evaluation } from '@tailrace/evaluation';
import { parseRecord } from '@tailrace/events';
import { Monitor } from '@tailrace/monitor';
import { fitAhead, Sequencer, stepsOf } from '@tailrace/sequencer';
import { State } from '@tailrace/state';
import { expect, test } from 'vitest';
import { deskOf, hold, tick } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';

const NOON = Date.UTC(2024, 5, 3, 12);
const POSITIONS = [...hold('a', { A: 100 }), ...hold('b', { B: 100 })];

/** A pipeline on the wall clock, whose monitor can be replaced or made to lag. */
function live(desk: object, days = 600) {
  const opened = deskOf({ positions: POSITIONS, ...desk }, randomWalks({ A: 100, B: 100 }, days));
  const state = new State();
  const rig = { state, monitor: new Monitor(), lagging: false, events: [] as any[], send };
  const sequencer = new Sequencer(state, (frame, touched) => {
    rig.events.push(...rig.monitor.observe(new Evaluation(state), frame, touched, rig.lagging));
  });
  sequencer.start('wall', opened, { startTime: NOON });

  function send(seconds: number, event: object) {
    const time = NOON + 1000 * seconds;
    rig.events = [];
    for (const step of stepsOf(
      parseRecord(JSON.stringify({ ...event, time }), {}),
      opened.calendar,
    ))
      sequencer.take(step, time);
    sequencer.cut();
    return rig.events;
  }
  return { rig, sequencer };
}

const SLOW = { measures: { slow: { method: 'monte-carlo', paths: 200, every: '10s' } } };
const slowOf = (events: any[]) =>
  events.find((e) => e.type === 'var' && e.book === 'a').measures.slow;

test('a slow run on the wall clock counts half an interval later, whoever computes it', () => {
  const [{ rig: inline }, { rig: ordered }] = [live(SLOW), live(SLOW)];
  const first = slowOf(inline.events);
  ordered.monitor.slow.orders = [];
  const both = (seconds: number, price: number) => {
    const events = inline.send(seconds, tick('A', price));
    expect(ordered.send(seconds, tick('A', price))).toEqual(events);
    return slowOf(events);
  };

  expect(both(10, 103)).toEqual(first);
  const { frame, time, catalogue } = ordered.state;
  const [at, measure] = [new Evaluation(ordered.state), catalogue.defined.measure.get('slow')!];
  const resultOf = (book: string) => ({
    ...at.book(book).measure(measure),
    frame,
    time: new Date(time).toISOString(),
  });
  const started = resultOf('a');
  expect(ordered.monitor.slow.orders.map(({ book }) => book)).toEqual(['total', 'a']);
  for (const order of ordered.monitor.slow.orders)
    ordered.monitor.slow.fill(order, resultOf(order.book));
  inline.monitor = new Monitor(undefined, JSON.parse(JSON.stringify(inline.monitor.checkpoint())));

  expect(both(14.9, 104)).toEqual(first);
  expect(both(15, 105)).toEqual(started);
  expect(started.var).toBeGreaterThan(first.var);
});

test('a limit that is set during a run is tested on a fresh figure', () => {
  const { rig } = live(SLOW);
  rig.send(10, tick('A', 103));
  const events = rig.send(11, { type: 'limit', id: 'x', book: 'a', figure: 'var', max: 1e9 });
  expect(slowOf(events).frame).toBe(rig.state.frame);
  const fresh = rig.state.frame;
  expect(slowOf(rig.send(16, tick('A', 104))).frame).toBe(fresh);
});

test("a lagging monitor sends a book's results with its alert, and owes the rest through a restart", () => {
  const { rig } = live({ limits: { size: { book: 'a', figure: 'gross', max: 10_100, clear: 1 } } });
  rig.lagging = true;
  expect(rig.send(1, tick('B', 101))).toEqual([]);
  const pendingSince = rig.state.frame;
  const names = (events: any[]) => events.map(({ type, book }) => `${type} ${book}`);
  expect(names(rig.send(2, tick('A', 102)))).toEqual(['var a', 'scenario-var a', 'alert a']);

  const monitor = new Monitor(undefined, JSON.parse(JSON.stringify(rig.monitor.checkpoint())));
  const at = new Evaluation(rig.state);
  expect(monitor.pendingSince).toBe(pendingSince);
  const values = monitor
    .latest(new Evaluation(rig.state))
    .flatMap((event) => (event.type === 'var' ? event.value : []));
  expect(values).toEqual([20_300, 10_200, 10_100]);
  expect(monitor.publish(at, 1)).toMatchObject([
    { book: 'total', value: 20_300 },
    { book: 'total' },
  ]);
  expect(names(monitor.publish(at))).toEqual(['var b', 'scenario-var b']);
  expect(monitor.pendingSince).toBeUndefined();
});

test('fits made during the day are those of its close, unless the history has changed since', () => {
  const fitsAfter = (prepare: (pipeline: ReturnType<typeof live>) => void) => {
    const pipeline = live({ volatility: { model: 'garch' } }, 599);
    const { rig } = pipeline;
    rig.send(1, tick('A', 103));
    prepare(pipeline);
    rig.send(86_400, tick('A', 104));
    return rig.state.market.factors.get('A')!.fit!;
  };
  const spoil = ({ rig, sequencer }: ReturnType<typeof live>) => {
    const fit = { ok: false, reason: 'made ahead' } as const;
    sequencer.fitsAhead = new Map([['A', { ...fitAhead(rig.state).get('A')!, fit }]]);
  };
  const correct = ({ rig }: ReturnType<typeof live>) =>
    rig.send(2, { type: 'history', symbol: 'A', closes: { '2024-05-30': 99 } });

  const atTheClose = fitsAfter(() => undefined);
  expect(atTheClose.closeCount).toBe(600);
  expect(fitsAfter(({ rig, sequencer }) => (sequencer.fitsAhead = fitAhead(rig.state)))).toEqual(
    atTheClose,
  );
  expect(fitsAfter(spoil).fault).toBe('made ahead');
  const afterCorrection = fitsAfter((pipeline) => {
    spoil(pipeline);
    correct(pipeline);
  });
  expect(afterCorrection).toEqual(fitsAfter(correct));
});
