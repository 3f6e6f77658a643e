import assert from 'node:assert';
import { join } from 'node:path';
import type { Arrival, DemoRun } from '@tailrace/events';
import { openDesk, timeline, type OpenDesk } from '@tailrace/importers';
import { Pipeline } from '@tailrace/monitor';
import { Pacer, replayInProcess, ReplayRecord } from '@tailrace/replay';
import { planRehearsal } from '@tailrace/sdk/rehearse';
import { SAMPLE_FOLDER } from '@tailrace/sdk/sample-folder';
import type { Step } from '@tailrace/sequencer';
import { DemoPacer } from '../hosting/demo-pacer.ts';
import { openReplayDashboard, type ReplayDashboard } from '../hosting/replay-dashboard.ts';
import { Commentary } from '../pages/commentary.ts';
import { replayPage } from '../pages/replay-page.ts';
import { present } from '../present.ts';
import { shutdownSignal } from '../shutdown.ts';
import { print, printJson, warn } from '../terminal.ts';
import { tellRehearsal } from './rehearse.ts';

const DESK_FILE = join(SAMPLE_FOLDER, 'desk.yaml');
const AUTUMN_2008 = { from: '2008-09-01', to: '2008-11-28' };
const CRISIS = 'lehman-2008';

/** In a terminal, the time that is left to open the link. */
const WAIT_SECONDS = 30;

interface Flags {
  readonly seconds: number;
  readonly port?: number;
  readonly stay?: boolean;
  readonly json?: boolean;
}

interface Story {
  readonly desk: OpenDesk;
  /** In the data's own time. */
  readonly lengthMs: number;
  /** Plays it in the terminal and on the dashboard. */
  tell(pacer: Pacer, show: ReplayDashboard['show']): Promise<void>;
}

export async function run(flags: Flags): Promise<void> {
  if (flags.json) {
    const { desk, steps, lengthMs } = autumn2008();
    const pacer = new Pacer(lengthMs / (flags.seconds * 1000));
    for await (const events of replayInProcess(new Pipeline(desk), steps, pacer))
      await printJson(events);
    return;
  }

  const shutdown = (flags.stay ?? process.stdout.isTTY) ? shutdownSignal() : undefined;
  let { port } = flags;
  // Each run has a fresh pipeline on the same port, which an open page finds by itself.
  for (let next: DemoRun | undefined = 'replay', isFirst = true; next; isFirst = false) {
    const story = next === 'replay' ? replayStory() : rehearsalStory();
    const pacer: DemoPacer = new DemoPacer(next, shutdown);
    pacer.setSpeed(story.lengthMs / (flags.seconds * 1000));
    const dashboard = await openReplayDashboard(story.desk, pacer, port);
    port = Number(new URL(dashboard.url).port || 80);
    try {
      await print(`Dashboard: ${dashboard.url}`);
      if (isFirst && process.stdout.isTTY) {
        pacer.holdFor(1000 * WAIT_SECONDS);
        await print(`Press Play there, or Enter here. It starts by itself in ${WAIT_SECONDS} s.`);
      }
      await print('');
      await story.tell(pacer, dashboard.show);
      if (shutdown && !pacer.ended.aborted) await dashboard.stay(pacer.ended);
    } finally {
      await dashboard.close();
    }
    next = shutdown?.aborted ? undefined : pacer.next;
  }
}

function autumn2008(): { desk: OpenDesk; steps: Step[]; lengthMs: number } {
  const includes = ({ date }: { date: string }): boolean => date < AUTUMN_2008.from;
  const desk = openDesk({ file: DESK_FILE, includes, warn });
  const steps = [...timeline(desk, [join(SAMPLE_FOLDER, 'autumn-2008.jsonl')], AUTUMN_2008)];
  return { desk, steps, lengthMs: steps.at(-1)!.time - steps[0]!.time };
}

function replayStory(): Story {
  const { desk, steps, lengthMs } = autumn2008();
  const pipeline = new Pipeline(desk);
  const firmLimit = pipeline.state.catalogue.defined.limit.get('firm-var')!;
  const commentary = new Commentary(steps, firmLimit.max);
  const record = new ReplayRecord(pipeline);
  return {
    desk,
    lengthMs,
    async tell(pacer, show) {
      await print(...commentary.introduction());
      for await (const events of replayInProcess(pipeline, steps, pacer, show)) {
        record.add(events);
        await print(...commentary.on(events));
      }
      await print('');
      if (pacer.state === 'stopped') return;
      await present({}, [], () => replayPage(record));
      await print('', 'Try it on a desk of your own: tailrace init my-desk');
    },
  };
}

function rehearsalStory(): Story {
  const plan = planRehearsal(DESK_FILE, CRISIS, { warn });
  const { desk, period } = plan;
  return {
    desk,
    lengthMs: Date.parse(period.to) - Date.parse(period.from),
    tell: (pacer, show) =>
      tellRehearsal(plan, {}, pacer, (arrivals) => show(arrivals.map(asWritten))),
  };
}

/** A rehearsal makes its events up, so the dashboard's pipeline needs them written out as a feed would. */
function asWritten(arrival: Arrival): Arrival {
  const { event } = arrival;
  if (event.type === 'close') return { ...arrival, raw: { date: event.date } };
  assert(event.type === 'tick', `the sample desk has nothing to roll, but a ${event.type} came`);
  return { ...arrival, raw: event };
}
