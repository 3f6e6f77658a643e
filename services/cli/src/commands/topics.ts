import { InputError } from '@tailrace/basics';
import { withKafka, type KafkaFlags } from '../connections/brokers.ts';
import { EVERY_TOPIC } from '../hosting/every-topic.ts';
import { print } from '../terminal.ts';

/** With no cluster to ask, a production one is assumed. */
const REPLICAS_PRINTED = 3;

export async function run(flags: KafkaFlags & { readonly print?: boolean }): Promise<void> {
  const { kafka, namespace, replicas = REPLICAS_PRINTED } = flags;
  if (flags.print) {
    const { createCommand } = await import('@tailrace/transport/kafka');
    const specs = EVERY_TOPIC.map((spec) => ({ ...spec, name: `${namespace}.${spec.name}` }));
    return print(...specs.map((spec) => createCommand(spec, replicas)));
  }
  if (kafka === undefined) throw new InputError('Give --kafka, or --print for the commands');
  await withKafka(kafka, flags, (log) => log.ensure(EVERY_TOPIC));
  await print(`The ${EVERY_TOPIC.length} topics of ${namespace} are in place`);
}
