import { LiveMarket } from '@tailrace/evaluation';
import { State } from '@tailrace/state';
import { memoryStore } from '@tailrace/transport';
import { expect, test } from 'vitest';
import { CovarianceMirror } from './covariance-mirror.ts';

test('a pointer that a deposed ingest has switched makes the covariance due again', async () => {
  const [store, state] = [memoryStore(), new State()];
  const [active, deposed] = [
    new CovarianceMirror(store, state),
    new CovarianceMirror(store, state),
  ];
  const writeLate = deposed.capture(LiveMarket.of(state.market), false);
  state.frame = 2;
  await active.capture(LiveMarket.of(state.market), true)();
  await active.verify();
  expect(active.isOutOfDate).toBe(false);

  await writeLate();
  await active.verify();
  expect(active.isOutOfDate).toBe(true);
});
