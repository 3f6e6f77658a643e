import { InputError } from '@tailrace/basics';
import { brokers, freePorts, startProxy, startRedis, uniqueNamespace } from '@tailrace/brokers';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runScript } from '../testing/child.ts';
import { closedAfterTest, eventually, recordingLogger } from '../testing/helpers.ts';
import { storeConformance } from '../testing/store-conformance.ts';
import { connectRedis } from './redis-store.ts';

const mark = (value: string) => ({ key: 'mark', value });
const edit = { hash: 'h', fields: new Map([['a', '1']]) };
const sharedPort = () => Number(new URL(brokers!.redis).port);

async function connect(url = brokers!.redis, namespace = uniqueNamespace()) {
  const { logger, lines } = recordingLogger('trace');
  const store = closedAfterTest(await connectRedis({ url, namespace, logger }));
  return { store, namespace, lines, messages: () => lines.map(({ msg }) => msg) };
}

describe.skipIf(!brokers)('the store on Redis', () => {
  storeConformance(async () => (await connect()).store);

  test('puts keys under the namespace, for any client to read', async () => {
    const { store, namespace, lines } = await connect();
    await store.edit([edit], mark('1'));
    const other = new Redis(brokers!.redis);
    onTestFinished(() => other.disconnect());
    expect(await other.hgetall(`${namespace}:h`)).toEqual({ a: '1' });
    expect(lines).toEqual([]);
  });

  test('rejects an edit that fails in part', async () => {
    const { store } = await connect();
    await store.putValue('h', Buffer.from('not a hash'));
    await expect(store.edit([edit], mark('1'))).rejects.toThrow(/WRONGTYPE/);
  });

  test('rejects while unreachable, with one line then and one when back', async () => {
    const [port] = await freePorts(1);
    const { store, messages } = await connect(`redis://127.0.0.1:${port}`);
    await expect(store.field('h', 'a')).rejects.toThrow();
    await expect(store.edit([edit], mark('lost'))).rejects.toThrow();
    await expect(store.keys('')).rejects.toThrow();

    closedAfterTest(await startProxy(port!, sharedPort()));
    await eventually(() => expect(messages()).toHaveLength(2));
    expect(messages()).toEqual([
      expect.stringMatching(`^Redis at 127.0.0.1:${port} is unreachable .*ECONNREFUSED`),
      `Redis at 127.0.0.1:${port} is back.`,
    ]);
    expect(await store.edit([], mark('1'))).toBeUndefined();
  });

  test('does not send an edit again when its reply is lost', async () => {
    const [port] = await freePorts(1);
    const proxy = closedAfterTest(await startProxy(port!, sharedPort()));
    const { store, namespace } = await connect(`redis://127.0.0.1:${port}`);
    const { store: rival } = await connect(brokers!.redis, namespace);

    proxy.dropsReplies = true;
    const unanswered = expect(store.edit([edit], mark('ours'))).rejects.toThrow();
    await eventually(async () => expect(await rival.field('h', 'a')).toBe('1'));
    await rival.edit([], mark('theirs'));
    proxy.dropsReplies = false;
    proxy.cut();
    await unanswered;
    expect(await eventually(() => store.edit([], mark('next')))).toBe('theirs');
  });

  test('warns of eviction where CONFIG is refused, and never logs a password', async () => {
    const settings = '--requirepass hunter2 --maxmemory-policy allkeys-lru --rename-command CONFIG';
    const server = await startRedis({ args: [...settings.split(' '), ''] });
    onTestFinished(() => server.stop());
    const right = await connect(`redis://:hunter2@127.0.0.1:${server.port}`);
    const wrong = await connect(`redis://:hunter3@127.0.0.1:${server.port}`).catch(
      (error: unknown) => error,
    );

    await eventually(() =>
      expect(right.messages()).toEqual([expect.stringMatching('allkeys-lru')]),
    );
    expect(wrong).toBeInstanceOf(InputError);
    expect(String(wrong)).toContain('WRONGPASS');
    expect(JSON.stringify([right.lines, String(wrong)])).not.toContain('hunter');
  });

  test.each([
    '127.0.0.1:1',
    'http://:hunter2@127.0.0.1:1',
    'redis://127.0.0.1:1/hunter2@127.0.0.1',
  ])('refuses the URL %s without repeating it', async (url) => {
    const error = await connect(url).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(String(error)).not.toContain('hunter');
  });

  test('works when bundled, and lets the process end whether reachable or not', async () => {
    const [port] = await freePorts(1);
    const script = await runScript(`
      import { pino } from 'pino';
      import { connectRedis } from './redis/redis-store.ts';
      for (const url of ['${brokers!.redis}', 'redis://127.0.0.1:${port}']) {
        const logger = pino({ level: 'silent' });
        const store = await connectRedis({ url, namespace: '${uniqueNamespace()}', logger });
        console.log(await store.keys('').then(() => 'answered', () => 'rejected'));
        await store.close();
      }`);
    expect(await script.exited).toBe(0);
    expect(script.lines()).toEqual(['answered', 'rejected']);
  });
});
