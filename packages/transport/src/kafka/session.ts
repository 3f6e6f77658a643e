import net from 'node:net';
import tls from 'node:tls';
import kafkajs from 'kafkajs';
import type { Logger } from 'pino';
import { type Fault, rootOf } from './faults.ts';
import { type Cluster, createCluster } from './protocol.ts';

/** kafkajs's 1 s is too short for a distant broker. */
const CONNECT_TIMEOUT_MS = 5000;
/** How long a silent broker takes to be noticed. Every wait that we ask of a broker is shorter. */
const REQUEST_TIMEOUT_MS = 15_000;
/** What we let a broker spend on replicating a write or creating a topic. */
export const BROKER_TIMEOUT_MS = 10_000;
/** A connection logs in again this long before its login ends. With less left, kafkajs would log in before every request. */
export const RELOGIN_LEAD_MS = 2000;
const KEEP_ALIVE_MS = 60_000;
/** kafkajs's retries can lose records and cannot be cancelled, so `Channel` retries instead. */
const NO_RETRIES = { retries: 0 };

/** Where the cluster is, and how to get in. */
export type KafkaEndpoint = Pick<kafkajs.KafkaConfig, 'brokers' | 'ssl' | 'sasl'>;

/** A kafkajs client that is used until something fails, and then destroyed with all its sockets. */
export class KafkaSession {
  private readonly kafka: kafkajs.Kafka;
  private readonly sockets = new Set<net.Socket>();
  private trial?: KafkaSession;
  private isDestroyed = false;
  private connectedCluster: Promise<Cluster> | undefined;
  private connectedProducer: Promise<kafkajs.Producer> | undefined;

  constructor(
    readonly endpoint: KafkaEndpoint,
    private readonly logger: Logger,
  ) {
    this.kafka = new kafkajs.Kafka({
      ...endpoint,
      clientId: 'tailrace',
      connectionTimeout: CONNECT_TIMEOUT_MS,
      authenticationTimeout: REQUEST_TIMEOUT_MS,
      reauthenticationThreshold: RELOGIN_LEAD_MS,
      requestTimeout: REQUEST_TIMEOUT_MS,
      retry: NO_RETRIES,
      socketFactory: (target) => this.openSocket(target),
      logLevel: kafkajs.logLevel.INFO,
      logCreator: () => (entry) => {
        // pino prints an Error only under `err`.
        const { message, error, timestamp, ...rest } = entry.log as Record<string, unknown>;
        logger.debug({ ...rest, err: error }, String(message));
      },
    });
  }

  cluster(): Promise<Cluster> {
    return (this.connectedCluster ??= connected(createCluster(this.kafka)));
  }

  producer(): Promise<kafkajs.Producer> {
    return (this.connectedProducer ??= connected(
      this.kafka.producer({
        // kafkajs's idempotent producer can drop a send after a failed one, and report success.
        idempotent: false,
        allowAutoTopicCreation: false,
        createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
        retry: NO_RETRIES,
      }),
    ));
  }

  /** Connects to the same broker in another way, and returns how that failed, if it did. */
  async tryInstead(changes: Partial<KafkaEndpoint>): Promise<Fault | undefined> {
    const trial = (this.trial = new KafkaSession({ ...this.endpoint, ...changes }, this.logger));
    if (this.isDestroyed) trial.destroy();
    try {
      await trial.cluster();
      return undefined;
    } catch (error) {
      return rootOf(error);
    } finally {
      trial.destroy();
    }
  }

  /** `disconnect` would wait for replies. A socket error makes kafkajs drop its requests and timers. */
  destroy(): void {
    this.isDestroyed = true;
    this.trial?.destroy();
    for (const socket of this.sockets) socket.destroy(new Error('The session has ended'));
  }

  private openSocket({ host, port, ssl, onConnect }: kafkajs.ISocketFactoryArgs): net.Socket {
    if (this.isDestroyed) throw new Error('The session has ended');
    const servername = net.isIP(host) ? undefined : host;
    const socket = (ssl as tls.ConnectionOptions | null)
      ? tls.connect({ host, port, servername, ...ssl }, onConnect)
      : net.connect({ host, port }, onConnect);
    this.sockets.add(socket);
    socket.on('close', () => this.sockets.delete(socket));
    return socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
  }
}

async function connected<T extends { connect(): Promise<void> }>(client: T): Promise<T> {
  await client.connect();
  return client;
}
