// While a worker waits for a slow measure, a copy of its monitors goes on with the other limits.
import { Evaluation } from '@tailrace/evaluation';
import { parseRecord } from '@tailrace/events';
import { LookAhead, Monitor } from '@tailrace/monitor';
import { Sequencer, stepsOf } from '@tailrace/sequencer';
import { apply, State, type Frame } from '@tailrace/state';
import { expect, test } from 'vitest';
import { deskOf, hold, NOW, tick } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';

const CALL = { kind: 'option', right: 'call', underlying: 'A', strike: 100, expiry: '2024-06-05' };

/** The alerts of a copy that is made at the second frame, and those of the real monitor from then on. */
function alertsOf(contents: Parameters<typeof deskOf>[0], events: object[]) {
  const desk = deskOf(contents, randomWalks({ A: 100, B: 100 }));
  const frames: Frame[] = [];
  const sequencer = new Sequencer(new State(), (frame) => frames.push(structuredClone(frame)));
  sequencer.start('event', desk, {});
  for (const event of events) {
    for (const step of stepsOf(parseRecord(JSON.stringify(event), {}), desk.calendar))
      sequencer.take(step, NOW);
    sequencer.cut();
  }

  const [state, monitor] = [new State(), new Monitor()];
  const [early, real] = [[] as any[], [] as any[]];
  let ahead: LookAhead | undefined;
  for (const frame of frames) {
    const touched = apply(state, frame);
    if (ahead) early.push(...ahead.next(frame));
    else if (frame.number > 1)
      early.push(...(ahead = new LookAhead(state, [monitor])).observe(frame, touched));
    const observed = monitor.observe(new Evaluation(state), frame, touched, true);
    if (ahead) real.push(...observed);
  }
  const alerts = (all: any[]) => all.filter(({ type }) => type === 'alert');
  return { early: alerts(early), real: alerts(real) };
}

const measures = { normal: { method: 'parametric' }, slow: { method: 'monte-carlo', paths: 200 } };

test('it opens the very incident that the real monitor does, when time alone brings a breach after a close', () => {
  const { early, real } = alertsOf(
    {
      instruments: { CALL: { ...CALL, impliedVolatility: '20%', rate: '3%' } },
      positions: [...hold('options', { CALL: 100 }), ...hold('shares', { B: 10 })],
      measures,
      // A 1% rise adds 2,700 of delta two days from expiry, and 3,100 half a day later.
      limits: { gamma: { book: 'options', figure: 'gamma', max: 2900, warn: 1 } },
    },
    [
      { type: 'close', date: '2024-06-03', prices: { A: 100, B: 100 } },
      tick('B', 100.1, '2024-06-04T12:00:00Z'),
      tick('A', 100.01, '2024-06-04T12:00:01Z'),
    ],
  );
  expect(real).toMatchObject([{ state: 'breach', time: '2024-06-04T12:00:00.000Z' }]);
  expect(early).toEqual(real);
});

test('it goes on past a change of limits, and leaves out only one that has watched a slow measure', () => {
  const time = '2024-06-03T12:00:01Z';
  const { early, real } = alertsOf(
    {
      positions: [...hold('a', { A: 100 }), ...hold('b', { B: 100 })],
      measures,
      limits: { moved: { book: 'b', measure: 'slow', max: 1 } },
    },
    [
      tick('A', 100, '2024-06-03T12:00:00Z'),
      { type: 'limit', id: 'moved', book: 'b', measure: 'normal', max: 1e6, time },
      { type: 'limit', id: 'size', book: 'a', figure: 'gross', max: 10_100, warn: 1, time },
      tick('A', 102, '2024-06-03T12:00:02Z'),
    ],
  );
  expect(real).toMatchObject([
    { limit: 'moved', state: 'ok' },
    { limit: 'size', state: 'breach', observed: 10_200 },
  ]);
  expect(early).toEqual(real.slice(1));
});
