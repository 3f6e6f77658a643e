/** The version of frames, snapshots and checkpoints. A change needs a migration. */
export const FORMAT = 1;

export function checkFormat(what: string, format: number): void {
  if (format === FORMAT) return;
  throw new Error(
    `A stored ${what} has format ${format}, and this version reads format ${FORMAT}. Upgrade Tailrace.`,
  );
}

export function toJson(value: unknown): Buffer {
  return Buffer.from(JSON.stringify(value));
}
