// Where a pipeline's archive is, and the archiver that writes it.
import { dirname, join, resolve } from 'node:path';
import { DEFAULT_RETENTION } from '@tailrace/archive';
import { Archiver } from '@tailrace/archiver';
import { InputError } from '@tailrace/basics';
import { ARCHIVED_TOPICS } from '@tailrace/runtime';
import type { HoldingLog, Log } from '@tailrace/transport';
import type { Logger } from 'pino';
import { ARCHIVE_THREAD_SCRIPT } from '../built-folders.ts';
import { archiveIn, defaultDataFolder, makeDataFolder } from '../connections/default-folder.ts';
import type { StateFlags } from './open-state.ts';
import { temporaryFolder } from './temporary-folder.ts';

export interface ArchiveFlags extends StateFlags {
  /** False for `--no-archive`. */
  readonly archive?: string | false;
  readonly newArchive?: boolean;
  readonly keepCloses?: number;
  readonly keepResults?: number;
  readonly keepFrames?: number;
  readonly namespace: string;
  readonly only?: readonly string[];
}

export interface ArchiveFolder {
  readonly folder: string;
  readonly isTemporary?: boolean;
}

export function checkArchiveFlags(flags: ArchiveFlags): void {
  const { archive, only, ephemeral } = flags;
  if (archive === '')
    throw new InputError('--archive or TAILRACE_ARCHIVE is empty. Name a folder, or leave it out');
  if (archive === false && only?.includes('archive'))
    throw new InputError('--only archive and --no-archive contradict each other. Give only one');
  if (ephemeral && archive) {
    throw new InputError(
      '--ephemeral begins afresh at each start, and an archive holds one history. Leave out --archive (or TAILRACE_ARCHIVE)',
    );
  }
  const { closesDays, resultsDays } = retentionOf(flags);
  if (closesDays < resultsDays) {
    throw new InputError(
      `--keep-closes is ${closesDays} days, and may not be less than --keep-results, which is ${resultsDays}`,
    );
  }
}

/** Undefined if the pipeline keeps no archive. */
export function archivePlace(
  desk: string | undefined,
  flags: ArchiveFlags,
  logger: Logger,
): ArchiveFolder | undefined {
  const { archive, data, kafka, namespace, only } = flags;
  if (archive === false) return undefined;
  if (archive !== undefined) return { folder: resolve(archive) };
  if (flags.ephemeral) return temporaryArchive(logger);
  if (kafka === undefined) return { folder: resolve(archiveIn(data ?? defaultDataFolder(desk))) };

  const folder = resolve(join(dirname(defaultDataFolder(desk)), `${namespace}.archive`));
  try {
    if (only?.includes('archive') ?? true) makeDataFolder(folder, '');
  } catch {
    // The archiver meets the same fault and reports it, and risk must start all the same.
  }
  return { folder };
}

/** For a pipeline that keeps nothing, and so must start where nothing can be written. */
export function temporaryArchive(logger: Logger): ArchiveFolder | undefined {
  try {
    return { folder: temporaryFolder(), isTemporary: true };
  } catch (error) {
    logger.warn(
      `Running with no archive, for want of a temporary folder: ${(error as Error).message}`,
    );
    return undefined;
  }
}

/** Call it before any service runs, since an embedded log holds its outputs only from then on. */
export function openArchiver(
  log: Log | HoldingLog,
  place: ArchiveFolder,
  logger: Logger,
  flags: Partial<ArchiveFlags> = {},
): Archiver {
  const onArchived = 'hold' in log ? log.hold.bind(log) : undefined;
  onArchived?.(ARCHIVED_TOPICS.map((topic) => ({ topic, partition: 0, offset: 0 })));
  return new Archiver({
    ...place,
    log,
    logger,
    retention: retentionOf(flags),
    acceptsNewFolder: flags.newArchive,
    thread: ARCHIVE_THREAD_SCRIPT,
    onArchived,
  });
}

function retentionOf(flags: Partial<ArchiveFlags>): typeof DEFAULT_RETENTION {
  return {
    closesDays: flags.keepCloses ?? DEFAULT_RETENTION.closesDays,
    resultsDays: flags.keepResults ?? DEFAULT_RETENTION.resultsDays,
    framesDays: flags.keepFrames ?? DEFAULT_RETENTION.framesDays,
  };
}
