/** The files are damaged, or are of a newer format. They are left as they were found. */
export class UnreadableJournal extends Error {}

/** Of the segment files and of each topic's description. */
export const FORMAT = 1;

export function corrupt(path: string, cause: string): UnreadableJournal {
  return new UnreadableJournal(`${path} is corrupt: ${cause}. Restore the folder from a backup.`);
}

export function checkFormat(path: string, format: unknown): void {
  if (format === FORMAT) return;
  if (typeof format !== 'number' || format < FORMAT) throw corrupt(path, 'it names no format');
  throw new UnreadableJournal(
    `${path} has format ${format}, and this version reads only format ${FORMAT}. Upgrade Tailrace.`,
  );
}
