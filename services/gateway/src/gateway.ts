import { TOPICS, watched, type Service } from '@tailrace/runtime';
import type { Measured, Registry } from '@tailrace/runtime/metrics';
import type { Log, LogPosition, Store } from '@tailrace/transport';
import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { Backend, type ReplayControls } from './backend.ts';
import { addDashboard } from './dashboard/files.ts';
import { addDocuments } from './documents/documents.ts';
import { measureGateway } from './metrics.ts';
import { addRoute } from './routes/add-route.ts';
import { addCommandRoutes } from './routes/commands.ts';
import { addExport } from './routes/export.ts';
import { addPublishing } from './routes/publish.ts';
import { DASHBOARD_ROUTES, ROUTES } from './routes/routes.ts';
import { addStream } from './stream/stream-route.ts';

export interface GatewayOptions {
  readonly log: Log;
  readonly store: Store;
  readonly logger: Logger;
  /** What the topics' names start with, for the AsyncAPI document. */
  readonly namespace: string;
  /** The folder of the built page. */
  readonly dashboard?: string;
  /** The archive's folder, unless the pipeline keeps none. It may not exist yet. */
  readonly archive?: string;
  readonly replay?: ReplayControls;
  /** The script of the thread that answers questions. */
  readonly thread?: URL;
}

/** Takes events in over HTTP, and hands results out. */
export class Gateway implements Service, Measured {
  readonly name = 'gateway';
  private readonly backend: Backend;
  private hasHadResult = false;

  constructor(private readonly options: GatewayOptions) {
    this.backend = new Backend(
      watched(options.log),
      options.store,
      options.replay,
      options.thread,
      options.archive,
    );
  }

  addRoutes(server: FastifyInstance): void {
    for (const route of [...ROUTES, ...DASHBOARD_ROUTES]) addRoute(server, route, this.backend);
    addPublishing(server, this.backend);
    addCommandRoutes(server, this.backend);
    addStream(server, this.backend, this.options.logger);
    addExport(server, this.backend, this.options.logger);
    addDocuments(server, this.options.namespace);
    if (this.options.dashboard !== undefined)
      addDashboard(server, this.backend, this.options.dashboard);
  }

  async run(signal: AbortSignal): Promise<void> {
    const { backend } = this;
    try {
      await backend.log.ensure(TOPICS);
      backend.isFollowing = true;
      await Promise.all([backend.feed.run(signal), backend.statusWatch.run(signal)]);
    } finally {
      backend.isFollowing = false;
      await backend.close();
    }
  }

  async isReady(): Promise<boolean> {
    const { feed, results } = this.backend;
    if (!feed.hasCaughtUp) return false;
    // It is asked only until it has one, or a slow store would make a running gateway unready.
    this.hasHadResult ||=
      (await results.latest('var', 'total').catch(() => undefined)) !== undefined;
    return this.hasHadResult;
  }

  positions(): readonly LogPosition[] | undefined {
    return this.backend.feed.reached;
  }

  measure(registry: Registry): void {
    measureGateway(registry, this.backend);
  }
}
