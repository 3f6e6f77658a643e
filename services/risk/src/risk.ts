import {
  CHECKPOINTS,
  FRAMES,
  TOPICS,
  whileElected,
  type Service,
  type Tenure,
} from '@tailrace/chain';
import { Worker, type RiskOptions } from './worker.ts';

/** The members of its group share out the shards. Any beyond their number stand by. */
export class Risk implements Service {
  private role?: Worker | 'standby';
  /** The end of the frames log when readiness was first asked about. */
  private readyAt?: number;

  constructor(private readonly options: RiskOptions) {}

  async run(signal: AbortSignal): Promise<void> {
    const { log } = this.options;
    await log.ensure(TOPICS);
    await whileElected(log, { group: 'risk', topic: CHECKPOINTS }, signal, (tenure) =>
      this.serve(tenure),
    );
  }

  async isReady(): Promise<boolean> {
    const { role } = this;
    if (!role || role === 'standby') return role === 'standby';
    this.readyAt ??= (await this.options.log.bounds(FRAMES))[0]!.end;
    return role.hasPublished(this.readyAt);
  }

  private async serve(tenure: Tenure): Promise<void> {
    const { logger } = this.options;
    this.readyAt = undefined;
    if (tenure.partitions.length === 0) {
      this.role = 'standby';
      logger.info('Standing by: every shard has a worker');
      return;
    }
    this.role = undefined;
    this.role = await Worker.recover(this.options, tenure);
    await this.role.run();
  }
}
