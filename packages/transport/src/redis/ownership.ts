// The keys of a namespace belong to one pipeline, whose name is in the key `owner`.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@tailrace/basics';
import type { ChainableCommander, Redis } from 'ioredis';
import type { Logger } from 'pino';
import { StoreUnusable, type Handover, type StoreReader } from '../store.ts';
import { queueEdit } from './queue-edits.ts';
import type { Condition, WriteGuard } from './write-guard.ts';

export const OWNER_KEY = 'owner';
export const LEASE_KEY = 'lease';

/** Follows the name of a temporary owner. */
const TEMPORARY = ' (ephemeral)';

/** A temporary owner that has not written for this long is taken for dead. It writes every second. */
const LEASE_MS = 10_000;
const LEASE_POLL_MS = 100;

/** The pipeline that a store is for. */
export interface StoreOwner {
  /** The same in all its processes, and in no other pipeline. */
  identity(): Promise<string>;
  /** It ends with this process, so its keys are then free for the next pipeline. */
  readonly isTemporary?: boolean;
  /** Looks at keys that have no owner, and says what to do with them as they are claimed. */
  inherit(keys: StoreReader): Promise<Handover>;
}

export interface OwnershipOptions {
  readonly pipeline: StoreOwner;
  readonly namespace: string;
  /** Names the server in messages. */
  readonly server: string;
  readonly redis: Redis;
  readonly guard: WriteGuard;
  /** Reads whoever owns the keys. */
  readonly reader: StoreReader;
  readonly logger: Logger;
}

/** Claims the keys, at the start and whenever Redis has lost the owner's name. */
export class Ownership {
  /** Set while another pipeline has the keys: the cause and its cure. */
  conflict?: string;
  private readonly ownerKey: string;
  private readonly leaseKey: string;
  /** What the owner key holds while the keys are ours. Unknown until `claimAtStart`. */
  private name?: string;
  private claiming?: Promise<void>;

  constructor(private readonly options: OwnershipOptions) {
    this.ownerKey = `${options.namespace}:${OWNER_KEY}`;
    this.leaseKey = `${options.namespace}:${LEASE_KEY}`;
  }

  /** What every read and write depends on. */
  get condition(): Condition {
    if (this.name === undefined) throw new StoreUnusable('The pipeline has not started yet');
    return { key: this.ownerKey, holds: this.name };
  }

  /** @throws InputError if the keys are another pipeline's */
  async claimAtStart(signal?: AbortSignal): Promise<void> {
    const { pipeline } = this.options;
    this.name = (await pipeline.identity()) + (pipeline.isTemporary ? TEMPORARY : '');
    // Risk must flow without Redis. The first call that reaches it claims the keys.
    const conflict = await this.outwaitLease(signal)
      .then(() => this.claim())
      .catch(() => undefined);
    // Set without a line in the log, since the error says it.
    this.conflict = conflict;
    if (conflict !== undefined) throw new InputError(conflict);
  }

  /** For a call that found the keys not to be ours. */
  reclaim(): Promise<void> {
    this.claiming ??= this.claim()
      .then((conflict) => this.note(conflict))
      .finally(() => (this.claiming = undefined));
    return this.claiming;
  }

  /** For a call that found the keys to be ours. */
  confirm(): void {
    this.note(undefined);
  }

  /** Why a call that found the keys not to be ours has failed. */
  get refusal(): StoreUnusable {
    return new StoreUnusable(
      this.conflict === undefined
        ? 'Redis has lost its keys, which are being refilled'
        : "Redis holds another pipeline's keys. The log of this service has the cure",
    );
  }

  /** Adds the renewal of a temporary owner's lease to a write. */
  renew(transaction: ChainableCommander): void {
    if (this.options.pipeline.isTemporary)
      transaction.set(this.leaseKey, randomUUID(), 'PX', LEASE_MS);
  }

  /** Frees a temporary owner's keys. If that fails, the lease runs out. */
  async release(): Promise<void> {
    const { pipeline, guard } = this.options;
    if (!pipeline.isTemporary || this.name === undefined) return;
    await guard
      .write(this.condition, (transaction) => transaction.unlink(this.leaseKey))
      .catch(() => undefined);
  }

  /** Returns the conflict, if the keys are another pipeline's. */
  private async claim(): Promise<string | undefined> {
    const { redis, guard, pipeline, reader, namespace } = this.options;
    for (;;) {
      const [owner = null, lease] = await redis.mget(this.ownerKey, this.leaseKey);
      if (owner === this.name) return undefined;
      const isFree = owner === null || (owner.endsWith(TEMPORARY) && lease === null);
      if (!isFree) return this.conflictWith(`another pipeline, ${owner}`, this.ownerKey);

      const handover = await pipeline.inherit(reader);
      if ('foreignKey' in handover) {
        const key = `${namespace}:${handover.foreignKey}`;
        return this.conflictWith('another pipeline, of an earlier release', key);
      }
      // Of two processes that get this far, one writes. The other looks again.
      const replies = await guard.write({ key: this.ownerKey, holds: owner }, (transaction) => {
        transaction.set(this.ownerKey, this.name!).unlink(this.leaseKey);
        for (const edit of handover.edits)
          queueEdit(transaction, `${namespace}:${edit.hash}`, edit);
        this.renew(transaction);
      });
      if (replies) return undefined;
    }
  }

  /** A temporary owner that was killed leaves its lease. Waits until that runs out, or is renewed. */
  private async outwaitLease(signal?: AbortSignal): Promise<void> {
    const lease = (): Promise<string | null> => this.options.redis.get(this.leaseKey);
    const [first, deadline] = [await lease(), performance.now() + 2 * LEASE_MS];
    while (first !== null && (await lease()) === first && performance.now() < deadline)
      await sleep(LEASE_POLL_MS, undefined, { signal });
  }

  private conflictWith(other: string, keyToDelete: string): string {
    const { namespace, server } = this.options;
    return (
      `The keys ${namespace}:* of ${server} belong to ${other}. ` +
      'Give this one its own --namespace, or another database in --redis. ' +
      `If the other has stopped for good, free the keys with DEL ${keyToDelete}`
    );
  }

  private note(conflict: string | undefined): void {
    const { logger, server } = this.options;
    if (conflict === this.conflict) return;
    this.conflict = conflict;
    if (conflict === undefined) logger.info(`The keys of ${server} are this pipeline's again.`);
    else logger.error(conflict);
  }
}
