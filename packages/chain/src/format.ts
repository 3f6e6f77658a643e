/** The version of frames, snapshots, checkpoints and backups. A change needs a migration. */
export const FORMAT = 1;

/** Stands in for a format while a restore is under way. */
export const RESTORING = 'restoring';

/** What to do about a log that has been damaged. */
export const LOG_REMEDY = 'Restore a backup, or start afresh';

export function checkFormat(what: string, format: unknown): void {
  if (format === FORMAT) return;
  if (format === RESTORING) {
    throw new Error(
      'A restore into this pipeline has not finished. If it was cut short, restore into a new namespace.',
    );
  }
  throw new Error(
    isNewerFormat(format)
      ? `A stored ${what} has format ${format}, and this version reads format ${FORMAT}. Upgrade Tailrace.`
      : `A stored ${what} is damaged: its format is ${JSON.stringify(format)}. ${LOG_REMEDY}`,
  );
}

export function isNewerFormat(format: unknown): format is number {
  return typeof format === 'number' && format > FORMAT;
}

export function toJson(value: unknown): Buffer {
  return Buffer.from(JSON.stringify(value));
}
