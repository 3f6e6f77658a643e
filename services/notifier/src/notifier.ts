import { TOPICS, watched, whileElected, type Service, type Assignment } from '@tailrace/runtime';
import type { Measured, Registry } from '@tailrace/runtime/metrics';
import type { Log, LogPosition } from '@tailrace/transport';
import type { Logger } from 'pino';
import { Courier } from './courier.ts';
import { earliest, positionsAt } from './cursor.ts';
import { DeliveryLedger } from './ledger.ts';
import { pause, together } from './loops.ts';
import { measureNotifier } from './metrics.ts';
import { pacesFor } from './pace.ts';
import type { Target } from './target.ts';
import { DELIVERIES, NOTIFIER_TOPICS } from './topics.ts';

export interface NotifierOptions {
  readonly log: Log;
  readonly logger: Logger;
  /** From `readNotifierFile`. */
  readonly targets: readonly Target[];
}

const TEND_INTERVAL_MS = 2000;

/** One member of its group delivers the alerts, with a courier for each target. The others stand by. */
export class Notifier implements Service, Measured {
  readonly name = 'notifier';
  private role?: readonly Courier[] | 'standby';
  private readonly options: NotifierOptions;

  constructor(options: NotifierOptions) {
    this.options = { ...options, log: watched(options.log) };
  }

  async run(signal: AbortSignal): Promise<void> {
    const { log } = this.options;
    await log.ensure([...TOPICS, ...NOTIFIER_TOPICS]);
    await whileElected(log, { group: 'notifier', topic: DELIVERIES }, signal, (assignment) =>
      this.serve(assignment),
    );
  }

  /** A dead endpoint is not our unreadiness. */
  isReady(): Promise<boolean> {
    const { role } = this;
    return Promise.resolve(role === 'standby' || !!role?.every(({ hasCaughtUp }) => hasCaughtUp));
  }

  positions(): readonly LogPosition[] | undefined {
    const cursors = this.couriers?.flatMap(({ reached }) => (reached ? [reached] : []));
    return cursors && (cursors.length > 0 ? positionsAt(earliest(cursors)) : []);
  }

  measure(registry: Registry): void {
    measureNotifier(registry, () => this.couriers ?? []);
  }

  private get couriers(): readonly Courier[] | undefined {
    return this.role === 'standby' ? undefined : this.role;
  }

  private async serve(assignment: Assignment): Promise<void> {
    const { log, logger, targets } = this.options;
    if (!assignment.partitions.includes(0)) {
      this.role = 'standby';
      logger.info('Standing by: another notifier is active');
      return;
    }
    this.role = undefined;
    const ledger = await DeliveryLedger.load(log);
    const paces = pacesFor(targets);
    const couriers = targets.map(
      (target, i) =>
        new Courier(target, paces[i]!, log, ledger, logger.child({ target: target.name })),
    );
    this.role = couriers;
    logger.info({ targets: targets.map(({ name }) => name) }, 'The notifier is active');
    await together(assignment.signal, [
      ...couriers.map((courier) => (signal: AbortSignal) => courier.run(signal)),
      (signal) => this.tend(ledger, couriers, assignment, signal),
    ]);
  }

  private async tend(
    ledger: DeliveryLedger,
    couriers: readonly Courier[],
    { membership }: Assignment,
    signal: AbortSignal,
  ): Promise<void> {
    while (await pause(TEND_INTERVAL_MS, signal)) {
      const cursors = couriers.flatMap(({ cursor }) => (cursor ? [cursor] : []));
      if (cursors.length > 0) membership.report(positionsAt(earliest(cursors)));
      if (await ledger.overwriteRivals()) {
        this.options.logger.warn('Another notifier recorded deliveries; some may be repeated');
      }
    }
  }
}
