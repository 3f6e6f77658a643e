import { Connection, follow } from '@tailrace/client';
import { passes, RepeatFilter, type EventFilter, type OutputEvent } from '@tailrace/events';
import { aborted, followOutputs, OUTPUT_TOPIC_NAMES, outputEnds, TOPICS } from '@tailrace/runtime';
import type { Log } from '@tailrace/transport';
import {
  createLogger,
  kafkaLog,
  warnIfNoPipeline,
  type KafkaFlags,
} from '../connections/brokers.ts';
import { explainRefusal, type GatewayFlags } from '../connections/gateway.ts';
import { eventLine } from '../pages/event-line.ts';
import { shutdownSignal } from '../shutdown.ts';
import { print, printJson, tell, warn } from '../terminal.ts';

interface Flags extends KafkaFlags, GatewayFlags, EventFilter {
  readonly json?: boolean;
}

export async function run(flags: Flags): Promise<void> {
  const signal = shutdownSignal();
  const show = async (events: AsyncIterable<OutputEvent>): Promise<void> => {
    for await (const event of events) {
      await (flags.json ? printJson([event]) : print(eventLine(event)));
    }
  };

  if (flags.kafka === undefined) return show(fromGateway(flags, signal)).catch(explainRefusal);

  // Like a service, it waits out an outage.
  const log = await kafkaLog(flags.kafka, flags, createLogger('warn'));
  try {
    // An unreachable broker must not hold up Ctrl-C.
    await Promise.race([show(fromKafka(log, flags, signal)), aborted(signal)]);
  } finally {
    await log.close();
  }
}

async function* fromKafka(
  log: Log,
  flags: Flags,
  signal: AbortSignal,
): AsyncGenerator<OutputEvent> {
  await warnIfNoPipeline(log, flags.namespace);
  await log.ensure(TOPICS.filter(({ name }) => OUTPUT_TOPIC_NAMES.some((out) => out === name)));
  const ends = await outputEnds(log);
  // A quiet pipeline prints nothing, so say from when no event will be missed.
  tell(`Watching ${flags.namespace} for new events`);
  const repeats = new RepeatFilter();
  for await (const event of followOutputs(log, ends, signal)) {
    if (passes(event, flags) && repeats.isNew(event)) yield event;
  }
}

/** Notices go to stderr, and each trouble only once while it lasts. */
async function* fromGateway(flags: Flags, signal: AbortSignal): AsyncGenerator<OutputEvent> {
  const { type, book, under, limit } = flags;
  const filter = { type, book, under, limit };
  let trouble: 'disconnected' | 'stale' | 'silent' | undefined;
  for await (const event of follow(new Connection(flags), filter, signal)) {
    if (event.type === 'gap') {
      warn(`events may have been missed. ${event.reason}`);
    } else if (event.type === 'disconnected') {
      if (trouble !== 'disconnected') warn(`${event.reason}; retrying`);
      trouble = 'disconnected';
    } else if (event.type === 'status') {
      const { stale, reason, feed } = event;
      const before = trouble;
      trouble = feed.silent ? 'silent' : undefined;
      if (stale) trouble = 'stale';
      if (trouble === before) continue;
      if (stale) warn(`the figures are stale. ${reason!}`);
      else if (feed.silent) warn(`the feed is silent. Its last tick was at ${feed.lastTick!}`);
      else tell('Up to date again');
    } else {
      yield event;
    }
  }
}
