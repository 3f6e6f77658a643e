import kafkajs from 'kafkajs';
import type { Logger } from 'pino';
import type { TopicSpec } from '../log.ts';
import { type Fault, kindOf, KnownFault, rootOf, SetupFault } from './faults.ts';
import { fetchBounds } from './offsets.ts';
import type { Cluster } from './protocol.ts';
import { BROKER_TIMEOUT_MS } from './session.ts';
import {
  flawsOf,
  hasSendersClock,
  settingsFor,
  STAMPED_ON_ARRIVAL,
  type Settings,
} from './topic-settings.ts';

const REPLICAS_DEFAULT_MAX = 3;

/** How a cluster says that we may not create a topic, or not one like that. */
const REFUSALS = [
  'TOPIC_AUTHORIZATION_FAILED',
  'CLUSTER_AUTHORIZATION_FAILED',
  'POLICY_VIOLATION',
  'INVALID_CONFIG',
];

/** Creates the topics that are missing, and checks each once. */
export class Topics {
  private readonly checked = new Set<string>();

  constructor(
    private readonly logger: Logger,
    private readonly replicas?: number,
  ) {}

  /** Fails as `passing` until every partition's leader answers. */
  async ensure(cluster: Cluster, specs: readonly TopicSpec[]): Promise<void> {
    // Looking first lets an account that may not create topics use those made for it.
    const missing: TopicSpec[] = [];
    for (const spec of specs) if (!(await isUsable(cluster, spec.name))) missing.push(spec);
    if (missing.length > 0) {
      await cluster.refreshMetadata();
      await create(cluster, missing, this.replicasOn(cluster));
      throw new KnownFault('passing', 'new topics are not ready');
    }
    await this.check(
      cluster,
      specs.filter(({ name }) => !this.checked.has(name)),
    );
  }

  private async check(cluster: Cluster, specs: readonly TopicSpec[]): Promise<void> {
    const [errors, warnings, unseen]: [string[], string[], string[]] = [[], [], []];
    for (const spec of specs) {
      const partitions = cluster.findTopicPartitionMetadata(spec.name);
      const replicas = Math.min(...partitions.map((partition) => partition.replicas.length));
      const settings = await this.mendedSettings(cluster, spec);
      if (!settings) unseen.push(spec.name);
      const topic = { partitions: partitions.length, replicas, settings };
      for (const { isFatal, text } of flawsOf(spec, topic, this.replicasOn(cluster))) {
        (isFatal ? errors : warnings).push(`Topic ${spec.name} has ${text}`);
      }
    }

    if (unseen.length > 0) {
      warnings.push(`Cannot check the retention of ${unseen.join(', ')}: we lack DescribeConfigs`);
    }
    if (errors.length > 0) throw new SetupFault(errors.join('\n'));
    for (const warning of warnings) this.logger.warn(warning);
    for (const { name } of specs) this.checked.add(name);
  }

  /** The topic's settings, once it is stamped by the broker's clock if it should be and we may see to it. */
  private async mendedSettings(cluster: Cluster, spec: TopicSpec): Promise<Settings | undefined> {
    const entries = await configOf(cluster, spec.name);
    if (!entries) return undefined;
    const settings = settingsIn(entries);
    if (!hasSendersClock(spec, settings)) return settings;
    if (!(await alter(cluster, spec.name, entries, STAMPED_ON_ARRIVAL))) return settings;
    this.logger.info(`Set message.timestamp.type=LogAppendTime on the topic ${spec.name}`);
    return { ...settings, ...STAMPED_ON_ARRIVAL };
  }

  private replicasOn(cluster: Cluster): number {
    return this.replicas ?? Math.min(REPLICAS_DEFAULT_MAX, cluster.getNodeIds().length);
  }
}

async function isUsable(cluster: Cluster, topic: string): Promise<boolean> {
  try {
    await fetchBounds(cluster, topic);
    return true;
  } catch (error) {
    const { type } = rootOf(error);
    if (type === 'UNKNOWN_TOPIC_OR_PARTITION') return false;
    if (type !== 'TOPIC_AUTHORIZATION_FAILED') throw error;
    throw new SetupFault(`Kafka's ACLs give this user no access to the topic ${topic}`);
  }
}

async function configOf(
  cluster: Cluster,
  name: string,
): Promise<kafkajs.ConfigEntries[] | undefined> {
  const broker = await cluster.findControllerBroker();
  try {
    const { resources } = await broker.describeConfigs({
      resources: [{ type: kafkajs.ConfigResourceTypes.TOPIC, name }],
      includeSynonyms: false,
    });
    return resources[0]!.configEntries;
  } catch (error) {
    if (rootOf(error).type === 'TOPIC_AUTHORIZATION_FAILED') return undefined;
    throw error;
  }
}

function settingsIn(entries: readonly kafkajs.ConfigEntries[]): Settings {
  return Object.fromEntries(entries.map((entry) => [entry.configName, entry.configValue]));
}

/** Returns false if it cannot be done. The request replaces all of a topic's own settings, so it repeats them. */
async function alter(
  cluster: Cluster,
  name: string,
  entries: readonly kafkajs.ConfigEntries[],
  changes: Settings,
): Promise<boolean> {
  const own = entries.filter((entry) => entry.configSource === kafkajs.ConfigSource.TOPIC_CONFIG);
  // Kafka hides a sensitive value, so it could not be repeated.
  if (own.some(({ isSensitive }) => isSensitive)) return false;
  const configEntries = Object.entries({ ...settingsIn(own), ...changes }).map(([name, value]) => ({
    name,
    value,
  }));
  const broker = await cluster.findControllerBroker();
  try {
    const resources = [{ type: kafkajs.ConfigResourceTypes.TOPIC, name, configEntries }];
    await broker.alterConfigs({ resources, validateOnly: false });
    return true;
  } catch (error) {
    if (kindOf(rootOf(error)) === 'fatal') return false;
    throw error;
  }
}

async function create(
  cluster: Cluster,
  specs: readonly TopicSpec[],
  replicas: number,
): Promise<void> {
  const topics = specs.map((spec) => ({
    topic: spec.name,
    numPartitions: spec.partitions,
    replicationFactor: replicas,
    configEntries: Object.entries(settingsFor(spec, replicas)).map(([name, value]) => ({
      name,
      value,
    })),
  }));
  const controller = await cluster.findControllerBroker();
  try {
    await controller.createTopics({ topics, timeout: BROKER_TIMEOUT_MS });
  } catch (error) {
    // Another process may have made some of them since we looked.
    const faults = (error as { errors?: Fault[] }).errors ?? [rootOf(error)];
    const fault = faults.find(({ type }) => type !== 'TOPIC_ALREADY_EXISTS');
    if (!fault) return;
    if (fault.type === 'INVALID_REPLICATION_FACTOR') {
      const brokers = cluster.getNodeIds().length;
      throw new SetupFault(
        `Kafka cannot keep ${replicas} replicas of a topic with ${brokers} of its brokers up`,
      );
    }
    if (!REFUSALS.includes(fault.type ?? '')) throw fault;
    throw new SetupFault(
      `Kafka will not let us create ${specs.map(({ name }) => name).join(', ')} (${fault.type!}). ` +
        'Have an administrator run `tailrace topics`, or the commands from `tailrace topics --print`',
    );
  }
}
