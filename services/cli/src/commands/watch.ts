import { setTimeout as sleep } from 'node:timers/promises';
import { aborted, followOutputs, outputEnds, TOPICS } from '@tailrace/chain';
import { RepeatFilter, type OutputEvent } from '@tailrace/events';
import { EventSourceParserStream } from 'eventsource-parser/stream';
import { unreachableGateway, withKafka, type KafkaFlags } from '../connect.ts';
import { shutdownSignal } from '../shutdown.ts';
import { print, printJson, warn } from '../terminal.ts';
import { eventLine } from '../text/event-line.ts';

interface Flags extends KafkaFlags {
  readonly url: string;
  readonly book?: string;
  readonly type?: readonly OutputEvent['type'][];
  readonly json?: boolean;
}

const RECONNECT_MS = 1000;

export async function run(flags: Flags): Promise<void> {
  const signal = shutdownSignal();
  const isWanted = (event: OutputEvent): boolean =>
    (flags.type?.includes(event.type) ?? true) &&
    (flags.book === undefined || event.type === 'rejected' || event.book === flags.book);
  const show = async (events: AsyncIterable<OutputEvent>): Promise<void> => {
    const repeats = new RepeatFilter();
    for await (const event of events) {
      if (!isWanted(event) || !repeats.isNew(event)) continue;
      await (flags.json ? printJson([event]) : print(eventLine(event)));
    }
  };

  if (flags.kafka === undefined) return watchGateway(flags.url, signal, show);
  await withKafka(flags.kafka, flags.namespace, async (log) => {
    const follow = async (): Promise<void> => {
      await log.ensure(TOPICS);
      const ends = await outputEnds(log);
      // A quiet pipeline prints nothing, so say from when no event will be missed.
      process.stderr.write(`Watching ${flags.namespace} for new events\n`);
      await show(followOutputs(log, ends, signal));
    };
    // An unreachable broker must not hold up Ctrl-C.
    await Promise.race([follow(), aborted(signal)]);
  });
}

/** Each connection starts with the latest results, and may be to a pipeline that began afresh. */
async function watchGateway(
  url: string,
  signal: AbortSignal,
  show: (events: AsyncIterable<OutputEvent>) => Promise<void>,
): Promise<void> {
  let hasWarned = false;
  for (;;) {
    try {
      const response = await fetch(`${url}/v1/stream`, { signal });
      if (!response.ok || !response.body) throw new Error(`it answered ${response.status}`);
      hasWarned = false;
      await show(eventsIn(response.body));
    } catch (error) {
      if (signal.aborted) return;
      if (!hasWarned) warn(`${unreachableGateway(url, error)}; retrying`);
      hasWarned = true;
    }
    await sleep(RECONNECT_MS);
  }
}

async function* eventsIn(body: ReadableStream<Uint8Array>): AsyncGenerator<OutputEvent> {
  const messages = body
    .pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream());
  for await (const { data } of messages) yield JSON.parse(data) as OutputEvent;
}
