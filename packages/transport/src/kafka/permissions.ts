// What the broker says that we may do, so that a missing ACL shows at the start and not at its first use.
import type { Logger } from 'pino';
import type { TopicSpec } from '../log.ts';
import { rootOf, SetupFault } from './faults.ts';
import { leaderOf } from './offsets.ts';
import type { Cluster } from './protocol.ts';
import { describeTopic, type Operation, type TopicFacts } from './requests.ts';

/** Both read and write every topic. A restore also deletes records, which `serve` can do without. */
export type AccessPurpose = 'serve' | 'restore';

/** @throws SetupFault that names each permission that is missing, and its topics */
export async function provePermissions(
  cluster: Cluster,
  specs: readonly TopicSpec[],
  purpose: AccessPurpose,
  logger: Logger,
): Promise<void> {
  const lacking = new Map<Operation, string[]>();
  const unknown: string[] = [];
  for (const { name, keep } of specs) {
    const { denied } = await factsOf(cluster, name);
    if (!denied) unknown.push(name);
    for (const operation of denied ?? []) {
      if (operation === 'Delete' && keep !== 'until-trimmed') continue;
      lacking.set(operation, [...(lacking.get(operation) ?? []), name]);
    }
  }
  if (unknown.length > 0) {
    logger.warn(
      `Kafka does not say what this user may do to ${unknown.join(', ')}, so a missing ACL will show only at its first use`,
    );
  }
  if (lacking.size === 0) return;
  const grants = [...lacking].map(([operation, topics]) => `${operation} on ${topics.join(', ')}`);
  const text = `Kafka's ACLs do not give this user ${grants.join('; ')}`;
  if (purpose === 'restore' || lacking.has('Read') || lacking.has('Write')) {
    throw new SetupFault(`${text}. Have an administrator grant that`);
  }
  logger.warn(`${text}. Risk goes on, but those topics grow until an administrator grants it`);
}

/** @throws SetupFault unless we may read it, as far as the broker says */
export async function proveReadable(cluster: Cluster, topic: string): Promise<void> {
  const mayRead = await factsOf(cluster, topic).then(
    ({ denied }) => !denied?.includes('Read'),
    (error: unknown) => {
      if (rootOf(error).type === 'TOPIC_AUTHORIZATION_FAILED') return false;
      throw error;
    },
  );
  if (mayRead) return;
  throw new SetupFault(
    `Kafka's ACLs do not give this user Read on ${topic}. Have an administrator grant that`,
  );
}

/** From a broker that holds the topic, since another may not have heard of it yet. */
export async function factsOf(cluster: Cluster, topic: string): Promise<TopicFacts> {
  await cluster.addTargetTopic(topic);
  return describeTopic(await cluster.findBroker({ nodeId: leaderOf(cluster, topic, 0) }), topic);
}
