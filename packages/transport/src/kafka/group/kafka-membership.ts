import type { Logger } from 'pino';
import type { Membership, LogPosition } from '../../log.ts';
import { onChange, type ShareListener } from '../../shares.ts';
import type { Channel } from '../channel.ts';
import { forUser } from '../faults.ts';
import { GroupMember } from './group-member.ts';

/** It is also how soon a member hears that another has come or gone. */
const HEARTBEAT_MS = 1000;
/** A member that cannot say goodbye in this time just goes, and its session expires. */
const LEAVE_MS_MAX = 1000;

export interface MembershipOptions {
  readonly group: string;
  readonly topic: string;
  readonly onAssigned: ShareListener;
  readonly qualify: (name: string) => string;
  readonly openChannel: () => Channel;
  readonly onLeft: () => void;
  readonly logger: Logger;
}

/** Keeps a member in its group, through any failure, until it leaves. */
export class KafkaMembership implements Membership {
  private readonly groupId: string;
  private readonly member: GroupMember;
  private readonly channel: Channel;
  private readonly tell: ShareListener;
  private leaving: Promise<void> | undefined;

  constructor(private readonly options: MembershipOptions) {
    this.groupId = options.qualify(options.group);
    this.member = new GroupMember(this.groupId, options.qualify(options.topic));
    this.channel = options.openChannel();
    this.tell = onChange(options.onAssigned);
  }

  /** Resolves once the member has heard its first share. */
  async start(): Promise<void> {
    try {
      await this.beat();
    } catch (error) {
      await this.leave();
      throw forUser(error);
    }
    void this.keepBeating();
  }

  report(positions: readonly LogPosition[]): void {
    this.member.report(positions.map((at) => ({ ...at, topic: this.options.qualify(at.topic) })));
  }

  leave(): Promise<void> {
    return (this.leaving ??= this.sayGoodbye());
  }

  private async beat(): Promise<void> {
    let share: number[] | undefined;
    while (!share) {
      share = await this.channel.run(`join ${this.groupId}`, async (session) =>
        this.member.step(await session.cluster()),
      );
    }
    if (!this.channel.isClosed) this.tell(share);
  }

  private async keepBeating(): Promise<void> {
    let wasFailing = false;
    for (;;) {
      try {
        await this.channel.pause(HEARTBEAT_MS);
        await this.beat();
        wasFailing = false;
      } catch (err) {
        if (this.channel.isClosed) return;
        if (!wasFailing)
          this.options.logger.error({ err }, `Group ${this.groupId} failed. Retrying.`);
        wasFailing = true;
      }
    }
  }

  /** On a new connection, as the old one may be held up by a join. */
  private async sayGoodbye(): Promise<void> {
    this.channel.close();
    const channel = this.options.openChannel();
    const timer = setTimeout(() => channel.close(), LEAVE_MS_MAX);
    await channel
      .attempt(async (session) => this.member.leave(await session.cluster()))
      .catch((err: unknown) => this.options.logger.debug({ err }, `Left ${this.groupId} unheard`));
    clearTimeout(timer);
    channel.close();
    this.options.onLeft();
  }
}
