// How old Redis's volatilities and covariance get under a steady load. Run it from the root.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startKafka, startRedis, uniqueNamespace } from '@tailrace/brokers';
import { Redis } from 'ioredis';
import kafkajs from 'kafkajs';

const AGE_MS_MAX_BY_FACTORS = [
  [200, 1000],
  [1000, 10_000],
] as const;
const [TICKS_PER_SEND, SEND_INTERVAL_MS] = [100, 20];
const [WARM_UP_MS, RUN_MS] = [3000, 30_000];
const [HISTORY_DAYS, BOOKS] = [501, 10];

let seed = 1;
const price = () => 99 + (2 * (seed = (seed * 48_271) % 2_147_483_647)) / 2_147_483_647;

async function writeDesk(symbols: string[]) {
  const rows = Array.from({ length: HISTORY_DAYS }, (_, day) => {
    const date = new Date(Date.now() - (HISTORY_DAYS - day) * 86_400_000);
    return [date.toISOString().slice(0, 10), ...symbols.map(() => price().toFixed(3))].join();
  });
  await writeFile(join(folder, 'prices.csv'), [`date,${symbols.join()}`, ...rows].join('\n'));
  const positions = symbols.map((symbol, i) => ({ book: `b${i % BOOKS}`, symbol, quantity: 10 }));
  const limits = { firm: { book: 'total', measure: 'filtered', figure: 'var', max: 1e9 } };
  const desk = { days: 'all', prices: 'prices.csv', positions, limits };
  await writeFile(join(folder, 'desk.json'), JSON.stringify(desk));
  return join(folder, 'desk.json');
}

/** The first symbol ticks in every send, so its `time` tells how far the hash has got. */
async function sendTicks(topic: string, symbols: string[], until: number) {
  const start = Date.now();
  let sends = 0;
  for (; Date.now() < until; sends++) {
    const messages = Array.from({ length: TICKS_PER_SEND }, (_, i) => {
      const symbol = symbols[i === 0 ? 0 : (sends * TICKS_PER_SEND + i + sends) % symbols.length];
      return { key: symbol, value: JSON.stringify({ symbol, price: price(), time: Date.now() }) };
    });
    await producer.send({ topic, messages });
    await sleep(Math.max(0, start + (sends + 1) * SEND_INTERVAL_MS - Date.now()));
  }
  return Math.round((1000 * sends * TICKS_PER_SEND) / (Date.now() - start));
}

async function sampleAges(namespace: string, until: number) {
  const ages = { volatility: [] as number[], covariance: [] as number[] };
  const ageOf = (json: string | null) => Date.now() - Date.parse(JSON.parse(json!).time);
  await sleep(WARM_UP_MS);
  while (Date.now() < until) {
    await sleep(SEND_INTERVAL_MS);
    ages.volatility.push(ageOf(await client.hget(`${namespace}:volatility`, 'S0')));
    ages.covariance.push(ageOf(await client.get(`${namespace}:covariance`)));
  }
  return ages;
}

async function measure(factors: number, ageMsMax: number) {
  const symbols = Array.from({ length: factors }, (_, i) => `S${i}`);
  const namespace = uniqueNamespace();
  const flags = ['--kafka', kafka.address, '--redis', redis.address, '--namespace', namespace];
  const args = ['dist/tailrace.js', 'serve', await writeDesk(symbols), ...flags];
  const serve = spawn(process.execPath, [...args, '--port', '0', '--log-level', 'warn'], {
    stdio: 'inherit',
  });
  const exited = once(serve, 'exit');
  try {
    while (!(await client.hexists(`${namespace}:var`, 'total'))) {
      if (serve.exitCode !== null) throw new Error('The pipeline did not start');
      await sleep(100);
    }
    const until = Date.now() + WARM_UP_MS + RUN_MS;
    const load = sendTicks(`${namespace}.ticks`, symbols, until);
    const [ages, rate] = await Promise.all([sampleAges(namespace, until), load]);
    console.log(`${factors} factors, ${rate} ticks a second`);
    for (const [what, samples] of Object.entries(ages)) {
      const sorted = samples.toSorted((a, b) => a - b);
      const [median, worst] = [sorted[sorted.length >> 1]!, sorted.at(-1)!];
      console.log(`  ${what}: median ${median} ms, worst ${worst} ms`);
      if (worst > ageMsMax) process.exitCode = 1;
    }
  } finally {
    serve.kill();
    await exited;
  }
}

const folder = await mkdtemp(join(tmpdir(), 'tailrace-bench-'));
const [kafka, redis] = await Promise.all([startKafka(), startRedis()]);
const client = new Redis(redis.address);
const producer = new kafkajs.Kafka({ brokers: [kafka.address] }).producer({
  createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
});
try {
  await producer.connect();
  for (const [factors, ageMsMax] of AGE_MS_MAX_BY_FACTORS) await measure(factors, ageMsMax);
} finally {
  client.disconnect();
  await producer.disconnect();
  await Promise.all([kafka.stop(), redis.stop(), rm(folder, { recursive: true })]);
}
