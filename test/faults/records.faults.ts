import { randomBytes } from 'node:crypto';
import { brokers } from '@tailrace/brokers';
import { FRAMES, INPUT_TOPICS, SUBMISSIONS } from '@tailrace/runtime';
import { describe, expect, test } from 'vitest';
import { KafkaRig, linesOf } from './testing/processes/kafka-rig.ts';

const POISON = [
  randomBytes(900_000),
  Buffer.alloc(0),
  Buffer.from('['.repeat(200_000) + ']'.repeat(200_000)),
  Buffer.from('{"type":"trade","id":"X","book":"desk0/book0","symbol":"A","quantity":1e999}'),
  Buffer.from('{"type":"tick","symbol":"A","price":100,"time":"9999-01-01T00:00:00Z"}'),
  Buffer.from('{"type":"constructor","__proto__":{"price":1}}'),
];

const boundsOf = async (rig: KafkaRig, topic: string) => (await rig.log.bounds(topic))[0]!;

describe.skipIf(!brokers)('records', () => {
  test('old frames expire, and every service starts or wakes without them', async (context) => {
    const rig = await new KafkaRig(context).boot('--snapshots', '2');
    const sleeper = rig.launch('risk');
    await sleeper.logged(/^Risk is active/);
    await rig.load.sendDay(2);
    await rig.rest();
    sleeper.child.kill('SIGSTOP');
    const { end } = await boundsOf(rig, FRAMES);
    await rig.until('the frames that it would read next are trimmed', async () => {
      await rig.load.sendDay(150);
      await rig.rest();
      return (await boundsOf(rig, FRAMES)).start > end;
    });

    rig.load.start();
    sleeper.child.kill('SIGCONT');
    await rig.recovers('risk worker woken after its frames expired', async () => {
      await rig.until(
        'it resumes from a snapshot',
        () => linesOf(sleeper, /^Risk is active/).at(-1).frame > 0,
      );
      await rig.flows();
    });

    for (const service of [sleeper, rig.ingest, rig.risk, rig.gateway])
      expect(await service.stop()).toBe(0);
    for (const service of ['ingest', 'risk', 'gateway'] as const)
      rig[service] = rig.launch(service);
    await rig.recovers('a start after old frames expired', () =>
      Promise.all([rig.flows(), rig.gateway.listening()]),
    );
    await rig.finish();

    // The frames after the last snapshot are another matter.
    for (const service of [rig.ingest, rig.risk]) await service.stop();
    await rig.log.trim(FRAMES, 0, (await boundsOf(rig, FRAMES)).end);
    const ingest = rig.launch('ingest');
    expect(await ingest.exited).toBe(1);
    expect(ingest.stderr).toMatch(/The pipeline needs frames, partition 0, from offset \d+/);
  });

  test('input expires unread, which stops ingest until the loss is accepted', async (context) => {
    const rig = await new KafkaRig(context).underLoad();
    await rig.rest();
    expect(await rig.ingest.stop()).toBe(0);
    // Ingest has never read from `definitions`, and must miss its first record too.
    const lost = rig.load.workload.next(100, 1);
    const trades = lost.find(({ topic }) => topic === SUBMISSIONS.topic)!;
    for (const topic of [SUBMISSIONS.topic, 'definitions']) {
      const offset = await rig.log.append(topic, 0, [{ value: trades.value }]);
      await rig.log.trim(topic, 0, offset + 1);
    }

    const refusing = rig.launch('ingest');
    expect(await refusing.exited).toBe(1);
    expect(refusing.stderr).toMatch(/Input was lost: .* expired unread.*--accept-lost-input/);

    const accepting = rig.launch('ingest', ['--accept-lost-input']);
    await rig.recovers('input expired, from the start that accepts it', async () => {
      await rig.load.send(...lost);
      rig.load.start();
      await rig.flows();
    });
    const reported = rig.recorder.outputs.filter(({ code }) => code === 'lost-input');
    expect(reported.map(({ source }) => source.topic).sort()).toEqual(['definitions', 'positions']);
    expect(linesOf(accepting, /^Input was lost/).map(({ level }) => level)).toEqual([
      'error',
      'error',
    ]);

    expect(await accepting.stop()).toBe(0);
    rig.launch('ingest');
    await rig.flows();
    await rig.finish();
  });

  test('poison records are each rejected once, and stop nothing', async (context) => {
    const rig = await new KafkaRig(context).underLoad();
    const poison = INPUT_TOPICS.flatMap((topic) =>
      POISON.map((value) => ({ topic, partition: 0, events: [], value, faults: 1 })),
    );
    await rig.load.send(...poison);
    await rig.recovers('poison records');

    expect(await rig.ingest.stop()).toBe(0);
    rig.launch('ingest');
    await rig.flows();
    await rig.finish();
    const rejected = rig.recorder.outputs.filter(
      ({ type, code }) => type === 'rejected' && code !== 'invalid-price',
    );
    expect(new Set(rejected.map(({ id }) => id)).size).toBe(poison.length);
  });
});
