import { setTimeout as sleep } from 'node:timers/promises';
import { createSecureContext } from 'node:tls';
import { FRAMES, identityOf, storeHandover, TOPICS } from '@tailrace/runtime';
import { NoSuchTopic, type Log, type SharedLog } from '@tailrace/transport';
import type { AccessPurpose } from '@tailrace/transport/kafka';
import type { StoreOwner, RedisStore } from '@tailrace/transport/redis';
import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import { names } from '../program/parse.ts';
import { warn } from '../terminal.ts';
import { passwordFor, secureContextFor } from './credentials.ts';
import { saslFor, type LoginFlags } from './kafka-login.ts';

/** Longer than the election of a new leader. */
const OUTAGE_SECONDS_MAX = 15;

export interface KafkaFlags extends LoginFlags {
  readonly kafka?: string;
  readonly namespace: string;
  readonly replicas?: number;
  readonly kafkaTls?: boolean;
  readonly kafkaCa?: string;
  readonly kafkaCert?: string;
  readonly kafkaKey?: string;
  readonly privateNetwork?: boolean;
}

export interface RedisFlags {
  readonly redis?: string;
  readonly namespace: string;
  readonly redisCa?: string;
  readonly redisCert?: string;
  readonly redisKey?: string;
  readonly redisPasswordFile?: string;
  readonly sentinels?: string;
  readonly sentinelUser?: string;
  readonly sentinelPasswordFile?: string;
  readonly privateNetwork?: boolean;
  readonly ephemeral?: boolean;
}

/** JSON Lines on stderr, since stdout belongs to a command's results. */
export function createLogger(level: string): Logger {
  const formatters = { level: (label: string) => ({ level: label }) };
  const options = { level, formatters, timestamp: stdTimeFunctions.isoTime };
  return pino(options, destination({ fd: 2, sync: true }));
}

export async function kafkaLog(
  brokers: string,
  flags: KafkaFlags,
  logger: Logger,
  purpose?: AccessPurpose,
): Promise<SharedLog> {
  const { namespace, replicas, kafkaCa: ca, kafkaCert: cert, kafkaKey: key } = flags;
  const sasl = saslFor(flags);
  // Amazon MSK offers IAM over TLS alone.
  const wantsTls = flags.kafkaTls || sasl?.mechanism === 'aws-msk-iam';
  const tls =
    secureContextFor('kafka', { ca, cert, key }) ?? (wantsTls ? createSecureContext() : undefined);
  const access = { tls, sasl, isPrivateNetwork: flags.privateNetwork };
  const { connectKafka } = await import('@tailrace/transport/kafka');
  return connectKafka({ brokers: names(brokers), namespace, logger, replicas, purpose, ...access });
}

/** The store of the pipeline whose log is given. Call its `claim` before using it. */
export async function redisStore(
  url: string,
  log: Log,
  flags: RedisFlags,
  logger: Logger,
): Promise<RedisStore> {
  const { namespace, sentinels, redisCa: ca, redisCert: cert, redisKey: key } = flags;
  const tls = secureContextFor('redis', { ca, cert, key });
  const password = passwordFor('redis', flags.redisPasswordFile);
  const sentinel = sentinels
    ? {
        addresses: names(sentinels),
        username: flags.sentinelUser,
        password: passwordFor('sentinel', flags.sentinelPasswordFile),
      }
    : undefined;
  const access = { url, password, tls, sentinel, isPrivateNetwork: flags.privateNetwork };
  const pipeline: StoreOwner = {
    // Judging keys that have no owner reads the frames, so their topics must exist.
    identity: () => log.ensure(TOPICS).then(() => identityOf(log)),
    isTemporary: flags.ephemeral,
    inherit: storeHandover(log),
  };
  const { connectRedis } = await import('@tailrace/transport/redis');
  return connectRedis({ ...access, namespace, logger, pipeline });
}

/** For a command that talks to Kafka and then ends. Unlike a service, it gives up on an outage. */
export async function withKafka<T>(
  brokers: string,
  flags: KafkaFlags,
  work: (log: Log) => Promise<T>,
  purpose?: AccessPurpose,
): Promise<T> {
  const log = await kafkaLog(brokers, flags, createLogger('warn'), purpose);
  const done = new AbortController();
  try {
    return await Promise.race([work(log), failInOutage(log, brokers, done.signal)]);
  } finally {
    done.abort();
    await log.close();
  }
}

async function failInOutage(log: Log, brokers: string, signal: AbortSignal): Promise<never> {
  for (let seconds = 0; seconds < OUTAGE_SECONDS_MAX; seconds = log.reachable ? 0 : seconds + 1) {
    await sleep(1000, undefined, { signal });
  }
  throw new Error(
    `Kafka at ${brokers} has not answered for ${OUTAGE_SECONDS_MAX} s. Check --kafka, and run this again`,
  );
}

/** Input may be sent before the first start, but a mistyped namespace would swallow it. */
export async function warnIfNoPipeline(log: Log, namespace: string): Promise<void> {
  // Any other fault is one of a user who may only send or listen.
  const isMissing = await log.bounds(FRAMES).then(
    () => false,
    (error: unknown) => error instanceof NoSuchTopic,
  );
  if (isMissing) warn(`no pipeline has started in the namespace ${namespace}; check --namespace`);
}
