import { brokers } from '@tailrace/brokers';
import { expect, test } from 'vitest';
import { BrokerRig } from '../serve/testing/broker-rig.ts';
import { eventually } from '../serve/testing/command.ts';
import { atHour, TWO_SHARES } from '../serve/testing/two-shares.ts';

const JSON_FIELDS = {
  covariance: ['frame', 'time', 'symbols', 'chunks', 'sha256'],
  volatility: ['volatility', 'price', 'time', 'frame', 'returns', 'model', 'stale'],
};

test.skipIf(!brokers)(
  'Redis has the keys and fields that users are told to read',
  async (context) => {
    const rig = new BrokerRig(context);
    const desk = rig.desk({
      ...TWO_SHARES,
      scenarios: { s: { moves: { A: '-1%' } } },
      limits: { l: { max: 1 } },
    });
    const server = await rig.serve(desk, ...rig.flags, '--clock', 'event').ready();
    await server.send([
      { type: 'tick', symbol: 'A', price: 99, time: atHour(12) },
      { type: 'close', date: '2024-03-04' },
    ]);

    const redis = rig.redis();
    const key = (name: string) => `${rig.namespace}:${name}`;
    await eventually(async () => {
      for (const name of ['holdings', 'var', 'scenario-var', 'backtest', 'limits'])
        expect(await redis.hkeys(key(name)), name).toContain('total');
      expect(Object.keys(JSON.parse((await redis.get(key('covariance')))!))).toEqual(
        expect.arrayContaining(JSON_FIELDS.covariance),
      );
      expect(Object.keys(JSON.parse((await redis.hget(key('volatility'), 'A'))!))).toEqual(
        expect.arrayContaining(JSON_FIELDS.volatility),
      );
    });
  },
);
