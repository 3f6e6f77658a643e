import { InputError } from '@tailrace/basics';
import { uniqueNamespace } from '@tailrace/brokers';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import type { StoreOwner } from '../redis/redis-store.ts';
import { WriteGuard } from '../redis/write-guard.ts';
import { StoreUnusable, type Store } from '../store.ts';
import { eventually } from './helpers.ts';
import { claimedRedis, pipelineCalled } from './redis.ts';

const write = (store: Store, value: string) =>
  store.edit([{ hash: 'h', fields: new Map([['a', value]]) }], { key: 'mark', value });

/** How a Redis or Valkey server at that URL keeps pipelines apart. */
export function ownershipConformance(url: () => string) {
  function client() {
    const redis = new Redis(url());
    onTestFinished(() => redis.disconnect());
    return redis;
  }

  function sharedKeys() {
    const [namespace, redis] = [uniqueNamespace(), client()];
    return {
      namespace,
      redis,
      start: (name: string, more?: Partial<StoreOwner>) =>
        claimedRedis({ url: url(), namespace, pipeline: pipelineCalled(name, more) }),
      flush: async () => redis.del(await redis.keys(`${namespace}:*`)),
    };
  }

  test("lets in a pipeline's own processes, and refuses another even once they stop", async () => {
    const { start, namespace, redis } = sharedKeys();
    const [one, two] = [await start('first'), await start('first')];
    await write(one.store, 'ours');
    expect(await two.store.field('h', 'a')).toBe('ours');
    await Promise.all([one.store.close(), two.store.close()]);

    const error = await start('second').catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(String(error)).toMatch(
      new RegExp(`another pipeline, first\\. .* --namespace.* DEL ${namespace}:owner$`),
    );
    await redis.del(`${namespace}:owner`);
    await start('second');
  });

  test('gives the keys to exactly one of several that start at once', async () => {
    const { start } = sharedKeys();
    // None claims until all have found the keys free.
    let looked = 0;
    const inherit = async () => {
      looked++;
      await eventually(() => expect(looked).toBeGreaterThanOrEqual(4));
      return { edits: [] };
    };
    const outcomes = await Promise.allSettled(
      ['a', 'b', 'c', 'd'].map((name) => start(name, { inherit })),
    );
    expect(outcomes.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
  });

  test('claims the keys again after a flush', async () => {
    const { start, flush } = sharedKeys();
    const { store, lines } = await start('first');
    await write(store, '1');
    await flush();
    expect(await write(store, '2')).toBeUndefined();
    await expect(start('second')).rejects.toThrow(InputError);
    expect(lines).toEqual([]);
  });

  test('neither reads nor writes keys that another claimed after a flush, until they are freed', async () => {
    const { start, flush, redis, namespace } = sharedKeys();
    const { store, messages } = await start('first');
    await flush();
    const second = await start('second');
    await write(second.store, 'theirs');
    await second.store.putValue('v', Buffer.from('theirs'));

    const calls = [
      () => write(store, 'ours'),
      () => store.putValue('v', Buffer.from('ours')),
      () => store.deleteValues(['v']),
      () => store.field('h', 'a'),
      () => store.fields('h'),
      () => store.fieldNames('h'),
      () => store.hashes([{ hash: 'h' }]),
      () => store.value('v'),
      () => store.hasAll(['v']),
    ];
    for (const call of calls) await expect(call()).rejects.toThrow(StoreUnusable);
    expect(await redis.mget(`${namespace}:v`, `${namespace}:mark`)).toEqual(['theirs', 'theirs']);
    expect(store.isWorking).toBe(false);
    expect(messages()).toEqual([expect.stringMatching('another pipeline, second.* --namespace')]);

    await flush();
    await eventually(() => write(store, 'ours'));
    expect(store.isWorking).toBe(true);
  });

  test('drops a write whose owner changes between the look and the transaction', async () => {
    const { namespace, redis } = sharedKeys();
    const [key, watching] = [`${namespace}:owner`, client()];
    await Promise.all([redis.set(key, 'first'), watching.ping()]);
    const get = watching.get.bind(watching);
    watching.get = async (name: string) => {
      const found = await get(name);
      await redis.set(key, 'second');
      return found;
    };
    const replies = await new WriteGuard(watching).write({ key, holds: 'first' }, (transaction) =>
      transaction.set(`${namespace}:v`, 'ours'),
    );
    expect([replies, await redis.get(`${namespace}:v`)]).toEqual([undefined, null]);
  });

  test('passes on the keys of a temporary pipeline once it has stopped or died', async () => {
    const { start, redis, namespace } = sharedKeys();
    const first = await start('first', { isTemporary: true });
    const beat = setInterval(() => void write(first.store, '1').catch(() => undefined), 20);
    onTestFinished(() => clearInterval(beat));
    await expect(start('second')).rejects.toThrow(/another pipeline, first \(ephemeral\)/);
    clearInterval(beat);
    await first.store.close();
    expect(await redis.exists(`${namespace}:lease`)).toBe(0);

    // One that is killed says nothing, and its lease runs out. This only shortens the wait.
    await start('second', { isTemporary: true });
    expect(await redis.pexpire(`${namespace}:lease`, 300, 'XX')).toBe(1);
    await start('third');
    expect(await redis.get(`${namespace}:owner`)).toBe('third');
  });
}
