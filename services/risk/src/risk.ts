import {
  CHECKPOINTS,
  FRAMES,
  outlastingTrims,
  TOPICS,
  watched,
  whileElected,
  type Service,
  type Assignment,
} from '@tailrace/runtime';
import type { Measured, Registry } from '@tailrace/runtime/metrics';
import type { LogPosition } from '@tailrace/transport';
import { RiskMetrics } from './metrics.ts';
import { Worker, type RiskOptions } from './worker.ts';

/**
 * The risk service. The members of its consumer group share out the shards, and a member with none
 * stands by.
 */
export class Risk implements Service, Measured {
  readonly name = 'risk';
  private readonly metrics = new RiskMetrics();
  private readonly options: RiskOptions;
  private role?: Worker | 'standby';
  /** The end of the frames log when readiness was first asked about. */
  private readyAt?: number;

  constructor(options: RiskOptions) {
    this.options = { ...options, log: watched(options.log) };
  }

  async run(signal: AbortSignal): Promise<void> {
    const { log } = this.options;
    await log.ensure(TOPICS);
    await whileElected(log, { group: 'risk', topic: CHECKPOINTS }, signal, (assignment) =>
      this.serve(assignment),
    );
  }

  async isReady(): Promise<boolean> {
    const { role } = this;
    if (!role || role === 'standby') return role === 'standby';
    this.readyAt ??= (await this.options.log.bounds(FRAMES))[0]!.end;
    return role.hasPublished(this.readyAt);
  }

  positions(): readonly LogPosition[] | undefined {
    const { role } = this;
    return role && role !== 'standby' ? [role.position] : undefined;
  }

  measure(registry: Registry): void {
    this.metrics.addTo(registry);
  }

  private async serve(assignment: Assignment): Promise<void> {
    const { logger } = this.options;
    this.readyAt = undefined;
    this.metrics.shards = undefined;
    if (assignment.partitions.length === 0) {
      this.role = 'standby';
      logger.info('Standing by: every shard has a worker');
      return;
    }
    await outlastingTrims(() => this.work(assignment));
  }

  private async work(assignment: Assignment): Promise<void> {
    this.role = undefined;
    if (assignment.signal.aborted) return;
    this.role = await Worker.recover({ ...this.options, metrics: this.metrics }, assignment);
    await this.role.run();
  }
}
