import { setTimeout as sleep } from 'node:timers/promises';
import { brokers, uniqueNamespace } from '@tailrace/brokers';
import type { Store } from '@tailrace/transport';
import { connectRedis } from '@tailrace/transport/redis';
import { pino } from 'pino';
import { expect, type TestContext } from 'vitest';
import { Rig } from '../../../serve/testing/rig.ts';
import type { Server } from '../../../serve/testing/server.ts';
import { hashIn } from '../promise/check-store.ts';
import { writeDesk, type FaultDesk } from '../promise/desk.ts';
import type { Input } from '../promise/ledger.ts';
import { Load } from './load.ts';

const RECOVERY_MS_MAX = 30_000;
const LOOK_MS = 50;

export const SILENT = pino({ level: 'silent' });

export interface RigOptions {
  readonly redis?: string;
  readonly leaves?: number;
  /** Runs on the wall clock, with the desk's next close at this time. */
  readonly bell?: number;
}

/**
 * Repeats a check while the last writes may be on their way. A check can take long on a busy
 * machine, so it is never cut short, and always gets several tries.
 */
export async function patiently<T>(check: () => Promise<T>) {
  const deadline = performance.now() + RECOVERY_MS_MAX;
  for (let tries = 1; ; tries++) {
    await sleep(1000);
    try {
      return await check();
    } catch (error) {
      if (tries >= 3 && performance.now() > deadline) throw error;
    }
  }
}

/** A pipeline of real processes under load, with what it takes to time a recovery. */
export abstract class FaultRig extends Rig {
  readonly namespace = uniqueNamespace();
  readonly faultDesk: FaultDesk;
  readonly load: Load;
  readonly store: Promise<Store>;
  /** The process that takes HTTP. */
  gateway!: Server;
  protected readonly flags: string[];

  constructor(context: TestContext, { redis = brokers!.redis, leaves = 6, bell }: RigOptions) {
    super(context);
    const { namespace } = this;
    this.faultDesk = writeDesk(this.folder, leaves, bell);
    this.flags = [
      this.faultDesk.file,
      '--clock',
      bell ? 'wall' : 'event',
      '--redis',
      redis,
      '--namespace',
      namespace,
    ];
    this.load = new Load(this.faultDesk, (input) => this.deliver(input));
    this.store = connectRedis({ url: redis, namespace, logger: SILENT });
    context.onTestFinished(async () => {
      this.load.abandon();
      await (await this.store).close();
    });
  }

  /** Stops the load, and checks the promise. */
  abstract finish(): Promise<void>;

  /** The latest `var` of each book, from wherever this pipeline's output can be watched. */
  protected abstract latestResults(): Promise<any[]>;

  /** Waits until every book has a result from input that is yet to be sent. */
  flows(results = () => this.latestResults()) {
    const { time } = this.load.workload;
    return this.until('results flow', async () => {
      const fresh = (await results()).filter((result) => Date.parse(result.time) >= time);
      const books = new Set(fresh.map(({ book }) => book));
      return ['total', ...this.faultDesk.leaves].every((book) => books.has(book));
    });
  }

  /** Call it as the cause ends. It times the recovery, which by default is that results flow. */
  async recovers(fault: string, recovery: () => Promise<unknown> = () => this.flows()) {
    const startedAt = performance.now();
    await recovery();
    const tookMs = performance.now() - startedAt;
    await this.context.annotate(`${fault}: ${(tookMs / 1000).toFixed(1)} s`, 'recovery');
    expect(tookMs, `the recovery from: ${fault}`).toBeLessThan(RECOVERY_MS_MAX);
  }

  async storedResults() {
    return Object.values(await hashIn(await this.store, 'var').catch(() => ({})));
  }

  /** Its deadline is past the promised one, so that a slow recovery is reported with its time. */
  async until(what: string, isSo: () => boolean | Promise<boolean>) {
    const deadline = performance.now() + 3 * RECOVERY_MS_MAX;
    while (!(await isSo())) {
      if (performance.now() > deadline) throw new Error(`It never came about that ${what}`);
      await sleep(LOOK_MS);
    }
  }

  /** Stops the load, and waits for its last close to reach the store. */
  async rest() {
    await this.load.stop();
    const closeDate = this.load.ledger.closedDates.at(-1);
    await this.until('the last day closed', async () => {
      const results = await this.storedResults();
      return results.length > 0 && results.every((result) => result.closeDate === closeDate);
    });
  }

  protected async settles(check: () => Promise<{ events: any[] }>) {
    const { events } = await patiently(check);
    expect(events.filter(({ type }) => type === 'alert')).not.toEqual([]);
  }

  protected async deliver({ value }: Input): Promise<string> {
    const { status, body } = await this.gateway.post(value.toString());
    if (status !== 202) throw new Error(body.error);
    return body.receipt;
  }
}
