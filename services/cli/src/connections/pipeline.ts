// A running pipeline as `publish` sees it, through its gateway or straight through Kafka.
import { InputError, type Result } from '@tailrace/basics';
import { Connection, GatewayError } from '@tailrace/client';
import type { EventInput } from '@tailrace/events';
import {
  Follower,
  FRAMES,
  SUBMISSIONS,
  TOPICS,
  upload,
  type ClosedDays,
  type Head,
  type UploadOutcome,
  type Preview,
  type RemoteReplica,
  type RunningDesk,
} from '@tailrace/runtime';
import { NoSuchTopic, type Log } from '@tailrace/transport';
import { warnIfNoPipeline, withKafka, type KafkaFlags } from './brokers.ts';
import { explainRefusal, type GatewayFlags } from './gateway.ts';

export interface RunningPipeline {
  /** Writes records of events, and calls `onSent` as each number of them becomes durable. */
  send(records: readonly Buffer[], onSent: (count: number) => void): Promise<void>;
  /** Undefined if the pipeline has not started. Input may be sent before then. */
  closedDays(): Promise<ClosedDays | undefined>;
  desk(asOf?: number): Promise<RunningDesk>;
  preview(events: readonly EventInput[], isCurrent?: boolean): Promise<Preview>;
  /** Resolves once ingest has taken the events, all in one frame. */
  upload(events: readonly EventInput[]): Promise<UploadOutcome>;
}

export async function withPipeline(
  flags: KafkaFlags & GatewayFlags,
  work: (pipeline: RunningPipeline) => Promise<void>,
): Promise<void> {
  if (flags.kafka === undefined) {
    try {
      await work(overHttp(new Connection(flags)));
    } catch (error) {
      explainRefusal(error);
    }
    return;
  }
  await withKafka(flags.kafka, flags, async (log) => {
    const follower = new Follower(log);
    await work(overKafka(log, follower, flags.namespace)).finally(() => follower.close());
  });
}

function overHttp(connection: Connection): RunningPipeline {
  return {
    async send(records, onSent) {
      for (const record of records) {
        await connection.json('/v1/events', { body: JSON.parse(record.toString()) });
        onSent(1);
      }
    },
    closedDays: () =>
      connection.json<ClosedDays>('/command/days').catch((error: unknown) => {
        if (error instanceof GatewayError && error.message.includes('not started'))
          return undefined;
        throw error;
      }),
    desk: (asOf) => connection.json('/command/desk', { query: { asOf } }),
    preview: (body, isCurrent) =>
      connection.json('/command/preview', { body, query: { isCurrent } }),
    upload: (body) => connection.json('/command/upload', { body }),
  };
}

/** With no gateway to ask, the command loads the pipeline's state from the log itself. */
function overKafka(log: Log, follower: Follower, namespace: string): RunningPipeline {
  const head = (): Promise<Head | undefined> =>
    log
      .bounds(FRAMES)
      .then(() => follower.ask((_, head) => Promise.resolve(head.number > 0 ? head : undefined)))
      .catch((error: unknown) => {
        if (error instanceof NoSuchTopic) return undefined;
        throw error;
      });
  const started = async (): Promise<Head> => {
    const latest = await head();
    if (latest) return latest;
    throw new InputError(
      `No pipeline has started in the namespace ${namespace}; check --namespace`,
    );
  };
  const ask = async <T>(question: (replica: RemoteReplica) => Promise<Result<T>>): Promise<T> => {
    await started();
    const answer = await follower.ask(question);
    if (answer.ok) return answer.value;
    throw new InputError(answer.reason);
  };

  let isPrepared = false;
  return {
    async send(records, onSent) {
      if (!isPrepared) {
        await warnIfNoPipeline(log, namespace);
        await log.ensure(TOPICS.filter(({ name }) => name === SUBMISSIONS.topic));
        isPrepared = true;
      }
      const values = records.map((value) => ({ value }));
      await log.append(SUBMISSIONS.topic, SUBMISSIONS.partition, values);
      onSent(records.length);
    },
    closedDays: async () => (await head()) && ask((replica) => replica.closedDays()),
    desk: (asOf) => ask((replica) => replica.runningDesk(asOf)),
    preview: (events, isCurrent = false) =>
      ask((replica) => replica.preview(JSON.stringify(events), { isCurrent, now: Date.now() })),
    upload: async (events) => upload(log, Buffer.from(JSON.stringify(events)), await started()),
  };
}
