import { followOutputs, outputEnds, TOPICS, type Service } from '@tailrace/chain';
import type { Log, Store } from '@tailrace/transport';
import type { FastifyInstance } from 'fastify';
import { eventRoutes } from './event-routes.ts';
import { questionRoutes } from './question-routes.ts';
import { resultRoutes } from './result-routes.ts';
import { Results } from './results.ts';
import { streamRoutes } from './stream-routes.ts';

export interface GatewayOptions {
  readonly log: Log;
  readonly store: Store;
}

/** Takes events in over HTTP, and hands results out. */
export class Gateway implements Service {
  private readonly results: Results;
  private isFollowing = false;

  constructor(private readonly options: GatewayOptions) {
    this.results = new Results(options.store);
  }

  addRoutes(server: FastifyInstance): void {
    const { log } = this.options;
    const isOpen = (): boolean => this.isFollowing && log.reachable;
    eventRoutes(server, log, isOpen);
    questionRoutes(server, log, isOpen);
    resultRoutes(server, this.results);
    streamRoutes(server, this.results);
  }

  async run(signal: AbortSignal): Promise<void> {
    const { log } = this.options;
    try {
      await log.ensure(TOPICS);
      const ends = await outputEnds(log);
      this.isFollowing = true;
      for await (const event of followOutputs(log, ends, signal)) this.results.add(event);
    } finally {
      this.isFollowing = false;
      this.results.end();
    }
  }

  async isReady(): Promise<boolean> {
    if (!this.isFollowing) return false;
    const total = await this.results.latest('var', 'total').catch(() => undefined);
    return total !== undefined;
  }
}
