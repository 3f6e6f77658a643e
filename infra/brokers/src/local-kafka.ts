import { randomBytes } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { cached } from './cache.ts';
import { KAFKA_HEAP, KAFKA_VERSION, kafkaSettings } from './kafka-settings.ts';
import { freePorts } from './ports.ts';
import { type Command, run, serve } from './processes.ts';
import { KAFKA_READY, type Stop } from './server.ts';

/** Quick to start, at some cost in peak speed. */
const JAVA_OPTIONS = [KAFKA_HEAP, '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

const POM = `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>tailrace</groupId>
  <artifactId>test-broker</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka_2.13</artifactId>
      <version>${KAFKA_VERSION}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <version>1.7.36</version>
    </dependency>
  </dependencies>
</project>
`;

/** Runs the broker from its jars, which Maven fetches the first time. */
export async function startLocalKafka(
  advertisedPort?: number,
): Promise<{ port: number; stop: Stop }> {
  const home = await cached(`kafka-${KAFKA_VERSION}`, fetchJars).catch((error: unknown) => {
    throw new Error(`Kafka needs Docker, or Java 17 and Maven: ${(error as Error).message}`);
  });
  const java = (...args: string[]): Command => ({
    file: 'java',
    args: [...JAVA_OPTIONS, '-cp', join(home, 'lib', '*'), ...args],
  });

  const [port, internalPort, controllerPort] = (await freePorts(3)) as [number, number, number];
  const settings = kafkaSettings({
    clientHost: '127.0.0.1',
    clientPort: port,
    advertisedPort: advertisedPort ?? port,
    internalPort,
    controllerPort,
  });
  const stop = await serve(KAFKA_READY, async (folder) => {
    const file = join(folder, 'server.properties');
    const entries = Object.entries({ ...settings, 'log.dirs': join(folder, 'data') });
    await writeFile(file, entries.map(([name, value]) => `${name}=${value}\n`).join(''));
    // With `=`, because an id may start with a dash.
    const cluster = `--cluster-id=${randomBytes(16).toString('base64url')}`;
    await run(java('kafka.tools.StorageTool', 'format', cluster, '--config', file));
    return java('kafka.Kafka', file);
  });
  return { port, stop };
}

async function fetchJars(folder: string): Promise<void> {
  await writeFile(join(folder, 'pom.xml'), POM);
  const args = ['--batch-mode', '--quiet', 'dependency:copy-dependencies', '-DoutputDirectory=lib'];
  await run({ file: 'mvn', args }, folder);
}
