import { brokers, uniqueNamespace } from '@tailrace/brokers';
import { describe, expect, test } from 'vitest';
import { BrokerRig } from './testing/broker-rig.ts';
import { eventually } from './testing/command.ts';
import { inParts, lastMidnight, seededMarket } from './testing/market.ts';
import { eventful, outcomeOf, unnumbered } from './testing/outcome.ts';
import { hashOf } from './testing/redis-keys.ts';

describe.skipIf(!brokers).concurrent('a backlog on six tick partitions', () => {
  test.for(['event', 'wall'])(
    'gives the embedded figures on the %s clock, and a resend changes none',
    async (clock, context) => {
      const rig = new BrokerRig(context);
      // On the wall clock, a wait for an acknowledgement begins no sooner than the pipeline does.
      const market = seededMarket(rig, { end: lastMidnight(), escalates: clock === 'event' });
      const redis = rig.redis();
      const volatilities = async (namespace: string) =>
        Object.entries(await hashOf(redis, `${namespace}:volatility`))
          .map(([symbol, fields]) => ({ symbol, ...unnumbered(fields) }))
          .sort((a, b) => a.symbol.localeCompare(b.symbol));

      const expected = eventful(outcomeOf(await market.replay()), market.days);
      const other = uniqueNamespace();
      const flags = ['--clock', 'event', '--redis', brokers!.redis, '--namespace', other];
      const embedded = await rig.serve(market.desk, ...flags).ready();
      await embedded.send([...market.events, market.close]);
      const { frame } = await embedded.shows({ closeDate: market.lastDate });
      await eventually(async () => {
        expect((await hashOf(redis, `${other}:volatility`)).X0.frame).toBeGreaterThanOrEqual(frame);
      });
      await embedded.stop();

      const load = async () => {
        const ofType = (wanted: string) => market.events.filter(({ type }) => type === wanted);
        // One partition then takes several fetches, and the others must wait for it.
        const ticks = ofType('tick').map((tick) =>
          tick.symbol === 'X0' ? { ...tick, note: 'x'.repeat(120_000) } : tick,
        );
        const partitions = new Set<number>();
        for (const part of inParts(ticks, 12)) {
          for (const { partition } of await rig.produce('ticks', ...part))
            partitions.add(partition);
        }
        expect(partitions.size).toBe(6);
        // The wall clock closes the last day by itself.
        const close = clock === 'event' ? [market.close] : [];
        await rig.produce('positions', ...ofType('trade'), ...close);
      };
      await rig.createInputs();
      await load();
      const serve = () => rig.serve(market.desk, '--clock', clock, '--grace', '0s', ...rig.flags);
      const first = await serve().ready();
      const events = await rig.consume();
      // On the wall clock the next day then begins, at a time that depends on when the test is run.
      const outcome = () => {
        const { frame = Infinity } =
          events.find(({ closeDate }) => closeDate === market.lastDate) ?? {};
        const isCompared = (event: any) =>
          clock === 'event' || event.frame <= frame || event.type === 'rejected';
        return outcomeOf(events.filter(isCompared));
      };
      await eventually(async () => {
        expect(outcome()).toEqual(expected);
        expect(await volatilities(rig.namespace)).toEqual(await volatilities(other));
      });

      await first.stop();
      await load();
      await rig.produce('positions', 'the end');
      // Being ready means having read all that was there at the start.
      const second = await serve().ready();
      await eventually(() => expect(outcome().rejections).toEqual(['not-json']));
      expect(outcome()).toEqual({ ...expected, rejections: ['not-json'] });
      const closing: any = expected.latest['var total'];
      const { value, gross, measures } = closing;
      expect(await second.latest()).toMatchObject(
        clock === 'event' ? closing : { value, gross, measures },
      );
      expect(await volatilities(rig.namespace)).toEqual(await volatilities(other));
    },
  );
});
