import { apply, State, type Frame } from '@tailrace/state';
import { memoryStore } from '@tailrace/transport';
import { pino } from 'pino';
import { expect, test } from 'vitest';
import { MarketMirror } from './market-mirror.ts';

test('forgotten symbols and books leave the store', async () => {
  const [store, state] = [memoryStore(), new State()];
  const mirror = new MarketMirror(store, state, () => ({}), pino({ enabled: false }));
  const storedAfter = async (...changes: Frame['changes']) => {
    const frame = { number: state.frame + 1, time: 1, changes, rejections: [], cursors: [] };
    mirror.note(apply(state, frame));
    await mirror.flush();
    const fields = [
      store.field('volatility', 'A'),
      store.field('volatility', 'B'),
      store.field('holdings', 'b'),
    ];
    return (await Promise.all(fields)).map(Boolean);
  };

  const quotes = ['A', 'B'].map((symbol) => [symbol, 10, 1] as const);
  const empty = { book: 'b', holdings: [], whole: true, time: 1, dated: true };
  expect(await storedAfter({ kind: 'quotes', quotes }, { kind: 'position', ...empty })).toEqual([
    true,
    true,
    true,
  ]);
  expect(await storedAfter({ kind: 'forget', symbols: ['A'], books: ['b'] })).toEqual([
    false,
    true,
    false,
  ]);
});
