// The firm with options and bonds, through Kafka and Redis at 50,000 ticks a second, with a limit that keeps breaching.
// TAILRACE_TICKS_A_RECORD, TAILRACE_STORM_SECONDS and TAILRACE_DERIVATIVES change the packing, the
// length and the number of options and of bonds.
import { setTimeout as sleep } from 'node:timers/promises';
import { seededDraws } from '@tailrace/measures';
import { Redis } from 'ioredis';
import { makeFirm, writeFirm } from './testing/firm.ts';
import { consume, producerOf, serve, startBrokers } from './testing/services.ts';
import { report } from './testing/timed-command.ts';
import { median, quantile } from './testing/timing.ts';
import { NOON, TradingDay } from './testing/trading-day.ts';

const TICKS_A_SECOND = 50_000;
const TICKS_A_RECORD = Number(process.env.TAILRACE_TICKS_A_RECORD ?? 50);
const RUN_MS = 1000 * Number(process.env.TAILRACE_STORM_SECONDS ?? 120);
const WARM_UP_MS = 20_000;
const SEND_MS = 20;
/** Five ticks a frame then come to about a basis point, which is 2% in a day of eight hours. */
const TICK_DEVIATION = 0.00002;
/** Once a second the probe's price goes up by this much for 300 ms, which takes its book over its limit. */
const [PROBE_MS, BREACH_MS, PROBE_MOVE] = [1000, 300, 0.004];

const firm = makeFirm({ derivatives: Number(process.env.TAILRACE_DERIVATIVES ?? 2000) });
const probeVar = addProbe();
const desk = writeFirm(firm);
const brokers = await startBrokers();
let ingest = await serve(brokers, 'ingest', desk);
await ingest.ready();
let risk = await serve(brokers, 'risk');
await risk.ready();
// The storm is of a running firm, so the snapshot of its seed comes first.
await firstSnapshot();
console.log(`The probe's book starts with a VaR of ${probeVar.toFixed(0)}`);

const producer = await producerOf(brokers.client);
const redis = new Redis(brokers.redis.address);
const startedAt = performance.now();
const elapsed = () => performance.now() - startedAt;
const delays: { dueMs: number; ms: number }[] = [];
const alerts = await consume(brokers.client, 'tailrace.alerts', (values) => {
  for (const { limit, state, time } of values.map((value) => JSON.parse(value.toString()))) {
    if (limit !== 'probe') continue;
    // A frame's time is at or after that of the tick that it alerts on.
    const offsetMs = state === 'breach' ? 0 : BREACH_MS;
    const dueMs = offsetMs + PROBE_MS * Math.floor((Date.parse(time) - NOON - offsetMs) / PROBE_MS);
    if (dueMs >= WARM_UP_MS) delays.push({ dueMs, ms: elapsed() - dueMs });
  }
});
const [sent, ages] = await Promise.all([sendTicks(), sampleAges()]);
await sleep(3000);
await alerts.disconnect();

const ofQuarter = (quarter: number) =>
  median(
    delays
      .filter(({ dueMs }) => Math.floor((4 * (dueMs - WARM_UP_MS)) / RUN_MS) === quarter)
      .map(({ ms }) => ms),
  );
const all = delays.map(({ ms }) => ms);
console.log(`${Math.round(sent)} ticks a second, ${TICKS_A_RECORD} to a record`);
// A breach that fell within one frame has no alert, and must not just drop out of the delays.
console.log(`${all.length} of ${(2 * RUN_MS) / PROBE_MS} alerts came`);
if (all.length < (2 * RUN_MS) / PROBE_MS) process.exitCode = 1;
report('Tick to alert, median', median(all), 'ms');
report('Tick to alert, 99th percentile', quantile(all, 0.99), 'ms', 500);
report('Growth of the median, first quarter to last', ofQuarter(3) - ofQuarter(0), 'ms', 100);
report("Age of a book's results in Redis, median", median(ages), 'ms', 2000);
report("Age of a book's results in Redis, worst", Math.max(...ages), 'ms', 2000);
report('Ingest, peak memory', ingest.peakMegabytes(), 'MB', 1000);
report('Risk, peak memory', risk.peakMegabytes(), 'MB', 1000);
report('Restart of risk to its first result', await timeRestart('risk'), 's', 10);
report('Restart of ingest to its first result', await timeRestart('ingest'), 's', 10);

await Promise.all([ingest.stop(), risk.stop(), producer.disconnect(), redis.quit()]);
await brokers.stop();

