import { brokers } from '@tailrace/brokers';
import { describe, expect, test } from 'vitest';
import { BrokerRig } from './testing/broker-rig.ts';
import { eventually } from './testing/command.ts';
import { covarianceIn, hashOf } from './testing/redis-keys.ts';
import { afterTickOfA, atHour, normalVar, OPENING, TWO_SHARES } from './testing/two-shares.ts';

const near = (value: number) => expect.closeTo(value, 8);
const withVar = (value: number) => ({ measures: { normal: { var: near(value) } } });

describe.skipIf(!brokers).concurrent('on Kafka and Redis', () => {
  test('each input gives the right events, for the books it affects and no others', async (context) => {
    const rig = new BrokerRig(context);
    await rig.serve(rig.desk(TWO_SHARES), '--clock', 'event', ...rig.flags).ready();
    const events = await rig.consume();
    const label = ({ type, book }: any) => `${type} ${book ?? ''}`.trim();
    const both = (...books: string[]) => books.flatMap((b) => [`var ${b}`, `scenario-var ${b}`]);

    /** Takes exactly these events. Any other fails this call, or the next. */
    const next = async (...labels: string[]) => {
      await eventually(() => expect(events.length).toBeGreaterThanOrEqual(labels.length));
      const taken = events.splice(0);
      expect(taken.map(label).sort()).toEqual(labels.sort());
      return Object.fromEntries(taken.map((event) => [label(event), event]));
    };

    expect(await next(...both('total', 'alpha', 'beta'))).toMatchObject({
      'var total': { value: 15_000, ...withVar(normalVar(OPENING, 10_000, 5000)) },
    });

    await rig.produce('ticks', { symbol: 'A', price: 104, time: atHour(6) });
    const live = afterTickOfA(104, 6);
    expect(await next(...both('total', 'alpha'))).toMatchObject({
      'var alpha': { value: near(10_400), pnl: near(400), ...withVar(normalVar(live, 10_400, 0)) },
      'var total': withVar(normalVar(live, 10_400, 5000)),
    });

    const trade = { type: 'trade', id: 'T1', book: 'beta', symbol: 'B', quantity: 60, price: 49 };
    await rig.produce('positions', { ...trade, time: atHour(7) });
    expect(await next(...both('total', 'beta'))).toMatchObject({
      'var beta': { value: near(8000), pnl: near(60), ...withVar(normalVar(live, 0, 8000)) },
      'var total': withVar(normalVar(live, 10_400, 8000)),
    });

    const slump = { type: 'scenario', id: 'slump' };
    await rig.produce('definitions', { ...slump, moves: { B: '-10%' }, time: atHour(8) });
    const added = await next('scenario-var total', 'scenario-var beta');
    expect(added['scenario-var beta'].scenarios).toMatchObject({
      slump: { pnl: near(-800), var: near(800 + normalVar(live, 0, 8000)) },
    });

    await rig.produce('definitions', { ...slump, moves: { B: '-25%' }, time: atHour(9) });
    const changed = await next('scenario-var total', 'scenario-var beta');
    expect(changed['scenario-var total'].scenarios).toMatchObject({
      slump: { pnl: near(-2000), var: near(2000 + normalVar(live, 10_400, 8000)) },
    });

    await rig.produce('definitions', { ...slump, removed: true, time: atHour(10) });
    const removed = await next('scenario-var total', 'scenario-var beta');
    expect(Object.values(removed).map(({ scenarios }) => scenarios)).toEqual([{}, {}]);

    const limit = { type: 'limit', id: 'cap', book: 'beta', measure: 'normal', figure: 'var' };
    await rig.produce('definitions', { ...limit, max: 300, time: atHour(11) });
    const breach = (await next('limit-change beta', 'alert beta'))['alert beta'];
    const observed = near(normalVar(live, 0, 8000));
    expect(breach).toMatchObject({ limit: 'cap', state: 'breach', previous: 'ok', observed });

    const [sent] = await rig.produce('positions', '{"type":"trade",');
    expect((await next('rejected')).rejected).toMatchObject({
      code: 'not-json',
      reason: expect.stringContaining('not JSON'),
      source: { topic: 'positions', partition: 0, offset: Number(sent!.baseOffset) },
      input: '{"type":"trade",',
    });

    await rig.produce('positions', { ...trade, id: 'T2', quantity: -100, time: atHour(12) });
    expect(await next(...both('total', 'beta'), 'alert beta')).toMatchObject({
      'alert beta': { state: 'ok', previous: 'breach', incident: breach.incident },
    });
  });

  test('a record full of junk gives a bounded number of rejections', async (context) => {
    const rig = new BrokerRig(context);
    const server = await rig.serve(rig.desk(TWO_SHARES), '--clock', 'event', ...rig.flags).ready();
    const events = await rig.consume();
    const tick = { symbol: 'A', price: 110, time: atHour(1) };
    await rig.produce('ticks', JSON.stringify([...Array<number>(5000).fill(1), tick]));

    await server.shows({ value: 16_000 });
    await eventually(() => {
      const rejected = events.filter(({ type }) => type === 'rejected');
      expect(rejected.length).toBe(1001);
      expect(rejected.at(-1).reason).toMatch(/^4000 more events/);
    });
  });

  test('Redis is current after a tick, and is refilled once its keys are deleted', async (context) => {
    const rig = new BrokerRig(context);
    const { namespace } = rig;
    const server = await rig.serve(rig.desk(TWO_SHARES), '--clock', 'event', ...rig.flags).ready();
    const redis = rig.redis();
    await rig.produce('ticks', { symbol: 'A', price: 97, time: atHour(18) });

    const { aa, ab, bb } = afterTickOfA(97, 18);
    const isCurrent = async () => {
      const time = new Date(atHour(18)).toISOString();
      expect(await hashOf(redis, `${namespace}:volatility`)).toMatchObject({
        A: { price: 97, time, volatility: expect.closeTo(Math.sqrt(aa), 14) },
        B: { price: 50, volatility: expect.closeTo(0.02, 14) },
      });
      const { entry } = await covarianceIn(redis, namespace);
      expect([entry('A', 'A'), entry('A', 'B'), entry('B', 'B')]).toEqual(
        [aa, ab, bb].map((value) => expect.closeTo(value, 16)),
      );
      expect(await hashOf(redis, `${namespace}:holdings`)).toMatchObject({
        total: { A: 100, B: 100 },
      });
      const results = await hashOf(redis, `${namespace}:var`);
      expect(results.total).toMatchObject(withVar(normalVar({ aa, ab, bb }, 9700, 5000)));
      return [results, await hashOf(redis, `${namespace}:scenario-var`)];
    };
    const before = await eventually(isCurrent);

    await redis.del(await redis.keys(`${namespace}:*`));
    expect(await eventually(isCurrent)).toEqual(before);
    await server.logged(/store lost data/);
  });

  test('Redis stays current under a feed that never pauses', async (context) => {
    const rig = new BrokerRig(context);
    const flags = ['--clock', 'event', '--cadence', '1s', ...rig.redisFlags];
    const server = await rig.serve(rig.desk(TWO_SHARES), ...flags).ready();
    const redis = rig.redis();

    // Each tick ends the frame before it, so there is always one more in the making.
    let ticks = 0;
    await eventually(async () => {
      await server.send({
        type: 'tick',
        symbol: 'A',
        price: 101,
        time: atHour(1) + 2000 * ticks++,
      });
      const { A } = await hashOf(redis, `${rig.namespace}:volatility`);
      expect(Date.parse(A.time)).toBeGreaterThan(atHour(1) + 20_000);
    });
  });

  test("a pipeline that begins afresh clears its forerunner's books from Redis", async (context) => {
    const rig = new BrokerRig(context);
    const first = await rig.serve(rig.desk(TWO_SHARES), '--ephemeral', ...rig.redisFlags).ready();
    await first.stop();

    const desk = rig.desk({ ...TWO_SHARES, positions: TWO_SHARES.positions.slice(0, 1) });
    const second = await rig.serve(desk, '--ephemeral', ...rig.redisFlags).ready();
    expect(await second.get('/v1/var?book=beta')).toMatchObject({ status: 404 });
    expect(await second.get('/v1/scenario-var?book=beta')).toMatchObject({ status: 404 });
  });
});
