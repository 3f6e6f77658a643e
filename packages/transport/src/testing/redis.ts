import { uniqueNamespace } from '@tailrace/brokers';
import { connectRedis, type StoreOwner, type RedisOptions } from '../redis/redis-store.ts';
import { closedAfterTest, recordingLogger } from './helpers.ts';

/** One that takes unowned keys as they are. */
export const pipelineCalled = (name: string, more: Partial<StoreOwner> = {}): StoreOwner => ({
  identity: () => Promise.resolve(name),
  inherit: () => Promise.resolve({ edits: [] }),
  ...more,
});

/** By default, the store of a pipeline called `first`, in a new namespace. */
export async function claimedRedis(options: Partial<RedisOptions> & { url: string }) {
  const { logger, lines } = recordingLogger('trace');
  const { namespace = uniqueNamespace() } = options;
  const pipeline = pipelineCalled('first');
  const store = closedAfterTest(await connectRedis({ pipeline, ...options, namespace, logger }));
  await store.claim();
  return { store, namespace, lines, messages: () => lines.map(({ msg }) => msg) };
}
