import type { Membership } from '../log.ts';
import { onChange, type ShareListener, shareOf } from '../shares.ts';

/** Shares a topic's partitions among the members in this process. */
export class EmbeddedGroup {
  /** In order of joining. */
  private readonly members = new Set<ShareListener>();

  constructor(private readonly partitions: number) {}

  join(onAssigned: ShareListener): Membership {
    const member = onChange(onAssigned);
    this.members.add(member);
    this.rebalance();
    return {
      report: () => undefined, // There are no lag tools to tell.
      leave: () => {
        if (this.members.delete(member)) this.rebalance();
        return Promise.resolve();
      },
    };
  }

  /** Ends every membership, without handing the partitions on. */
  close(): void {
    this.members.clear();
  }

  private rebalance(): void {
    // A listener may join or leave, so each share is worked out from the members as they are then.
    for (const member of this.members) {
      member(shareOf([...this.members].indexOf(member), this.members.size, this.partitions));
    }
  }
}
