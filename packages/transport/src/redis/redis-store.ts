import { InputError } from '@tailrace/basics';
import type { ChainableCommander, Redis } from 'ioredis';
import type { Logger } from 'pino';
import { Outage } from '../outage.ts';
import type { Store } from '../store.ts';
import { RedisConnection } from './connection.ts';
import { watchEviction } from './eviction.ts';
import { LEASE_KEY, OWNER_KEY, Ownership, type StoreOwner } from './ownership.ts';
import { inChunks, ITEMS_MAX, queueEdit } from './queue-edits.ts';
import { redisReader } from './reader.ts';
import { handshakeRefusal, refusalIn } from './refusal.ts';
import { targetOf, type RedisAccess, type RedisTarget } from './target.ts';
import { WriteGuard } from './write-guard.ts';

export type { StoreOwner };

export interface RedisOptions extends RedisAccess {
  readonly namespace: string;
  readonly logger: Logger;
  /** The store then serves no other pipeline's keys. Without it, the owner is not looked at. */
  readonly pipeline?: StoreOwner;
}

export interface RedisStore extends Store {
  /** False while it cannot be reached or its keys are another pipeline's, and after a write has failed, until one succeeds. */
  readonly isWorking: boolean;
  /**
   * Makes the keys the pipeline's. Until it is called, every other call rejects. If Redis is down
   * it resolves, and the first call to get through makes the claim.
   *
   * @throws InputError if the keys are another pipeline's
   */
  claim(signal?: AbortSignal): Promise<void>;
}

/**
 * The store on Redis or Valkey. Resolves when it is ready, or has failed once and is retrying.
 *
 *     const store = await connectRedis({ url: 'redis://localhost', namespace, logger, pipeline });
 *     await store.claim();
 *
 * @throws InputError if the URL is malformed or unsafe, or Redis refuses us or is a cluster
 */
export async function connectRedis(options: RedisOptions): Promise<RedisStore> {
  const { namespace, logger, pipeline } = options;
  const target = targetOf(options);
  const server = target.name;
  const outage = new Outage(server, logger);
  const connections = await connectAll(target, namespace, outage, logger);
  // Apart, so that a large value delays nothing, and a read does not end a write's WATCH.
  const [reading, editing, bulk] = connections.map(({ redis }) => redis) as [Redis, Redis, Redis];
  const [edits, values] = [new WriteGuard(editing), new WriteGuard(bulk)];
  const reader = redisReader(reading, namespace);
  const ownership =
    pipeline &&
    new Ownership({ pipeline, namespace, server, logger, reader, redis: reading, guard: edits });

  async function write(
    guard: WriteGuard,
    queue: (transaction: ChainableCommander) => void,
  ): Promise<unknown[]> {
    let replies = await guard.write(ownership?.condition, queue);
    if (!replies) {
      await ownership?.reclaim();
      replies = await guard.write(ownership?.condition, queue);
    }
    if (!replies) throw ownership?.refusal ?? new Error(`${server} discarded a transaction`);
    ownership?.confirm();
    return replies;
  }

  const qualify = (key: string): string => `${namespace}:${key}`;
  let hasLastEditFailed = false;
  return {
    ...redisReader(reading, namespace, ownership),

    get isWorking() {
      return !outage.isOn && !hasLastEditFailed && ownership?.conflict === undefined;
    },

    claim: async (signal) => ownership?.claimAtStart(signal),

    async edit(hashEdits, mark) {
      try {
        const marks = [mark.key, ...(mark.alsoKeys ?? [])].map(qualify);
        const replies = await write(edits, (transaction) => {
          transaction.mget(marks);
          for (const edit of hashEdits) queueEdit(transaction, qualify(edit.hash), edit);
          transaction.mset(new Map(marks.map((key) => [key, mark.value])));
          ownership?.renew(transaction);
        });
        hasLastEditFailed = false;
        const [previous, ...others] = replies[0] as (string | null)[];
        return others.every((other) => other === previous) ? (previous ?? undefined) : undefined;
      } catch (error) {
        hasLastEditFailed = true;
        throw error;
      }
    },

    async putValue(key, value) {
      await write(values, (transaction) => transaction.set(qualify(key), value));
    },

    async deleteValues(keys) {
      for (const some of inChunks(keys))
        await write(values, (transaction) => transaction.unlink(some.map(qualify)));
    },

    async keys(prefix) {
      const match = `${qualify(prefix).replace(/[\\*?[\]]/g, '\\$&')}*`;
      // A scan can return a key twice.
      const found = new Set<string>();
      for await (const some of bulk.scanStream({ match, count: ITEMS_MAX })) {
        for (const key of some as string[]) found.add(key.slice(qualify('').length));
      }
      return [...found].filter((key) => key !== OWNER_KEY && key !== LEASE_KEY);
    },

    async close() {
      await ownership?.release();
      for (const connection of connections) connection.close();
    },
  };
}

/** A refusal at the start is an error. Later, risk must flow without Redis, so it is only logged. */
async function connectAll(
  target: RedisTarget,
  namespace: string,
  outage: Outage,
  logger: Logger,
): Promise<RedisConnection[]> {
  const sayWhy = (why: string): string => `Cannot connect to ${target.name}: ${why}`;
  let refusal: string | undefined;
  let hasStarted = false;
  const onRefused = (why: string): void => {
    if (!hasStarted) for (const connection of all) connection.close();
    else if (why !== refusal) logger.error(sayWhy(why));
    refusal = why;
  };
  const open = (): RedisConnection => new RedisConnection(target, outage, onRefused);
  const all = [open(), open(), open()];
  const { redis } = all[0]!;
  watchEviction(redis, target.name, logger);
  let trial: Promise<void> | undefined;
  redis.on('ready', () => {
    trial = tryKeys(redis, namespace, onRefused);
  });

  await Promise.all(all.map(({ tried }) => tried));
  await trial;
  const unheard = refusal === undefined && outage.isOn ? await handshakeRefusal(target) : undefined;
  if (unheard !== undefined) onRefused(unheard);
  if (refusal !== undefined) throw new InputError(sayWhy(refusal));
  hasStarted = true;
  return all;
}

/**
 * Reads several keys at once. An ACL for other keys refuses that, and so does a cluster, even one
 * behind a proxy that does not call itself a cluster. WATCH stands for the commands of a transaction,
 * without which every read would fail like an outage.
 */
async function tryKeys(
  redis: Redis,
  namespace: string,
  onRefused: (why: string) => void,
): Promise<void> {
  const keys = [OWNER_KEY, LEASE_KEY, 'status'].map((key) => `${namespace}:${key}`);
  await Promise.all([redis.mget(keys), redis.watch(keys[0]!), redis.unwatch()]).catch(
    (error: unknown) => {
      const why = refusalIn(error as Error);
      if (why !== undefined) onRefused(why);
    },
  );
}
