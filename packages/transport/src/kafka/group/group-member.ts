import type { LogPosition } from '../../log.ts';
import { assign, candidacy, shareIn } from './assignment.ts';
import { rootOf, SetupFault } from '../faults.ts';
import { countPartitions } from '../offsets.ts';
import type { Broker, Cluster } from '../protocol.ts';
import { SessionTimeout } from './session-timeout.ts';

const NO_SESSION =
  'Kafka refuses every session that we ask for, from 6 s to 5 minutes. Have its ' +
  'group.min.session.timeout.ms and group.max.session.timeout.ms allow 10 s or 45 s';

interface Generation {
  readonly id: number;
  readonly share: number[];
  readonly sessionMs: number;
}

/**
 * One member's side of the group protocol. kafkajs's consumer is not used: it must fetch in order
 * to send heartbeats, can stop for good with no error, and cannot be cancelled while it retries.
 */
export class GroupMember {
  private memberId = '';
  private sinceMs = Date.now();
  /** Undefined while the member has to join. */
  private generation: Generation | undefined;
  private readonly timeout = new SessionTimeout();
  private busyMs = performance.eventLoopUtilization().active;
  private readonly coordinators = new WeakMap<Cluster, Broker>();
  /** By topic and partition. */
  private readonly unreported = new Map<string, LogPosition>();

  constructor(
    private readonly groupId: string,
    private readonly topic: string,
  ) {}

  /** Joins or sends a heartbeat. Returns the member's share, or nothing if it must join again. */
  async step(cluster: Cluster): Promise<number[] | undefined> {
    const { groupId, memberId, generation } = this;
    this.noteStall();
    const coordinator = await this.coordinator(cluster);
    try {
      // Only a join can change the session, and it leaves the shares as they are.
      if (generation?.sessionMs !== this.timeout.ms) return await this.join(cluster, coordinator);
      await coordinator.heartbeat({ groupId, memberId, groupGenerationId: generation.id });
      await this.commit(coordinator);
      return generation.share;
    } catch (error) {
      const { type } = rootOf(error);
      if (type === 'UNKNOWN_MEMBER_ID') {
        // It was expelled. It returns as the junior, and leaves its successor in place.
        this.memberId = '';
        this.sinceMs = Date.now();
      } else if (type === 'INVALID_SESSION_TIMEOUT') {
        if (!this.timeout.tryAnother()) throw new SetupFault(NO_SESSION);
      } else if (type !== 'REBALANCE_IN_PROGRESS' && type !== 'ILLEGAL_GENERATION') {
        throw error;
      }
      this.generation = undefined;
      return undefined;
    }
  }

  /** They go out with the next heartbeat. */
  report(positions: readonly LogPosition[]): void {
    for (const at of positions) this.unreported.set(`${at.topic}/${at.partition}`, at);
  }

  async leave(cluster: Cluster): Promise<void> {
    const { groupId, memberId } = this;
    if (memberId === '') return;
    const coordinator = await this.coordinator(cluster);
    await this.commit(coordinator);
    await coordinator.leaveGroup({ groupId, memberId });
  }

  private noteStall(): void {
    const { active } = performance.eventLoopUtilization();
    this.timeout.note(active - this.busyMs, performance.now());
    this.busyMs = active;
  }

  private async join(cluster: Cluster, coordinator: Broker): Promise<number[]> {
    const { groupId, topic } = this;
    const sessionMs = this.timeout.ms;
    this.generation = undefined;
    const { generationId, memberId, leaderId, members } = await coordinator.joinGroup({
      groupId,
      memberId: this.memberId,
      sessionTimeout: sessionMs,
      rebalanceTimeout: sessionMs,
      groupProtocols: [candidacy(topic, this.sinceMs, sessionMs)],
    });
    this.memberId = memberId;
    const groupAssignment =
      memberId === leaderId ? assign(members, topic, await countPartitions(cluster, topic)) : [];
    const reply = await coordinator.syncGroup({ groupId, memberId, generationId, groupAssignment });
    this.generation = {
      id: generationId,
      share: shareIn(reply.memberAssignment, topic),
      sessionMs,
    };
    return this.generation.share;
  }

  private async commit(coordinator: Broker): Promise<void> {
    const { groupId, memberId, generation } = this;
    if (!generation || this.unreported.size === 0) return;
    const topics = [...this.unreported.values()].map(({ topic, partition, offset }) => ({
      topic,
      partitions: [{ partition, offset: String(offset) }],
    }));
    this.unreported.clear();
    // Best effort. If the connection or the membership is at fault, the next heartbeat finds out.
    await coordinator
      .offsetCommit({ groupId, memberId, groupGenerationId: generation.id, topics })
      .catch(() => undefined);
  }

  /** A coordinator that moves fails the call, and the next session looks it up again. */
  private async coordinator(cluster: Cluster): Promise<Broker> {
    let coordinator = this.coordinators.get(cluster);
    if (!coordinator) {
      await cluster.addTargetTopic(this.topic);
      coordinator = await cluster.findGroupCoordinator({ groupId: this.groupId });
      this.coordinators.set(cluster, coordinator);
    }
    return coordinator;
  }
}
