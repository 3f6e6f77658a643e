import { setTimeout as sleep } from 'node:timers/promises';
import { utcDate } from '@tailrace/basics';
import { brokers } from '@tailrace/brokers';
import { describe, expect, test } from 'vitest';
import { patiently } from './testing/processes/fault-rig.ts';
import { KafkaRig } from './testing/processes/kafka-rig.ts';

const STEP_MS = 250;
/** Time for both pipelines to start, and to see some of the day. */
const LEAD_MS = 30_000;

describe.skipIf(!brokers)('a real close on the wall clock', () => {
  test('is that of an unbroken run, whether the services live through it or are killed across it', async (context) => {
    // A desk closes on a whole minute.
    const bell = Math.ceil((Date.now() + LEAD_MS) / 60_000) * 60_000;
    const [steady, broken] = [new KafkaRig(context, { bell }), new KafkaRig(context, { bell })];
    const rigs = [steady, broken];
    await Promise.all(rigs.map((rig) => rig.boot('--grace', '5s')));
    expect(Date.now(), 'the pipelines start before the bell').toBeLessThan(bell - 3000);
    await sleep(Math.max(0, bell - 10_000 - Date.now()));

    const streamUntil = async (end: number) => {
      while (Date.now() < end) {
        const from = Date.now();
        await sleep(STEP_MS);
        for (const { load } of rigs) load.workload.time = from;
        await Promise.all(rigs.map(({ load }) => load.send(...load.workload.next(STEP_MS, 4))));
      }
    };
    await streamUntil(bell - 2000);
    await Promise.all([broken.ingest.stop('SIGKILL'), broken.risk.stop('SIGKILL')]);
    await streamUntil(bell + 2000);
    [broken.ingest, broken.risk] = [broken.launch('ingest'), broken.launch('risk')];
    await broken.recovers('ingest and risk killed across the bell', () =>
      broken.until('the day closed', () => broken.recorder.outputs.some((each) => each.closeDate)),
    );

    for (const rig of rigs) {
      rig.load.ledger.closedDates.push(utcDate(bell));
      await patiently(() => rig.check());
      const closes = rig.recorder.outputs.filter((each) => each.closeDate);
      expect(new Set(closes.map(({ time }) => Date.parse(time)))).toEqual(new Set([bell]));
      // The new day has begun for every book, those that nothing has touched included.
      expect((await rig.storedResults()).filter((each) => each.closeDate)).toEqual([]);
    }
  });
});
