import type { Batch, Log, NewRecord, LogPosition, TopicSpec } from '@tailrace/transport';
import type { Dice } from '../promise/dice.ts';
import type { SharedLog } from './shared-log.ts';
import { pause } from './virtual-time.ts';
import type { Wire } from './wire.ts';
import type { World } from './world.ts';

/** One process's view of the shared log. It does all the harm that the port's contract allows. */
export class FaultyLog implements Log {
  private readonly shared: SharedLog;
  private readonly dice: Dice;
  private readonly seats = new Set<{ leave(): void; rejoin(): Promise<void> }>();
  private readonly closing = new AbortController();

  constructor(
    private readonly world: World,
    private readonly wire: Wire,
    /** A rival is in a group of its own, so it believes that everything is its share. */
    private readonly groupSuffix = '',
  ) {
    this.shared = world.shared;
    this.dice = world.dice;
  }

  get reachable() {
    return !this.wire.isFrozen;
  }

  ensure(topics: readonly TopicSpec[]) {
    return this.wire.call(() => this.shared.log.ensure(topics));
  }

  bounds(topic: string) {
    return this.wire.call(() => this.shared.bounds(topic));
  }

  trim(topic: string, partition: number, offset: number) {
    return this.wire.call(() => this.shared.trim(topic, partition, offset));
  }

  append(topic: string, partition: number, records: readonly NewRecord[]) {
    return this.write(records, (some) => this.shared.log.append(topic, partition, some));
  }

  publish(topic: string, records: readonly Required<NewRecord>[]) {
    return this.write(records, (some) => this.shared.log.publish(topic, some));
  }

  reader() {
    const { wire, shared } = this;
    const reader = shared.log.reader();
    const lostBefore = wire.readersLost;
    return {
      read: (positions: readonly LogPosition[], waitMs: number) =>
        wire.call(async () => {
          if (wire.readersLost > lostBefore) await this.untilClosed();
          await shared.checkKept(positions);
          const batches = await reader.read(positions, waitMs);
          if (positions.length === 1 || !this.dice.chance(0.2))
            return batches.map((batch) => this.shortened(batch));
          // Partitions on different brokers are not read at the same moment.
          await pause(this.dice.between(0, 300));
          const later = await reader.read(positions, 0);
          return batches.map((batch, i) => this.dice.pick([batch, later[i]!]));
        }),
      close: () => reader.close(),
    };
  }

  async join(group: string, topic: string, onAssigned: (share: readonly number[]) => void) {
    const shares: { latest?: readonly number[]; told?: readonly number[] } = {};
    const tell = () => {
      if (shares.told?.join() !== shares.latest!.join()) onAssigned((shares.told = shares.latest!));
    };
    const enter = () =>
      this.shared.log.join(group + this.groupSuffix, topic, (share) => {
        shares.latest = share;
        // A member hears of a change late, so for a while two may hold the same share.
        pause(this.dice.between(0, 700))
          .then(() => this.wire.cross())
          .then(tell, () => undefined);
      });

    await this.wire.cross();
    let membership = await enter();
    const seat = {
      leave: () => void membership.leave(),
      rejoin: async () => void (membership = await enter()),
    };
    this.seats.add(seat);
    return {
      report: () => undefined,
      leave: () =>
        this.wire.call(() => {
          this.seats.delete(seat);
          return membership.leave();
        }),
    };
  }

  /** What the group does once a member's session has run out. */
  expel() {
    for (const seat of this.seats) seat.leave();
  }

  async rejoin() {
    this.expel();
    for (const seat of this.seats) await seat.rejoin();
  }

  close() {
    this.wire.isCut = true;
    this.closing.abort();
    return Promise.resolve();
  }

  private write<R, T>(records: readonly R[], send: (records: readonly R[]) => Promise<T>) {
    const { wire, world, dice } = this;
    return wire.call(async () => {
      if (wire.doom && wire.doom.writesLeft-- === 0) {
        wire.doom.die();
        return send(records.slice(0, dice.between(0, records.length)));
      }
      if (world.strikes('lost acknowledgement', 0.03)) await send(records);
      // A request that was given up on may still be in a queue somewhere, and land long after.
      if (world.strikes('late copy', 0.02))
        world.later(dice.between(100, 4000), () => send(records));
      return send(records);
    });
  }

  private shortened(batch: Batch): Batch {
    if (batch.records.length < 2 || !this.dice.chance(0.3)) return batch;
    const length = this.dice.between(1, batch.records.length - 1);
    return {
      ...batch,
      records: batch.records.slice(0, length),
      next: batch.records[length]!.offset,
    };
  }

  private untilClosed() {
    const { signal } = this.closing;
    return new Promise((resolve) => signal.addEventListener('abort', resolve));
  }
}
