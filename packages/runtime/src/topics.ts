import type { OutputEvent } from '@tailrace/events';
import type { LogPosition, TopicSpec } from '@tailrace/transport';

/** Each accepts every type of event. */
export const INPUT_TOPICS = ['ticks', 'positions', 'definitions'] as const;

/** Where the gateway, `publish` and `replay` write. One partition keeps their events in order. */
export const SUBMISSIONS = { topic: 'positions', partition: 0 } as const;

/** The key of a replay's records, which tells them from anyone else's. */
export const REPLAY_KEY = 'tailrace-replay';

export const OUTPUT_TOPICS = {
  var: 'var',
  'scenario-var': 'scenario-var',
  alert: 'alerts',
  acknowledged: 'alerts',
  escalation: 'alerts',
  'limit-change': 'alerts',
  rejected: 'rejected',
} as const satisfies Record<OutputEvent['type'], string>;

/** Each once, though several types of event share a topic. */
export const OUTPUT_TOPIC_NAMES = [...new Set(Object.values(OUTPUT_TOPICS))];

/** The log of changes. Its `change` events are not `OutputEvent`s, so it is not among those topics. */
export const CHANGES = 'changes';

export const FRAMES = 'frames';
export const SNAPSHOTS = 'snapshots';
export const SNAPSHOT_INDEX = 'snapshot-index';

/** Its partitions are the shards, so their number bounds the risk workers. */
export const CHECKPOINTS = 'checkpoints';

/** How far the archiver has got. Its one partition also elects the active archiver. */
export const ARCHIVE_PROGRESS = 'archive-progress';

/**
 * A second copy of the closes and alerts, kept until they are archived. Kafka expires the output
 * topics by age, and would otherwise take them from an archiver that was down for long.
 */
export const UNARCHIVED = 'unarchived';

/** What is created where missing. A topic that exists keeps its own partitions. */
export const TOPICS: readonly TopicSpec[] = [
  { name: 'ticks', partitions: 6, keep: 'recent', stampedOnArrival: true },
  { name: 'positions', partitions: 1, keep: 'recent', stampedOnArrival: true },
  { name: 'definitions', partitions: 1, keep: 'recent', stampedOnArrival: true },
  { name: FRAMES, partitions: 1, keep: 'until-trimmed' },
  { name: SNAPSHOTS, partitions: 1, keep: 'until-trimmed' },
  { name: SNAPSHOT_INDEX, partitions: 1, keep: 'until-trimmed' },
  { name: CHECKPOINTS, partitions: 8, keep: 'until-trimmed' },
  ...OUTPUT_TOPIC_NAMES.map((name) => ({ name, partitions: 1, keep: 'recent' as const })),
  { name: CHANGES, partitions: 1, keep: 'recent' },
  { name: ARCHIVE_PROGRESS, partitions: 1, keep: 'latest-by-key' },
  { name: UNARCHIVED, partitions: 1, keep: 'until-trimmed' },
];

/** Names one input record, in the gateway's answer and in any rejection of it. */
export function receiptFor({ topic, partition, offset }: LogPosition): string {
  return `${topic}:${partition}:${offset}`;
}
