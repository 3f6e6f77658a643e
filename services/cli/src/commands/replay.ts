import { InputError, isoTime } from '@tailrace/basics';
import type { OutputEvent } from '@tailrace/events';
import {
  everyLineRejected,
  openDesk,
  timeline,
  type OpenDesk,
  type Period,
} from '@tailrace/importers';
import { Pipeline, type BriefResult, type Observer } from '@tailrace/monitor';
import {
  FeedTally,
  firstTimeIn,
  Pacer,
  replayInProcess,
  replayIntoLog,
  ReplayRecord,
} from '@tailrace/replay';
import type { Step } from '@tailrace/sequencer';
import type { KafkaFlags } from '../connections/brokers.ts';
import { deskAt } from '../desk-path.ts';
import type { ReplayDashboard } from '../hosting/replay-dashboard.ts';
import { eventLine } from '../pages/event-line.ts';
import { plural } from '../pages/format.ts';
import { replayPage } from '../pages/replay-page.ts';
import { present, type PageFlags } from '../present.ts';
import { progressLine } from '../progress.ts';
import { readingOf } from '../reading.ts';
import { print, printJson, tell, warn } from '../terminal.ts';
import { rehearse, type RehearsalFlags } from './rehearse.ts';

interface Flags extends Period, KafkaFlags, PageFlags, RehearsalFlags {
  readonly rehearse?: string;
  readonly force?: boolean;
  readonly dashboard?: boolean;
  readonly port?: number;
}

const DAY_A_SECOND = 86_400;

export async function run(path: string, feeds: string[], flags: Flags): Promise<void> {
  const file = deskAt(path);
  const { from, to } = flags;
  if (flags.rehearse !== undefined) return rehearse(file, feeds, flags.rehearse, flags);
  if (flags.at !== undefined) {
    throw new InputError('--at goes with --rehearse; a replay starts at --from');
  }
  if (flags.market !== undefined) throw new InputError('--market goes with --rehearse');
  if (flags.force && flags.kafka === undefined) throw new InputError('--force goes with --kafka');
  if (flags.port !== undefined && !flags.dashboard)
    throw new InputError('--port goes with --dashboard');
  if (from !== undefined && to !== undefined && to < from) {
    throw new InputError(`--to ${to} is before --from ${from}`);
  }

  const desk = openDesk({
    file,
    reading: readingOf(flags),
    includes: ({ date }) => from === undefined || date < from,
    warn,
  });
  const steps = timeline(desk, feeds, flags);
  const [first] = steps;
  if (!first) {
    throw new InputError(
      'There is nothing to stream. Give a feed, or a --from that the prices reach',
    );
  }
  if (flags.kafka !== undefined) return feed(flags.kafka, steps, flags);
  await runHere(desk, steps, flags, observerFor(feeds.length > 0, flags));
}

async function feed(brokers: string, steps: Iterable<Step>, flags: Flags): Promise<void> {
  const { speed, force } = flags;
  const { withKafka } = await import('../connections/brokers.ts');
  const progress = progressLine();
  let sentUpTo = 0;
  const describe = (): string => `Sent up to ${isoTime(sentUpTo)}`;
  const onSent = (time: number): void => {
    sentUpTo = time;
    progress(describe);
  };
  await withKafka(brokers, flags, (log) =>
    replayIntoLog(log, steps, { pacer: new Pacer(speed), force, warn, onSent }),
  );
  if (!flags.json) await print(describe());
}

async function runHere(
  desk: OpenDesk,
  steps: Iterable<Step>,
  flags: Flags,
  observe?: Observer<BriefResult>,
): Promise<void> {
  const pipeline = new Pipeline(desk, {}, undefined, observe);
  pipeline.warnings.forEach(warn);
  const { state } = pipeline;
  if (firstTimeIn(steps) < state.time) {
    warn(
      `the desk's prices warm the model up to ${isoTime(state.time)}, so a feed's earlier prices are ignored; use --from to start sooner`,
    );
  }

  const record = new ReplayRecord(pipeline);
  const tally = new FeedTally();
  const progress = progressLine();
  const pacer = new Pacer(flags.speed ?? (flags.dashboard ? DAY_A_SECOND : Infinity));
  const dashboard = flags.dashboard ? await pausedDashboard(desk, pacer, flags.port) : undefined;
  try {
    for await (const events of replayInProcess(
      pipeline,
      tally.counting(steps),
      pacer,
      dashboard?.show,
    )) {
      record.add(events);
      const news = events.filter(isNews);
      tally.add(news);
      await (flags.json ? printJson(events) : print(...news.map(eventLine)));
      progress(() => `Replayed ${plural(record.days.length, 'close')}, to ${isoTime(state.time)}`);
    }
    const rejection = tally.firstOfRejectedFeed();
    if (rejection) throw everyLineRejected(rejection);
    if (!flags.json) {
      record.fillIn();
      await print('');
    }
    await present(flags, [], () => replayPage(record));
    await dashboard?.stay();
  } finally {
    await dashboard?.close();
  }
}

/** Only `--json` prints every result. */
function observerFor(hasFeeds: boolean, flags: Flags): Observer<BriefResult> | undefined {
  if (flags.json) return undefined;
  // The files chart every measure, and a feed can make another the headline, whose forecast is then scored.
  const closesInDetail = hasFeeds || (flags.html ?? flags.csv) !== undefined;
  return (monitor, ...frame) => monitor.observeBriefly(...frame, closesInDetail);
}

async function pausedDashboard(
  desk: OpenDesk,
  pacer: Pacer,
  port?: number,
): Promise<ReplayDashboard> {
  const { openReplayDashboard } = await import('../hosting/replay-dashboard.ts');
  pacer.pause();
  const dashboard = await openReplayDashboard(desk, pacer, port);
  tell(`Dashboard: ${dashboard.url} (paused until you press Play)`);
  return dashboard;
}

function isNews(event: OutputEvent | BriefResult): event is OutputEvent {
  return event.type !== 'var' && event.type !== 'scenario-var' && event.type !== 'brief';
}
