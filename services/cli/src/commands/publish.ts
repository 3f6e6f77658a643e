import { SUBMISSIONS, TOPICS } from '@tailrace/chain';
import { InputError } from '@tailrace/events';
import { readFeed } from '@tailrace/importers';
import { recordOf } from '@tailrace/replay';
import { unreachableGateway, withKafka, type KafkaFlags } from '../connect.ts';
import { print } from '../terminal.ts';

export async function run(file: string, flags: KafkaFlags & { url: string }): Promise<void> {
  const feed = readFeed(file);
  const fault = feed.flatMap(({ rejections }) => rejections)[0];
  if (fault)
    throw new InputError(`${fault.reason}. Nothing was sent`, { file, line: fault.source.line });
  const events = feed.map(({ arrivals }) => arrivals).filter((arrivals) => arrivals.length > 0);
  const records = events.map((arrivals) => ({ value: recordOf(arrivals) }));

  if (flags.kafka === undefined) {
    for (const [i, { value }] of records.entries()) {
      const failure = await post(flags.url, value);
      if (failure !== undefined)
        throw new Error(`${failure}. ${i} of ${records.length} records were sent`);
    }
  } else if (records.length > 0) {
    await withKafka(flags.kafka, flags.namespace, async (log) => {
      await log.ensure(TOPICS);
      await log.append(SUBMISSIONS.topic, SUBMISSIONS.partition, records);
    });
  }
  const count = events.flat().length;
  await print(`Sent ${count} ${count === 1 ? 'event' : 'events'}`);
}

/** Returns what went wrong, if anything did. */
async function post(url: string, body: Buffer): Promise<string | undefined> {
  try {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(`${url}/v1/events`, { method: 'POST', headers, body });
    const answer = await response.text();
    return response.status === 202
      ? undefined
      : `The gateway answered ${response.status}: ${answer}`;
  } catch (error) {
    return unreachableGateway(url, error);
  }
}
