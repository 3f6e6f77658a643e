import { expect, test } from 'vitest';
import { startThread } from './thread.ts';

test('a thread that never answers is ended, and its callers are told why', async () => {
  const { replica } = startThread(new URL('data:text/javascript,for(;;);'), 50);
  await expect(replica.snapshot()).rejects.toThrow(/did not finish snapshot/);
  expect(replica.$closed).toBe(true);
});
