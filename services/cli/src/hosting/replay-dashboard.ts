import type { Arrival } from '@tailrace/events';
import { createServer, Gateway, Tokens } from '@tailrace/gateway';
import { Ingest } from '@tailrace/ingest';
import type { Pacer } from '@tailrace/replay';
import { recordsOf } from '@tailrace/replay/records';
import { Risk } from '@tailrace/risk';
import { aborted, SUBMISSIONS, TOPICS } from '@tailrace/runtime';
import type { Desk } from '@tailrace/sequencer';
import { memoryStore, openEmbeddedLog } from '@tailrace/transport';
import { DASHBOARD_FOLDER, THREAD_SCRIPT } from '../built-folders.ts';
import { createLogger } from '../connections/brokers.ts';
import { DEFAULT_CADENCE_MS, DEFAULT_PORT } from '../defaults.ts';
import { shutdownSignal } from '../shutdown.ts';
import { tell } from '../terminal.ts';
import { cannotListen } from './cannot-listen.ts';
import { openArchiver, temporaryArchive } from './open-archive.ts';
import { runAll } from './running.ts';
import { Vitals } from './vitals.ts';

const HOST = '127.0.0.1';

export interface ReplayDashboard {
  readonly url: string;
  readonly show: (arrivals: readonly Arrival[]) => Promise<void>;
  /** Keeps the last figures on show until the signal, which by default is Ctrl-C. */
  stay(until?: AbortSignal): Promise<void>;
  close(): Promise<void>;
}

/**
 * A whole pipeline in memory, for a replay to be watched and steered in a browser. With no port it
 * takes the usual one, or any that is free.
 */
export async function openReplayDashboard(
  desk: Desk,
  pacer: Pacer,
  port?: number,
): Promise<ReplayDashboard> {
  const ports = {
    log: await openEmbeddedLog(),
    store: memoryStore(),
    logger: createLogger('error'),
    thread: THREAD_SCRIPT,
  };
  const { log, logger } = ports;
  await log.ensure(TOPICS);
  const archive = temporaryArchive(logger);
  const gateway = new Gateway({
    ...ports,
    namespace: 'tailrace',
    dashboard: DASHBOARD_FOLDER,
    replay: pacer,
    archive: archive?.folder,
  });
  const services = [
    new Ingest({
      ...ports,
      desk,
      clock: 'event',
      cadenceMs: DEFAULT_CADENCE_MS,
      graceMs: 0,
      waitsForArchive: !!archive,
    }),
    new Risk(ports),
    gateway,
    ...(archive ? [openArchiver(log, archive, logger)] : []),
  ];
  const vitals = new Vitals({ log, namespace: 'tailrace', services });
  const server = createServer(logger, { host: HOST, tokens: new Tokens() }, vitals);
  gateway.addRoutes(server);
  const url = await server
    .listen({ host: HOST, port: port ?? DEFAULT_PORT })
    .catch((error: unknown) => {
      if (port === undefined) return server.listen({ host: HOST, port: 0 });
      throw cannotListen(`${HOST}:${port}`, error);
    });

  const stop = new AbortController();
  const running = runAll([...services, vitals], log, stop.signal);
  // `close` throws the fault.
  running.catch(() => pacer.stop());
  return {
    url,
    show: async (arrivals) => {
      if (arrivals.length === 0 || !log.reachable) return;
      const records = recordsOf(arrivals).map((value) => ({ value }));
      await log.append(SUBMISSIONS.topic, SUBMISSIONS.partition, records);
    },
    async stay(until = shutdownSignal()) {
      pacer.stop();
      tell(`The replay is over, and stays on show at ${url} until Ctrl-C`);
      await Promise.race([running, aborted(until)]);
    },
    async close() {
      stop.abort();
      await server.close();
      await running;
    },
  };
}
