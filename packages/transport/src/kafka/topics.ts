import kafkajs from 'kafkajs';
import type { Logger } from 'pino';
import type { TopicSpec } from '../log.ts';
import { create, REPLICAS_DEFAULT_MAX } from './create-topics.ts';
import { kindOf, KnownFault, rootOf, SetupFault } from './faults.ts';
import { fetchBounds } from './offsets.ts';
import { provePermissions, type AccessPurpose } from './permissions.ts';
import type { Cluster } from './protocol.ts';
import {
  flawsOf,
  hasSendersClock,
  STAMPED_ON_ARRIVAL,
  type TopicConfig,
} from './topic-settings.ts';

/** Creates the topics that are missing, and checks each once. */
export class Topics {
  private readonly checked = new Set<string>();

  constructor(
    private readonly logger: Logger,
    private readonly replicas?: number,
    private readonly purpose?: AccessPurpose,
  ) {}

  /** Fails as `passing` until every partition's leader answers. */
  async ensure(cluster: Cluster, specs: readonly TopicSpec[]): Promise<void> {
    // Looking first lets an account that may not create topics use those made for it.
    const missing: TopicSpec[] = [];
    for (const spec of specs) if (!(await isUsable(cluster, spec.name))) missing.push(spec);
    if (missing.length > 0) {
      await cluster.refreshMetadata();
      await create(await cluster.findControllerBroker(), missing, this.replicas, this.logger);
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
    if (this.purpose) await provePermissions(cluster, specs, this.purpose, this.logger);
    for (const warning of warnings) this.logger.warn(warning);
    for (const { name } of specs) this.checked.add(name);
  }

  /** The topic's settings, once it is stamped by the broker's clock if it should be and we may see to it. */
  private async mendedSettings(
    cluster: Cluster,
    spec: TopicSpec,
  ): Promise<TopicConfig | undefined> {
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
    throw new SetupFault(
      `Kafka's ACLs give this user no access to the topic ${topic}. Have an administrator grant it`,
    );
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

function settingsIn(entries: readonly kafkajs.ConfigEntries[]): TopicConfig {
  return Object.fromEntries(entries.map((entry) => [entry.configName, entry.configValue]));
}

/** Returns false if it cannot be done. The request replaces all of a topic's own settings, so it repeats them. */
async function alter(
  cluster: Cluster,
  name: string,
  entries: readonly kafkajs.ConfigEntries[],
  changes: TopicConfig,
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