async function firstSnapshot() {
  const entries: Buffer[] = [];
  const take = (values: Buffer[]) => entries.push(...values);
  const consumer = await consume(brokers.client, 'tailrace.snapshot-index', take, true);
  while (entries.length === 0) await sleep(200);
  await consumer.disconnect();
}

/** A book like the others, with one more share that outweighs them. */
function addProbe() {
  firm.closes.PROBE = firm.closes[firm.symbols[0]!]!;
  const own = firm.positions.filter(({ book }) => book === firm.bookNames[0]);
  const held = [...own, { symbol: 'PROBE', quantity: 1e9 / firm.closes.PROBE.at(-1)! }];
  firm.positions.push(...held.map((position) => ({ ...position, book: 'probe' })));
  const day = new TradingDay(firm);
  const { var: figure } = day.at
    .book('probe')
    .measure(day.state.catalogue.defined.measure.get('historical')!);
  const probe = {
    book: 'probe',
    measure: 'historical',
    figure: 'var',
    max: figure! * (1 + PROBE_MOVE / 2),
    clear: 1,
  };
  firm.desk.limits = { ...day.limits(), probe };
  return figure!;
}

/** Each tick is dated by when it was due, so a sender that falls behind counts against us. */
async function sendTicks() {
  const { normal } = seededDraws(1, 'storm');
  const prices = firm.symbols.map((symbol) => firm.closes[symbol]!.at(-1)!);
  // The sender shares the cores, and writing out a whole number is far cheaper than a fraction.
  const openings = firm.symbols.map((symbol) => `{"symbol":"${symbol}","price":`);
  let count = 0;
  const shocks = Float64Array.from({ length: 100_003 }, normal);
  for (let dueMs = 0; dueMs < WARM_UP_MS + RUN_MS; dueMs += SEND_MS) {
    if (dueMs > elapsed()) await sleep(dueMs - elapsed());
    const time = NOON + dueMs;
    const ending = `e-4,"time":${time}}`;
    const messages = Array.from(
      { length: (TICKS_A_SECOND * SEND_MS) / 1000 / TICKS_A_RECORD },
      () => {
        const key = String(count % prices.length);
        const ticks = Array.from({ length: TICKS_A_RECORD }, () => {
          const i = count++ % prices.length;
          prices[i]! *= 1 + TICK_DEVIATION * shocks[count % shocks.length]!;
          return `${openings[i]}${Math.round(prices[i]! * 1e4)}${ending}`;
        });
        return { key, value: ticks.length === 1 ? ticks[0]! : `[${ticks.join()}]` };
      },
    );
    if ([0, BREACH_MS].includes(dueMs % PROBE_MS)) {
      const price = firm.closes.PROBE!.at(-1)! * (dueMs % PROBE_MS === 0 ? 1 + PROBE_MOVE : 1);
      messages.push({ key: 'PROBE', value: JSON.stringify({ symbol: 'PROBE', price, time }) });
    }
    await producer.send({ topic: 'tailrace.ticks', messages });
  }
  return (1000 * count) / elapsed();
}

async function sampleAges() {
  const ages: number[] = [];
  await sleep(WARM_UP_MS);
  while (elapsed() < WARM_UP_MS + RUN_MS) {
    const { time } = JSON.parse(
      (await redis.hget('tailrace:var', firm.bookNames[(37 * ages.length) % 1000]!))!,
    );
    ages.push(NOON + elapsed() - Math.max(NOON, Date.parse(time)));
    await sleep(250);
  }
  return ages;
}

/** From starting the process until the result of a tick sent while it was down. */
async function timeRestart(service: 'ingest' | 'risk') {
  await (service === 'ingest' ? ingest : risk).stop();
  const time = NOON + Math.ceil(elapsed());
  const symbol = firm.symbols[0]!;
  const value = JSON.stringify({ symbol, price: firm.closes[symbol]!.at(-1), time });
  await producer.send({ topic: 'tailrace.ticks', messages: [{ key: '0', value }] });
  let arrivedAt: number | undefined;
  const results = await consume(brokers.client, 'tailrace.var', (values) => {
    if (values.some((each) => Date.parse(JSON.parse(each.toString()).time) === time))
      arrivedAt ??= performance.now();
  });
  const restartedAt = performance.now();
  if (service === 'ingest') ingest = await serve(brokers, 'ingest', desk);
  else risk = await serve(brokers, 'risk');
  while (arrivedAt === undefined) await sleep(50);
  await results.disconnect();
  return (arrivedAt - restartedAt) / 1000;
}
