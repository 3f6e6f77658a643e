// A backlog of ticks, one to a record: ingest against a kafkajs consumer that only parses them.
import { setTimeout as sleep } from 'node:timers/promises';
import { Ingest } from '@tailrace/ingest';
import { TOPICS } from '@tailrace/runtime';
import { memoryStore } from '@tailrace/transport';
import { connectKafka } from '@tailrace/transport/kafka';
import { pino } from 'pino';
import { consume, producerOf, startBrokers } from './testing/services.ts';
import { median, reportRatio } from './testing/timing.ts';

const [TICKS, SYMBOLS, TICKS_A_MS] = [400_000, 1000, 50];
const [WARM_UPS, ROUNDS] = [1, 3];
const START = Date.UTC(2024, 5, 3, 12);

const brokers = await startBrokers();
const producer = await producerOf(brokers.client);
const [ours, theirs] = [[] as number[], [] as number[]];
for (let round = -WARM_UPS; round < ROUNDS; round++) {
  const namespace = `round${round}`;
  const log = connectKafka({
    brokers: [brokers.kafka.address],
    namespace,
    logger: pino({ level: 'warn' }),
  });
  await log.ensure(TOPICS);
  await fill(`${namespace}.ticks`);
  const [bare, ingest] = [await parseAll(`${namespace}.ticks`), await ingestAll(log)];
  await log.close();
  if (round < 0) continue;
  theirs.push(bare);
  ours.push(ingest);
}
await producer.disconnect();
await brokers.stop();
const [oursEach, theirsEach] = [ours, theirs].map((all) => (1000 * median(all)) / TICKS);
reportRatio('Ticks taken in from Kafka', oursEach!, theirsEach!, 0.6, 'µs a tick');

async function fill(topic: string) {
  for (let from = 0; from < TICKS; from += SYMBOLS) {
    const messages = Array.from({ length: SYMBOLS }, (_, i) => {
      const [symbol, time] = [`S${i}`, START + Math.floor((from + i) / TICKS_A_MS)];
      const price = Number((100 + 0.1 * Math.sin(from + i)).toFixed(4));
      return { key: symbol, value: JSON.stringify({ symbol, price, time }) };
    });
    await producer.send({ topic, messages });
  }
}

/** Both are timed from joining their group. */
async function parseAll(topic: string) {
  let parsed = 0;
  const take = (values: Buffer[]) => {
    for (const value of values) if (JSON.parse(value.toString()).price > 0) parsed += 1;
  };
  const consumer = await consume(brokers.client, topic, take, true);
  const startedAt = performance.now();
  while (parsed < TICKS) await sleep(5);
  const ms = performance.now() - startedAt;
  await consumer.disconnect();
  return ms;
}

async function ingestAll(log: ReturnType<typeof connectKafka>) {
  let startedAt = NaN;
  const write = (line: string) => {
    if (line.includes('Ingest is active')) startedAt = performance.now();
  };
  const [store, stop] = [memoryStore(), new AbortController()];
  const ingest = new Ingest({
    log,
    store,
    logger: pino({}, { write }),
    clock: 'event',
    cadenceMs: 100,
    graceMs: 0,
  });
  const running = ingest.run(stop.signal);
  while (!(await ingest.isReady())) await sleep(5);
  const ms = performance.now() - startedAt;
  stop.abort();
  await running;

  const last = JSON.parse((await store.field('volatility', `S${SYMBOLS - 1}`))!);
  if (Date.parse(last.time) !== START + TICKS / TICKS_A_MS - 1)
    throw new Error('Ingest stopped short');
  return ms;
}
