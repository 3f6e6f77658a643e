import type { ITopicConfig } from 'kafkajs';
import type { TopicSpec } from '../log.ts';
import { type Fault, KnownFault, rootOf } from './faults.ts';
import { fetchBounds } from './offsets.ts';
import type { Cluster } from './protocol.ts';
import { BROKER_TIMEOUT_MS } from './session.ts';

const REPLICAS_MAX = 3;

const SETTINGS: Record<TopicSpec['keep'], Record<string, string | number>> = {
  recent: {},
  // A trim frees disk a whole segment at a time, and the default segment is 1 GiB.
  'until-trimmed': {
    'cleanup.policy': 'delete',
    'retention.ms': -1,
    'retention.bytes': -1,
    'segment.bytes': 64 * 2 ** 20,
  },
  // The open segment is never compacted, and is read at every start. 1 MiB is Kafka's least.
  'latest-by-key': {
    'cleanup.policy': 'compact',
    'segment.bytes': 2 ** 20,
    'segment.ms': 10 * 60_000,
  },
};

/** Creates the missing topics, and fails as `passing` until every partition's leader answers. */
export async function ensureTopics(cluster: Cluster, specs: readonly TopicSpec[]): Promise<void> {
  // Looking first lets an account that may not create topics use those made for it.
  const missing: TopicSpec[] = [];
  for (const spec of specs) if (!(await isUsable(cluster, spec.name))) missing.push(spec);
  if (missing.length === 0) return;

  await create(cluster, missing);
  throw new KnownFault('passing', 'new topics are not ready');
}

async function isUsable(cluster: Cluster, topic: string): Promise<boolean> {
  try {
    await fetchBounds(cluster, topic);
    return true;
  } catch (error) {
    if (rootOf(error).type === 'UNKNOWN_TOPIC_OR_PARTITION') return false;
    throw error;
  }
}

async function create(cluster: Cluster, specs: readonly TopicSpec[]): Promise<void> {
  await cluster.refreshMetadata();
  const replicas = Math.min(REPLICAS_MAX, cluster.getNodeIds().length);
  const topics = specs.map((spec) => configOf(spec, replicas));
  const controller = await cluster.findControllerBroker();
  try {
    await controller.createTopics({ topics, timeout: BROKER_TIMEOUT_MS });
  } catch (error) {
    // Another process may have made some of them since we looked.
    const faults = (error as { errors?: Fault[] }).errors ?? [rootOf(error)];
    const fault = faults.find(({ type }) => type !== 'TOPIC_ALREADY_EXISTS');
    if (fault) throw fault;
  }
}

function configOf({ name, partitions, keep }: TopicSpec, replicas: number): ITopicConfig {
  // Otherwise "all replicas" can shrink to the leader alone, and its loss loses acknowledged writes.
  const quorum = replicas === REPLICAS_MAX ? { 'min.insync.replicas': 2 } : {};
  const settings = Object.entries({ ...SETTINGS[keep], ...quorum });
  return {
    topic: name,
    numPartitions: partitions,
    replicationFactor: replicas,
    configEntries: settings.map(([setting, value]) => ({ name: setting, value: String(value) })),
  };
}
