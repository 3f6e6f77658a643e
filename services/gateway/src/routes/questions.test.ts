import { ReplicaPool } from '@tailrace/runtime';
import { expect, onTestFinished, test, vi } from 'vitest';
import { eventually, newLog, startGateway } from '../testing/rig.ts';

test.each([
  ['stress', '/v1/stress', {}],
  ['question', '/v1/what-if', { trades: [{ book: 'a', symbol: 'A', quantity: 1 }] }],
  ['question', '/v1/breakdown', undefined],
  ['question', '/v1/covariance', undefined],
  ['question', '/dashboard/distribution', undefined],
])('a %s at %s is cancelled when its caller hangs up, and not before', async (kind, path, body) => {
  const ask = vi.spyOn(ReplicaPool.prototype, 'ask').mockReturnValue(new Promise(() => undefined));
  onTestFinished(() => ask.mockRestore());
  const { url } = await startGateway((await newLog()).log);
  const caller = new AbortController();
  const request = body && { method: 'POST', body: JSON.stringify(body) };
  const answer = fetch(url + path, { ...request, signal: caller.signal });

  await eventually(() => expect(ask).toHaveBeenCalled());
  const options = ask.mock.calls[0]![1];
  await fetch(`${url}/healthz`);
  expect([options.kind, options.signal!.aborted]).toEqual([kind, false]);
  caller.abort();
  await expect(answer).rejects.toThrow();
  await eventually(() => expect(options.signal!.aborted).toBe(true));
});
