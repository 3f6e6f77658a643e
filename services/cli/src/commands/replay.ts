import { Pipeline } from '@tailrace/engine';
import { InputError, isoTime } from '@tailrace/events';
import { openDesk, timeline, type Period } from '@tailrace/importers';
import { replayInProcess, replayIntoLog } from '@tailrace/replay';
import type { KafkaFlags } from '../connect.ts';
import { print, printJson, warn } from '../terminal.ts';
import { eventLine } from '../text/event-line.ts';
import { ReplaySummary } from '../text/replay-summary.ts';

interface Flags extends Period, KafkaFlags {
  readonly speed?: number;
  readonly json?: boolean;
}

export async function run(file: string, feeds: string[], flags: Flags): Promise<void> {
  const { from, to, speed } = flags;
  if (from !== undefined && to !== undefined && to < from) {
    throw new InputError(`--to ${to} is before --from ${from}`);
  }
  const desk = openDesk({ file, includes: ({ date }) => from === undefined || date < from, warn });
  const steps = timeline(desk, feeds, flags);
  if (steps.length === 0) {
    throw new InputError(
      'There is nothing to stream. Give a feed, or a --from that the prices reach',
    );
  }

  if (flags.kafka !== undefined) {
    for (const { source, reason } of steps.flatMap(({ rejections }) => rejections)) {
      warn(`${source.file}:${source.line} was not sent: ${reason}`);
    }
    const { withKafka } = await import('../connect.ts');
    await withKafka(flags.kafka, flags.namespace, (log) =>
      replayIntoLog(log, steps, { speed, warn }),
    );
    return;
  }

  const pipeline = new Pipeline(desk);
  pipeline.warnings.forEach(warn);
  const { time: warmedTo } = pipeline.state;
  if (steps.some(({ dated, time }) => dated && time < warmedTo)) {
    warn(
      `the desk's prices warm the model up to ${isoTime(warmedTo)}, so a feed's earlier prices are ignored; use --from to start sooner`,
    );
  }
  const summary = new ReplaySummary();
  for await (const events of replayInProcess(pipeline, steps, speed)) {
    if (flags.json) {
      await printJson(events);
    } else {
      summary.add(events);
      await print(
        ...events.filter(({ type }) => type === 'alert' || type === 'rejected').map(eventLine),
      );
    }
  }
  if (!flags.json) await print('', summary.render(pipeline.limits()));
}
