import {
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
import { Leader, type IngestOptions } from './leader.ts';
import { measureIngest } from './metrics.ts';

/** The ingest service. One member of its consumer group decides the frames, and the others stand by. */
export class Ingest implements Service, Measured {
  readonly name = 'ingest';
  private readonly options: IngestOptions;
  private role?: Leader | 'standby';

  constructor(options: IngestOptions) {
    this.options = { ...options, log: watched(options.log) };
  }

  async run(signal: AbortSignal): Promise<void> {
    const { log, firmTopics } = this.options;
    await log.ensure(TOPICS);
    await firmTopics?.proveReadable();
    await whileElected(log, { group: 'ingest', topic: FRAMES }, signal, (assignment) =>
      this.serve(assignment),
    );
  }

  isReady(): Promise<boolean> {
    if (this.role !== 'standby' && this.options.firmTopics?.isWaiting)
      return Promise.resolve(false);
    return Promise.resolve(this.role === 'standby' || this.role?.hasCaughtUp === true);
  }

  positions(): readonly LogPosition[] | undefined {
    return this.leader?.positions;
  }

  measure(registry: Registry): void {
    measureIngest(registry, () => this.leader);
  }

  private get leader(): Leader | undefined {
    return this.role === 'standby' ? undefined : this.role;
  }

  private async serve(assignment: Assignment): Promise<void> {
    const { logger } = this.options;
    if (assignment.partitions.length === 0) {
      this.role = 'standby';
      logger.info('Standing by: another ingest is active');
      return;
    }
    while (!assignment.signal.aborted) {
      const outcome = await outlastingTrims(() => this.lead(assignment));
      if (outcome === 'overtaken')
        logger.warn("Another writer's frame came first; resuming from it");
    }
  }

  private async lead(assignment: Assignment): Promise<'stopped' | 'overtaken'> {
    this.role = undefined;
    if (assignment.signal.aborted) return 'stopped';
    this.role = await Leader.recover(this.options, assignment);
    return this.role.run();
  }
}
