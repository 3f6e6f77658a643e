import { join } from 'node:path';
import { openDesk, timeline } from '@tailrace/importers';
import { Pipeline } from '@tailrace/monitor';
import { Pacer, replayInProcess, ReplayRecord } from '@tailrace/replay';
import { SAMPLE_FOLDER } from '../built-folders.ts';
import { openReplayDashboard } from '../hosting/replay-dashboard.ts';
import { Commentary } from '../pages/commentary.ts';
import { replayPage } from '../pages/replay-page.ts';
import { present } from '../present.ts';
import { print, printJson, warn } from '../terminal.ts';

const AUTUMN_2008 = { from: '2008-09-01', to: '2008-11-28' };

interface Flags {
  readonly seconds: number;
  readonly port?: number;
  readonly stay?: boolean;
  readonly json?: boolean;
}

export async function run(flags: Flags): Promise<void> {
  const file = join(SAMPLE_FOLDER, 'desk.yaml');
  const desk = openDesk({ file, includes: ({ date }) => date < AUTUMN_2008.from, warn });
  const steps = [...timeline(desk, [join(SAMPLE_FOLDER, 'autumn-2008.jsonl')], AUTUMN_2008)];
  const pacer = new Pacer((steps.at(-1)!.time - steps[0]!.time) / (flags.seconds * 1000));
  const pipeline = new Pipeline(desk);
  if (flags.json) {
    for await (const events of replayInProcess(pipeline, steps, pacer)) await printJson(events);
    return;
  }

  const firmLimit = pipeline.state.catalogue.defined.limit.get('firm-var')!;
  const commentary = new Commentary(steps, firmLimit.max);
  const record = new ReplayRecord(pipeline);
  const dashboard = await openReplayDashboard(desk, pacer, flags.port);
  try {
    await print(`Dashboard: ${dashboard.url}`, '', ...commentary.introduction());
    for await (const events of replayInProcess(pipeline, steps, pacer, dashboard.show)) {
      record.add(events);
      await print(...commentary.on(events));
    }
    await print('');
    await present({}, [], () => replayPage(record));
    await print('', 'Try it on a desk of your own: tailrace init my-desk');
    if (flags.stay ?? process.stdout.isTTY) await dashboard.stay();
  } finally {
    await dashboard.close();
  }
}
