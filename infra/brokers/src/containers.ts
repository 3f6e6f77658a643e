import type { GenericContainer } from 'testcontainers';
import { KAFKA_HEAP, KAFKA_VERSION, kafkaSettings } from './kafka-settings.ts';
import { freePorts } from './ports.ts';
import { KAFKA_READY, REDIS_READY, START_TIMEOUT_MS, type Stop } from './server.ts';

const KAFKA_IMAGE = `apache/kafka:${KAFKA_VERSION}`;
const REDIS_IMAGE = 'redis:7.4-alpine';

let answers: Promise<boolean> | undefined;

/** Only a local engine counts, because the servers' ports are published on loopback alone. */
export function dockerAnswers(): Promise<boolean> {
  // testcontainers is slow to load, and most test files never start a server.
  return (answers ??= import('testcontainers')
    .then(({ getContainerRuntimeClient }) => getContainerRuntimeClient())
    .then(({ info }) => ['localhost', '127.0.0.1'].includes(info.containerRuntime.host))
    .catch(() => false));
}

export async function startKafkaContainer(
  advertisedPort?: number,
): Promise<{ port: number; stop: Stop }> {
  // The broker must be told its outside port before it starts, so Docker cannot choose it.
  const port = (await freePorts(1))[0]!;
  const settings = kafkaSettings({
    clientHost: '',
    clientPort: 9092,
    advertisedPort: advertisedPort ?? port,
    internalPort: 9094,
    controllerPort: 9093,
  });
  const variables = Object.entries(settings).map(
    ([name, value]) => [`KAFKA_${name.toUpperCase().replaceAll('.', '_')}`, value] as const,
  );
  const container = await onLoopback(KAFKA_IMAGE, 9092, port, KAFKA_READY);
  container.withEnvironment({ ...Object.fromEntries(variables), KAFKA_HEAP_OPTS: KAFKA_HEAP });
  return { port, stop: await start(container) };
}

export async function startRedisContainer(port: number, args: readonly string[]): Promise<Stop> {
  const container = await onLoopback(REDIS_IMAGE, 6379, port, REDIS_READY);
  return start(container.withCommand(['redis-server', ...args]));
}

async function start(container: GenericContainer): Promise<Stop> {
  const started = await container.start();
  return async () => {
    await started.stop();
  };
}

async function onLoopback(
  image: string,
  innerPort: number,
  port: number,
  ready: RegExp,
): Promise<GenericContainer> {
  const { GenericContainer, Wait } = await import('testcontainers');

  /** testcontainers publishes on every interface, and has no option to do otherwise. */
  class LoopbackContainer extends GenericContainer {
    protected override beforeContainerCreated(): Promise<void> {
      const binding = { HostIp: '127.0.0.1', HostPort: String(port) };
      this.hostConfig.PortBindings = { [`${innerPort}/tcp`]: [binding] };
      return Promise.resolve();
    }
  }
  return new LoopbackContainer(image)
    .withExposedPorts({ container: innerPort, host: port })
    .withWaitStrategy(Wait.forLogMessage(ready))
    .withStartupTimeout(START_TIMEOUT_MS);
}
