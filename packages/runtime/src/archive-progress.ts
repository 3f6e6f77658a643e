import type { Log, LogPosition } from '@tailrace/transport';
import { toJson } from './format.ts';
import { readToEnd } from './read-to-end.ts';
import { ARCHIVE_PROGRESS, CHANGES, OUTPUT_TOPICS } from './topics.ts';

/** The output topics that the archive takes over from. Its commits name each partition as `topic:partition`. */
export const ARCHIVED_TOPICS: readonly string[] = [
  OUTPUT_TOPICS.var,
  OUTPUT_TOPICS['scenario-var'],
  OUTPUT_TOPICS.alert,
  CHANGES,
];

const KEY = 'progress';

/** What the archiver tells the log, so that ingest knows what it may trim. The folder itself is the truth. */
export interface ArchiveProgress {
  /** The id of the folder that this log is archived in. Undefined until one could be made. */
  readonly archive?: string;
  /** Where that folder was, on the archiver's machine. */
  readonly folder?: string;
  /** The frames up to this one are archived. */
  readonly frame: number;
  /** All before these is archived. */
  readonly positions: readonly LogPosition[];
  /** How often something left the log before it was archived. */
  readonly gaps: number;
  /** Why the archiver cannot go on, while it cannot. */
  readonly fault?: string;
  /** The fault is of a temporary archive, for which a log in memory must not grow. */
  readonly holdsNothing?: boolean;
}

export const NOTHING_ARCHIVED: ArchiveProgress = { frame: 0, positions: [], gaps: 0 };

export async function writeArchiveProgress(log: Log, progress: ArchiveProgress): Promise<void> {
  await log.append(ARCHIVE_PROGRESS, 0, [{ key: KEY, value: toJson(progress) }]);
}

/** The last report. One from a deposed archiver only understates. Undefined if no archiver has reported yet. */
export async function readArchiveProgress(log: Log): Promise<ArchiveProgress | undefined> {
  const { start, end } = (await log.bounds(ARCHIVE_PROGRESS))[0]!;
  for await (const { value } of readToEnd(log, ARCHIVE_PROGRESS, Math.max(start, end - 1))) {
    return JSON.parse(String(value)) as ArchiveProgress;
  }
  return undefined;
}
