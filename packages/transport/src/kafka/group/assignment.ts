/** What a group's members tell each other, in the consumer protocol that the usual tools can show. */
import kafkajs from 'kafkajs';
import { shareOf } from '../../shares.ts';
import type { Member } from '../protocol.ts';

const { MemberAssignment, MemberMetadata } = kafkajs.AssignerProtocol;
const VERSION = 0;

/**
 * The members' clocks decide only who is senior, so skew can do no harm. The session is there
 * because a broker takes a member's new one only if its candidacy has changed too.
 */
export function candidacy(
  topic: string,
  sinceMs: number,
  sessionMs: number,
): { name: string; metadata: Buffer } {
  const userData = Buffer.from(`${sinceMs} ${sessionMs}`);
  return {
    name: 'tailrace-seniority',
    metadata: MemberMetadata.encode({ version: VERSION, topics: [topic], userData }),
  };
}

/** Run by the group's leader for all of its members. */
export function assign(
  members: readonly Member[],
  topic: string,
  partitions: number,
): kafkajs.GroupMemberAssignment[] {
  const sinceMs = ({ memberMetadata }: Member): number =>
    Number(MemberMetadata.decode(memberMetadata)?.userData.toString().split(' ')[0]);
  return members
    .toSorted((a, b) => sinceMs(a) - sinceMs(b) || a.memberId.localeCompare(b.memberId))
    .map(({ memberId }, rank) => ({
      memberId,
      memberAssignment: MemberAssignment.encode({
        version: VERSION,
        assignment: { [topic]: shareOf(rank, members.length, partitions) },
        userData: Buffer.alloc(0),
      }),
    }));
}

export function shareIn(memberAssignment: Buffer, topic: string): number[] {
  return MemberAssignment.decode(memberAssignment)?.assignment[topic] ?? [];
}
