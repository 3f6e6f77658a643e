/**
 * The partitions of a group's member. Rank 0 is the longest-standing member, so a standby that
 * joins does not take a one-partition topic from its owner.
 */
export function shareOf(rank: number, members: number, partitions: number): number[] {
  const all = Array.from({ length: partitions }, (_, partition) => partition);
  return all.filter((partition) => partition % members === rank);
}

export type ShareListener = (partitions: readonly number[]) => void;

/** Passes on the first share, and then each that differs from the one before. */
export function onChange(listener: ShareListener): ShareListener {
  let last: string | undefined;
  return (partitions) => {
    if (partitions.join() === last) return;
    last = partitions.join();
    listener(partitions);
  };
}
