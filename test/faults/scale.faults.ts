import { brokers } from '@tailrace/brokers';
import { isResult } from '@tailrace/events';
import { CHECKPOINTS, FRAMES, readToEnd, SNAPSHOTS, TOPICS } from '@tailrace/runtime';
import type { LogRecord } from '@tailrace/transport';
import { describe, expect, test, type TestContext } from 'vitest';
import type { Server } from '../serve/testing/server.ts';
import { patiently } from './testing/processes/fault-rig.ts';
import { KafkaRig, linesOf, sharedAmong } from './testing/processes/kafka-rig.ts';
import { checkOutputs } from './testing/promise/check-outputs.ts';
import { impliedBy } from './testing/promise/references.ts';

async function recordsIn(rig: KafkaRig, topic: string) {
  const records: LogRecord[] = [];
  for (const partition of (await rig.log.bounds(topic)).keys()) {
    for await (const record of readToEnd(rig.log, topic, undefined, partition))
      records.push(record);
  }
  return records;
}

async function resultsPublishedBy({ url }: Server) {
  const metrics = await (await fetch(`${url}/metrics`)).text();
  return Number(/^tailrace_results_total\S* (\d+)$/m.exec(metrics)![1]);
}

/** Feeds the frames to so many workers, in a namespace of their own. */
async function evaluatedBy(
  count: number,
  frames: LogRecord[],
  lastDate: string,
  context: TestContext,
) {
  const rig = new KafkaRig(context);
  await rig.log.ensure(TOPICS);
  const workers = Array.from({ length: count }, () => rig.launch('risk'));
  await sharedAmong(rig, ...workers);
  await Promise.all(workers.map((worker) => worker.listening()));
  await rig.log.append(
    FRAMES,
    0,
    frames.map(({ key, value }) => ({ key: key!, value: value! })),
  );

  await rig.until('all is out', async () => {
    await rig.recorder.catchUp();
    return rig.recorder.outputs.some(({ closeDate }) => closeDate === lastDate);
  });
  const implied = impliedBy(rig.recorder.frames);
  await patiently(async () => {
    await rig.recorder.catchUp();
    checkOutputs(rig.recorder.outputs, implied);
  });
  const published = await Promise.all(workers.map(resultsPublishedBy));
  for (const worker of workers) await worker.stop();
  return { outputs: rig.recorder.outputs, repeats: rig.repeats, published };
}

/** Other results may be conflated, so which of them go out depends on timing. */
const closesAndNotices = (outputs: readonly any[]) =>
  outputs
    .filter((event) => !isResult(event) || event.closeDate !== undefined)
    .map((event) => JSON.stringify(event))
    .sort();

describe.skipIf(!brokers)('scale', () => {
  test('one, two and four workers give identical figures and alerts, and share the work', async (context) => {
    const source = await new KafkaRig(context, { leaves: 40 }).boot();
    for (let day = 0; day < 3; day++) await source.load.sendDay(6);
    await source.finish();
    for (const service of [source.ingest, source.risk, source.gateway]) await service.stop();
    const frames = await recordsIn(source, FRAMES);
    const lastDate = source.load.ledger.closedDates.at(-1)!;

    for (const count of [1, 2, 4]) {
      const { outputs, repeats, published } = await evaluatedBy(count, frames, lastDate, context);
      await context.annotate(`results by each of ${count}: ${published.join(', ')}`);
      expect(closesAndNotices(outputs)).toEqual(closesAndNotices(source.recorder.outputs));
      expect(repeats).toBe(0);
      const evenShare = outputs.filter(isResult).length / count;
      expect(Math.min(...published)).toBeGreaterThan(evenShare / 4);
    }
  });

  test("what a start must read does not grow with the pipeline's age", async (context) => {
    const rig = await new KafkaRig(context, { leaves: 1 }).boot('--snapshots', '2');
    const snapshots: any[] = [];
    const atAge = async (snapshotCount: number) => {
      await rig.until('it is old enough', async () => {
        await rig.load.sendDay(100);
        await rig.rest();
        return snapshots.length + linesOf(rig.ingest, /^Wrote a snapshot/).length >= snapshotCount;
      });
      snapshots.push(...linesOf(rig.ingest, /^Wrote a snapshot/));
      for (const service of [rig.ingest, rig.risk]) expect(await service.stop()).toBe(0);
      const kept = await Promise.all(
        [FRAMES, SNAPSHOTS, CHECKPOINTS].map((topic) => recordsIn(rig, topic)),
      );
      const bytes = kept.flat().reduce((sum, { value }) => sum + value!.length, 0);

      const startedAt = performance.now();
      rig.ingest = rig.launch('ingest', ['--snapshots', '2']);
      rig.risk = rig.launch('risk');
      await Promise.all([rig.ingest.ready(), rig.risk.ready()]);
      const seconds = (performance.now() - startedAt) / 1000;
      const { frame } = await rig.ingest.logged(/^Ingest is active/);
      const replayed = frame - (await rig.risk.logged(/^Risk is active/)).frame;
      await context.annotate(
        `at frame ${frame}: ${(bytes / 1e6).toFixed(1)} MB kept, ${replayed} frames replayed, ready in ${seconds.toFixed(1)} s`,
      );
      return {
        frame,
        bytes,
        framesKept: kept[0]!.length,
        snapshotsKept: kept[1]!.length,
        replayed,
      };
    };

    const [young, old] = [await atAge(2), await atAge(8)];
    expect(old.frame).toBeGreaterThan(2 * young.frame);
    const gaps = snapshots.map(({ frame }, i) => frame - (snapshots[i - 1]?.frame ?? 0));
    // A third snapshot stays if the shards had not yet checkpointed past the second.
    expect(old.snapshotsKept).toBeLessThanOrEqual(3);
    expect(old.framesKept).toBeLessThan(3 * Math.max(...gaps));
    expect(old.bytes).toBeLessThan(3 * young.bytes);
    expect(old.replayed).toBeLessThan(Math.max(...gaps));
  });
});
