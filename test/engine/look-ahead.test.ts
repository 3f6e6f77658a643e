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

test('it opens the very incident that the real monitor does, when time alone brings a breach after a close', () => {
  const desk = deskOf(
    {
      instruments: { CALL: { ...CALL, impliedVolatility: '20%', rate: '3%' } },
      positions: [...hold('options', { CALL: 100 }), ...hold('shares', { B: 10 })],
      measures: { normal: { method: 'parametric' }, slow: { method: 'monte-carlo', paths: 200 } },
      // A 1% rise adds 2,700 of delta two days from expiry, and 3,100 half a day later.
      limits: { gamma: { book: 'options', figure: 'gamma', max: 2900, warn: 1 } },
    },
    randomWalks({ A: 100, B: 100 }),
  );
  const frames: Frame[] = [];
  const sequencer = new Sequencer(new State(), (frame) => frames.push(structuredClone(frame)));
  sequencer.start('event', desk, {});
  for (const event of [
    { type: 'close', date: '2024-06-03', prices: { A: 100, B: 100 } },
    tick('B', 100.1, '2024-06-04T12:00:00Z'),
    tick('A', 100.01, '2024-06-04T12:00:01Z'),
  ]) {
    for (const step of stepsOf(parseRecord(JSON.stringify(event), {}), desk.calendar))
      sequencer.take(step, NOW);
    sequencer.cut();
  }

  const [state, monitor] = [new State(), new Monitor()];
  const [early, real] = [[] as unknown[], [] as unknown[]];
  let ahead: LookAhead | undefined;
  for (const frame of frames) {
    const touched = apply(state, frame);
    if (ahead) early.push(...ahead.next(frame)!);
    else if (frame.number > 1)
      early.push(...(ahead = new LookAhead(state, [monitor])).observe(frame, touched));
    const events = monitor.observe(new Evaluation(state), frame, touched, true);
    real.push(...events.filter(({ type }) => type === 'alert'));
  }
  expect(real).toMatchObject([{ state: 'breach', time: '2024-06-04T12:00:00.000Z' }]);
  expect(early).toEqual(real);
});
