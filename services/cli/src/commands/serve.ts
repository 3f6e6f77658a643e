import { setFlagsFromString } from 'node:v8';
import { InputError, type Day } from '@tailrace/basics';
import { createServer, Gateway, Tokens } from '@tailrace/gateway';
import { deskAt, openDesk, type OpenDesk } from '@tailrace/importers';
import { Ingest } from '@tailrace/ingest';
import { runningBuild } from '@tailrace/kernels';
import { Notifier, readNotifierFile, type Target } from '@tailrace/notifier';
import { Risk } from '@tailrace/risk';
import { memoryStore, type Log, type Store } from '@tailrace/transport';
import type { Logger } from 'pino';
import manifest from '../../../../package.json' with { type: 'json' };
import { DASHBOARD_FOLDER, THREAD_SCRIPT } from '../built-folders.ts';
import {
  createLogger,
  kafkaLog,
  redisStore,
  type KafkaFlags,
  type RedisFlags,
} from '../connections/brokers.ts';
import { DEFAULT_PORT, SERVICES } from '../defaults.ts';
import { cannotListen } from '../hosting/cannot-listen.ts';
import { openCertificate, openTokens, type AccessFlags } from '../hosting/open-access.ts';
import {
  archivePlace,
  checkArchiveFlags,
  openArchiver,
  type ArchiveFlags,
} from '../hosting/open-archive.ts';
import { checkTopicFlags, openFirmTopics, type TopicFlags } from '../hosting/open-firm-topics.ts';
import { checkStateFlags, openState } from '../hosting/open-state.ts';
import { afterClaiming, runAll } from '../hosting/running.ts';
import { Vitals } from '../hosting/vitals.ts';
import { shutdownSignal } from '../shutdown.ts';

interface Flags extends KafkaFlags, RedisFlags, AccessFlags, TopicFlags, ArchiveFlags {
  readonly port?: number;
  readonly notify?: string;
  readonly only?: readonly (typeof SERVICES)[number][];
  readonly cadence: number;
  readonly grace: number;
  readonly maxLag: number;
  readonly snapshots?: number;
  readonly acceptLostInput?: boolean;
  readonly logLevel: string;
}

export async function run(file: string | undefined, flags: Flags): Promise<void> {
  // On a large machine V8 lets garbage grow to three times what is live before it collects any.
  setFlagsFromString('--heap-growing-percent=50');
  const shutdown = shutdownSignal();
  const { kafka, namespace, clock, only = SERVICES } = flags;
  checkStateFlags(flags);
  checkArchiveFlags(flags);
  if (kafka !== undefined && flags.redis === undefined) {
    throw new InputError('--kafka needs --redis too, for the volatilities and the latest results');
  }
  if (kafka === undefined && !(only.includes('ingest') && only.includes('risk'))) {
    throw new InputError(
      'Without --kafka no other process can join, so --only needs ingest and risk',
    );
  }
  const tls = openCertificate(flags);
  // Without a gateway there is nothing to guard but the health routes, and metrics that name no limit.
  const tokens = only.includes('gateway') ? openTokens(flags) : new Tokens();
  const targets = targetsFor(flags);
  const logger = createLogger(flags.logLevel);
  const deskPath = file ?? process.env.TAILRACE_DESK;
  const desk = only.includes('ingest') ? deskFor(deskPath, flags, logger) : undefined;
  if (desk) checkTopicFlags(desk, flags);

  const shared = kafka === undefined ? undefined : await kafkaLog(kafka, flags, logger, 'serve');
  const log = shared ?? (await openState(deskPath, flags, logger));
  const closers = [() => log.close()];
  const [{ version }, kernels] = [manifest, runningBuild().name];
  logger.info({ version, kernels }, `Tailrace ${version} is starting, with ${kernels} kernels`);
  try {
    const redis =
      flags.redis === undefined ? undefined : await redisStore(flags.redis, log, flags, logger);
    const store = redis ?? memoryStore();
    closers.push(() => store.close());
    const ports = (service: string): { log: Log; store: Store; logger: Logger; thread: URL } => ({
      log,
      store,
      logger: logger.child({ service }),
      thread: THREAD_SCRIPT,
    });
    const firmTopics =
      shared && only.includes('ingest')
        ? openFirmTopics(shared, desk, flags, ports('ingest').logger)
        : undefined;
    closers.push(() => Promise.resolve(firmTopics?.close()));
    const archive = archivePlace(deskPath, flags, logger);
    // Without Kafka no other process could write it.
    const writesArchive = archive && (only.includes('archive') || !shared);
    const gateway = only.includes('gateway')
      ? new Gateway({
          ...ports('gateway'),
          namespace,
          dashboard: DASHBOARD_FOLDER,
          archive: archive?.folder,
        })
      : undefined;
    const services = [
      only.includes('ingest') &&
        new Ingest({
          ...ports('ingest'),
          desk,
          firmTopics,
          clock,
          cadenceMs: flags.cadence,
          graceMs: flags.grace,
          snapshotsKept: flags.snapshots,
          waitsForArchive: !!archive,
          acceptsLostInput: flags.acceptLostInput,
        }),
      only.includes('risk') && new Risk(ports('risk')),
      gateway,
      targets && new Notifier({ ...ports('notifier'), targets }),
      writesArchive && openArchiver(log, archive, ports('archive').logger, flags),
    ].filter((service) => !!service);

    const port = flags.port ?? (gateway && DEFAULT_PORT);
    const vitals =
      port === undefined
        ? undefined
        : new Vitals({ log, redis, namespace, services, maxLagMs: flags.maxLag });
    if (vitals) {
      const server = createServer(logger, { host: flags.host, tokens }, vitals, tls);
      gateway?.addRoutes(server);
      closers.push(() => server.close());
      const url = await server.listen({ port, host: flags.host }).catch((error: unknown) => {
        throw cannotListen(`${flags.host}:${port}`, error);
      });
      logger.info({ url }, `Listening on ${url}`);
    }
    // The notifier and the archiver never touch the keys, so they have no claim to them.
    const usesStore = only.some((name) => ['ingest', 'risk', 'gateway'].includes(name));
    const running = redis && usesStore ? afterClaiming(redis, services) : services;
    await runAll(vitals ? [...running, vitals] : running, log, shutdown);
  } finally {
    for (const close of closers.reverse()) await close();
  }
  logger.info('Stopped');
}

function deskFor(
  file: string | undefined,
  { from, clock }: Flags,
  logger: Logger,
): OpenDesk | undefined {
  if (file === undefined) return undefined;
  // A vendor's file often ends with today so far, which is no close.
  const includes = ({ date, closeTime }: Day): boolean =>
    (from === undefined || date < from) && (clock === 'event' || closeTime <= Date.now());
  return openDesk({ file: deskAt(file), includes, warn: (message) => logger.warn(message) });
}

/** Read only where the notifier runs, since the file names secrets in the environment. */
function targetsFor({ notify, only, kafka, privateNetwork }: Flags): readonly Target[] | undefined {
  if (notify === undefined) {
    if (only?.includes('notifier')) throw new InputError('The notifier needs --notify FILE');
    return undefined;
  }
  if (!only || only.includes('notifier')) return readNotifierFile(notify, privateNetwork);
  if (kafka !== undefined) return undefined;
  throw new InputError('Without --kafka no other process can notify, so --only needs notifier');
}
