export interface Server {
  /** What a client is given: `host:port` for Kafka, a URL for Redis. */
  readonly address: string;
  /** Where it listens, on 127.0.0.1. */
  readonly port: number;
  /** Kills it and deletes its data. */
  stop(): Promise<void>;
}

export type Stop = Server['stop'];

/** A broker starts in about 3 s, but takes several times that on a busy machine. */
export const START_TIMEOUT_MS = 120_000;

/** What each server prints once it takes clients. */
export const KAFKA_READY = /Kafka Server started/;
export const REDIS_READY = /Ready to accept connections/;
