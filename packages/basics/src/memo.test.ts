import { expect, test } from 'vitest';
import { heldMemo } from './memo.ts';

test('a held memo answers once for each key, apart from every other memo', () => {
  const holder = (size: number) => ({ size, memos: new Map<object, unknown>() });
  type Holder = ReturnType<typeof holder>;
  const doubled = heldMemo(({ size }: Holder) => [2 * size]);
  const halved = heldMemo(({ size }: Holder) => [size / 2]);
  const [four, six] = [holder(4), holder(6)];
  expect([doubled(four), doubled(six), halved(four)]).toEqual([[8], [12], [2]]);
  expect(doubled(four)).toBe(doubled(four));
});
