import type { IsoDate } from '@tailrace/basics';
import { Pacer, type InputListener } from '@tailrace/replay';
import { outcomeOf, planRehearsal, type RehearsalPlan } from '@tailrace/sdk/rehearse';
import { describeAlert } from '../pages/event-line.ts';
import { whenText } from '../pages/format.ts';
import { rehearsalPage } from '../pages/rehearsal-page.ts';
import { present, type PageFlags } from '../present.ts';
import { progressLine } from '../progress.ts';
import { readingInput, type ReadingFlags } from '../reading.ts';
import { print, printJson, warn } from '../terminal.ts';

export interface RehearsalFlags extends PageFlags, ReadingFlags {
  readonly at?: IsoDate;
  readonly speed?: number;
  readonly market?: Readonly<Record<string, string>>;
}

export async function rehearse(
  file: string,
  feeds: readonly string[],
  named: string,
  flags: RehearsalFlags,
): Promise<void> {
  const { at, market: markets } = flags;
  const plan = planRehearsal(file, named, {
    feeds,
    at,
    markets,
    reading: readingInput(flags),
    warn,
  });
  await tellRehearsal(plan, flags, new Pacer(flags.speed));
}

/** Prints each alert as it comes, and then the outcome, unless the pacer was stopped first. */
export async function tellRehearsal(
  plan: RehearsalPlan,
  flags: PageFlags,
  pacer: Pacer,
  onInput?: InputListener,
): Promise<void> {
  const { rehearsal } = plan;
  const { record, length } = rehearsal;
  const progress = progressLine();
  for await (const events of rehearsal.run(pacer, onInput)) {
    if (flags.json) await printJson(events);
    for (const event of flags.json ? [] : events) {
      if (event.type === 'alert') {
        await print(`${whenText(record.when(event)).padEnd(10)}  ${describeAlert(event)}`);
      } else if (event.type === 'rejected') {
        warn(`${event.source.file}:${event.source.line} is left out: ${event.reason}`);
      }
    }
    progress(() => `Rehearsed ${record.days.length} of ${length} days`);
  }

  if (pacer.state === 'stopped') return;
  const outcome = outcomeOf(plan);
  if (!flags.json) await print('');
  await present(flags, [outcome], () => rehearsalPage(outcome, record.results));
}
