import { InputError } from '@tailrace/basics';
import type { ChainableCommander } from 'ioredis';
import type { Logger } from 'pino';
import { Outage } from '../outage.ts';
import type { HashEdit, Store } from '../store.ts';
import { Connection } from './connection.ts';
import { watchEviction } from './eviction.ts';
import { handshakeRefusal } from './refusal.ts';
import { targetOf, type RedisAccess, type Target } from './target.ts';

/** Fields or keys in one command, and keys in one step of a scan. More are sent as several. */
const ITEMS_MAX = 1000;

export interface RedisOptions extends RedisAccess {
  readonly namespace: string;
  readonly logger: Logger;
}

export interface RedisStore extends Store {
  /** False while it cannot be reached, and after a write has failed, until one succeeds. */
  readonly isWorking: boolean;
}

/**
 * The store on Redis. Resolves when it is ready, or has failed once and is retrying.
 *
 *     const store = await connectRedis({ url: 'redis://localhost', namespace: 'tailrace', logger });
 *
 * @throws InputError if the URL is malformed, or Redis refuses to let us in
 */
export async function connectRedis(options: RedisOptions): Promise<RedisStore> {
  const { namespace, logger } = options;
  const target = targetOf(options);
  const server = target.name;
  const outage = new Outage(server, logger);
  const [quick, bulk] = await connectTwice(target, outage, logger);

  const qualify = (key: string): string => `${namespace}:${key}`;
  let hasLastEditFailed = false;
  return {
    get isWorking() {
      return !outage.isOn && !hasLastEditFailed;
    },

    field: async (hash, field) => (await quick.redis.hget(qualify(hash), field)) ?? undefined,
    fields: async (hash) => new Map(Object.entries(await quick.redis.hgetall(qualify(hash)))),
    value: async (key) => (await bulk.redis.getBuffer(qualify(key))) ?? undefined,

    async edit(edits, mark) {
      try {
        if (quick.redis.status !== 'ready') throw new Error(`${server} is not connected`);
        const marks = [mark.key, ...(mark.alsoKeys ?? [])].map(qualify);
        const transaction = quick.redis.multi().mget(marks);
        for (const edit of edits) queueEdit(transaction, qualify(edit.hash), edit);
        const replies = await transaction
          .mset(new Map(marks.map((key) => [key, mark.value])))
          .exec();
        if (!replies) throw new Error(`${server} discarded a transaction`);
        // A command can fail inside a transaction that otherwise succeeds.
        for (const [error] of replies) if (error) throw error;
        hasLastEditFailed = false;
        const [previous, ...others] = replies[0]![1] as (string | null)[];
        return others.every((other) => other === previous) ? (previous ?? undefined) : undefined;
      } catch (error) {
        hasLastEditFailed = true;
        // EXECABORT does not say why.
        throw (error as { previousErrors?: Error[] }).previousErrors?.[0] ?? error;
      }
    },

    async putValue(key, value) {
      await bulk.redis.set(qualify(key), value);
    },

    async deleteValues(keys) {
      for (const some of inChunks(keys)) await bulk.redis.unlink(some.map(qualify));
    },

    async keys(prefix) {
      const match = `${qualify(prefix).replace(/[\\*?[\]]/g, '\\$&')}*`;
      // A scan can return a key twice.
      const found = new Set<string>();
      for await (const some of bulk.redis.scanStream({ match, count: ITEMS_MAX })) {
        for (const key of some as string[]) found.add(key.slice(qualify('').length));
      }
      return [...found];
    },

    close() {
      quick.close();
      bulk.close();
      return Promise.resolve();
    },
  };
}

/** A refusal at the start is an error. Later, risk must flow without Redis, so it is only logged. */
async function connectTwice(
  target: Target,
  outage: Outage,
  logger: Logger,
): Promise<[Connection, Connection]> {
  const sayWhy = (why: string): string => `Cannot connect to ${target.name}: ${why}`;
  let refusal: string | undefined;
  let hasStarted = false;
  const onRefused = (why: string): void => {
    if (!hasStarted) for (const connection of both) connection.close();
    else if (why !== refusal) logger.error(sayWhy(why));
    refusal = why;
  };
  const open = (): Connection => new Connection(target, outage, onRefused);
  const both: [Connection, Connection] = [open(), open()];
  watchEviction(both[0].redis, target.name, logger);

  await Promise.all(both.map(({ tried }) => tried));
  const unheard = refusal === undefined && outage.isOn ? await handshakeRefusal(target) : undefined;
  if (unheard !== undefined) onRefused(unheard);
  if (refusal !== undefined) throw new InputError(sayWhy(refusal));
  hasStarted = true;
  return both;
}

function queueEdit(transaction: ChainableCommander, key: string, edit: HashEdit): void {
  if (edit.replace) transaction.unlink(key);
  for (const some of inChunks([...edit.fields])) {
    const deleted = some.filter(([, value]) => value === null).map(([field]) => field);
    const changed = some.filter(([, value]) => value !== null);
    if (deleted.length > 0) transaction.hdel(key, ...deleted);
    if (changed.length > 0) transaction.hset(key, new Map(changed));
  }
}

function* inChunks<T>(items: readonly T[]): Generator<T[]> {
  for (let at = 0; at < items.length; at += ITEMS_MAX) yield items.slice(at, at + ITEMS_MAX);
}
