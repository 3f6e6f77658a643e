// What each kind of topic is made with, and what is wrong with one that someone else made.
import { RECORD_BYTES_MAX, type TopicSpec } from '../log.ts';

export type TopicConfig = Readonly<Record<string, string>>;

/** A topic as the cluster has it. We may not be allowed to see its settings. */
export interface Described {
  readonly partitions: number;
  readonly replicas: number;
  readonly settings?: TopicConfig;
}

export interface Flaw {
  /** Whether it would lose or falsify the pipeline's state, or stop it, with every broker in good health. */
  readonly isFatal: boolean;
  readonly text: string;
}

/** Kafka's default, which holds our largest record and its framing. */
const BATCH_BYTES = 2 ** 20 + 12;
const BATCH_BYTES_MIN = RECORD_BYTES_MAX + 40_000;

const HOUR_MS = 3_600_000;
/** Some clusters allow no -1, and a huge number does as well. */
const FOR_EVER_MS = 10 * 365 * 24 * HOUR_MS;

/** A trim frees disk a whole segment at a time, and the default is 1 GiB. Confluent Cloud allows no less than 50 MiB. */
const SEGMENT_BYTES = String(64 * 2 ** 20);

const SETTINGS: Record<TopicSpec['keep'], TopicConfig> = {
  // How long to keep these is a matter of disk, which the broker's owner knows.
  recent: { 'cleanup.policy': 'delete' },
  'until-trimmed': {
    'cleanup.policy': 'delete',
    'retention.ms': '-1',
    'retention.bytes': '-1',
    'segment.bytes': SEGMENT_BYTES,
    'max.message.bytes': String(BATCH_BYTES),
  },
  // The open segment is never compacted, and is read at every start. Policies often forbid much shorter ones.
  'latest-by-key': {
    'cleanup.policy': 'compact',
    'segment.bytes': SEGMENT_BYTES,
    'segment.ms': String(4 * HOUR_MS),
    'max.message.bytes': String(BATCH_BYTES),
  },
};

/**
 * What a topic is made without, in turn, where a policy refuses it. Segments only save disk and
 * time. The cluster's own values of the last two are judged by `flawsOf` once the topic exists.
 */
export const OPTIONAL_SETTINGS: readonly (readonly string[])[] = [
  ['segment.bytes', 'segment.ms'],
  ['min.insync.replicas', 'max.message.bytes'],
];

export const STAMPED_ON_ARRIVAL = { 'message.timestamp.type': 'LogAppendTime' } as const;

/** Whether senders' clocks stamp a topic that needs the broker's, as on the topics that 0.1.0 made. */
export function hasSendersClock({ stampedOnArrival }: TopicSpec, settings: TopicConfig): boolean {
  return !!stampedOnArrival && settings['message.timestamp.type'] === 'CreateTime';
}

export function settingsFor({ keep, stampedOnArrival }: TopicSpec, replicas: number): TopicConfig {
  return {
    ...SETTINGS[keep],
    ...(stampedOnArrival && STAMPED_ON_ARRIVAL),
    // Otherwise "all replicas" can shrink to the leader alone, and its loss loses acknowledged writes.
    ...(replicas >= 3 && { 'min.insync.replicas': '2' }),
  };
}

/** For whoever may create topics, in the shell, with Kafka's own tool. */
export function createCommand(spec: TopicSpec, replicas: number): string {
  return [
    'kafka-topics.sh --bootstrap-server "$BROKERS" --create --if-not-exists',
    `--topic ${spec.name} --partitions ${spec.partitions} --replication-factor ${replicas}`,
    ...Object.entries(settingsFor(spec, replicas)).map((entry) => `--config ${entry.join('=')}`),
  ].join(' ');
}

export function flawsOf(spec: TopicSpec, topic: Described, replicasWanted: number): Flaw[] {
  const { partitions, replicas, settings } = topic;
  const flaws: Flaw[] = [];
  // Each partition of such a topic would elect a leader of its own.
  if (spec.keep !== 'recent' && spec.partitions === 1 && partitions > 1) {
    flaws.push({ isFatal: true, text: `${partitions} partitions, and must have one` });
  }
  if (replicas < replicasWanted) {
    const text = `a replication factor of ${replicas}, where ${replicasWanted} would be safer`;
    flaws.push({ isFatal: false, text });
  }
  return settings ? [...flaws, ...flawedSettings(spec, replicas, settings)] : flaws;
}

function flawedSettings(spec: TopicSpec, replicas: number, settings: TopicConfig): Flaw[] {
  const { keep } = spec;
  const flaws: Flaw[] = [];
  const flag = (isFatal: boolean, name: string, harm: string, cure: string): void => {
    flaws.push({ isFatal, text: `${name}=${settings[name]!}, which ${harm}; set it to ${cure}` });
  };
  const isState = keep !== 'recent';
  const policy = settings['cleanup.policy'] ?? '';
  const retentionMs = Number(settings['retention.ms']);
  const expires = policy.includes('delete') && retentionMs >= 0;

  if (keep !== 'latest-by-key' && policy.includes('compact')) {
    flag(isState, 'cleanup.policy', 'drops records that share a key', 'delete');
  } else if (keep === 'latest-by-key' && policy.includes('delete')) {
    flag(true, 'cleanup.policy', 'is not for a table of latest values', 'compact');
  }
  if (keep === 'until-trimmed' && expires && retentionMs < FOR_EVER_MS) {
    flag(true, 'retention.ms', "lets the pipeline's state expire", '-1');
  }
  if (keep === 'until-trimmed' && Number(settings['retention.bytes']) >= 0) {
    flag(true, 'retention.bytes', "lets the pipeline's state expire", '-1');
  }
  if (keep === 'recent' && expires && retentionMs < HOUR_MS) {
    flag(false, 'retention.ms', 'a short outage would outlast', `${HOUR_MS} or more`);
  }
  if (Number(settings['max.message.bytes']) < BATCH_BYTES_MIN) {
    flag(isState, 'max.message.bytes', 'refuses our largest records', String(BATCH_BYTES));
  }
  if (hasSendersClock(spec, settings)) {
    const harm = "lets a sender's clock decide what is booked, and we may not change it";
    flag(true, 'message.timestamp.type', harm, 'LogAppendTime');
  }

  const inSync = Number(settings['min.insync.replicas']);
  if (replicas >= 3 && inSync < 2) {
    flag(false, 'min.insync.replicas', 'lets one broker take acknowledged writes with it', '2');
  }
  if (replicas > 1 && settings['unclean.leader.election.enable'] === 'true') {
    flag(false, 'unclean.leader.election.enable', 'can lose acknowledged writes', 'false');
  }
  return flaws;
}
