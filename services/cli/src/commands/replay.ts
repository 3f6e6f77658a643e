import { InputError, isoTime } from '@tailrace/basics';
import type { OutputEvent } from '@tailrace/events';
import type { OpenDesk, DateRange } from '@tailrace/importers';
import { Pacer } from '@tailrace/replay';
import { planReplay, Replay, type ReplayDetail, type ReplayPlan } from '@tailrace/sdk/replay';
import type { Step } from '@tailrace/sequencer';
import type { KafkaFlags } from '../connections/brokers.ts';
import type { ReplayDashboard } from '../hosting/replay-dashboard.ts';
import { eventLine } from '../pages/event-line.ts';
import { plural } from '../pages/format.ts';
import { replayPage } from '../pages/replay-page.ts';
import { present, type PageFlags } from '../present.ts';
import { progressLine } from '../progress.ts';
import { readingInput } from '../reading.ts';
import { print, printJson, tell, warn } from '../terminal.ts';
import { rehearse, type RehearsalFlags } from './rehearse.ts';

interface Flags extends DateRange, KafkaFlags, PageFlags, RehearsalFlags {
  readonly rehearse?: string;
  readonly force?: boolean;
  readonly dashboard?: boolean;
  readonly port?: number;
}

const DAY_A_SECOND = 86_400;

export async function run(file: string, feeds: string[], flags: Flags): Promise<void> {
  const { from, to } = flags;
  if (flags.rehearse !== undefined) return rehearse(file, feeds, flags.rehearse, flags);
  if (flags.at !== undefined) {
    throw new InputError('--at goes with --rehearse; a replay starts at --from');
  }
  if (flags.market !== undefined) throw new InputError('--market goes with --rehearse');
  if (flags.force && flags.kafka === undefined) throw new InputError('--force goes with --kafka');
  if (flags.port !== undefined && !flags.dashboard)
    throw new InputError('--port goes with --dashboard');

  const plan = planReplay(file, { feeds, from, to, reading: readingInput(flags), warn });
  await (flags.kafka === undefined ? runHere(plan, flags) : feed(flags.kafka, plan.steps, flags));
}

async function feed(brokers: string, steps: Iterable<Step>, flags: Flags): Promise<void> {
  const { speed, force } = flags;
  const { withKafka } = await import('../connections/brokers.ts');
  const { replayIntoLog } = await import('@tailrace/replay/into-log');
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

async function runHere(plan: ReplayPlan, flags: Flags): Promise<void> {
  const replay = new Replay(plan, detailFor(flags));
  const { record } = replay;
  const { state } = replay.pipeline;
  const progress = progressLine();
  const pacer = new Pacer(flags.speed ?? (flags.dashboard ? DAY_A_SECOND : Infinity));
  const dashboard = flags.dashboard
    ? await pausedDashboard(plan.desk, pacer, flags.port)
    : undefined;
  try {
    for await (const events of replay.run(pacer, dashboard?.show)) {
      await (flags.json ? printJson(events) : print(...events.filter(isNews).map(eventLine)));
      progress(() => `Replayed ${plural(record.days.length, 'close')}, to ${isoTime(state.time)}`);
    }
    if (!flags.json) await print('');
    await present(flags, [], () => replayPage(record));
    await dashboard?.stay();
  } finally {
    await dashboard?.close();
  }
}

/** Only `--json` prints every result, and only the files chart every measure. */
function detailFor({ json, html, csv }: Flags): ReplayDetail {
  if (json) return 'events';
  return (html ?? csv) === undefined ? 'headline' : 'summary';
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

function isNews({ type }: OutputEvent): boolean {
  return type !== 'var' && type !== 'scenario-var';
}
