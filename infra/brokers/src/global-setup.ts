import { type Brokers, BROKERS_VARIABLE } from './shared.ts';
import { startKafka, startRedis } from './start.ts';

/** Vitest calls this only when the run includes a file of the `brokers` project. */
export default async function setup(): Promise<(() => Promise<void>) | undefined> {
  const results = await Promise.allSettled([startKafka(), startRedis()]);
  const servers = results.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : []));
  const stop = async (): Promise<void> => {
    await Promise.all(servers.map((server) => server.stop()));
  };

  const [kafka, redis] = servers;
  if (kafka && redis) {
    const brokers: Brokers = { kafka: kafka.address, redis: redis.address };
    process.env[BROKERS_VARIABLE] = JSON.stringify(brokers);
    return stop;
  }

  await stop();
  const reason = results
    .flatMap((each) => (each.status === 'rejected' ? [(each.reason as Error).message] : []))
    .join('\n');
  if (process.env.TAILRACE_NO_SKIPS === '1') {
    throw new Error(`TAILRACE_NO_SKIPS is set, and the tests need Kafka and Redis. ${reason}`);
  }
  console.warn(`Skipping the tests that need Kafka and Redis. ${reason}`);
  return undefined;
}
