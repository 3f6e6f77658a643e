import { existsSync } from 'node:fs';
import { Pipeline } from '@tailrace/engine';
import { InputError, type IsoDate } from '@tailrace/events';
import { openDesk } from '@tailrace/importers';
import { print, printJson, warn } from '../terminal.ts';
import { riskReport } from '../text/risk-report.ts';

interface Flags {
  readonly prices?: string[];
  readonly positions?: string;
  readonly at?: IsoDate;
  readonly json?: boolean;
}

export async function run(file: string | undefined, flags: Flags): Promise<void> {
  const { prices, positions, at } = flags;
  const desk = openDesk({
    file: file ?? (prices && positions ? undefined : defaultDesk()),
    prices,
    positions,
    includes: ({ date }) => at === undefined || date <= at,
    warn,
  });
  const startTime = at === undefined ? Date.now() : desk.calendar.closeTime(at);
  const pipeline = new Pipeline(desk, { atClose: true, startTime });
  pipeline.warnings.forEach(warn);

  const closeDate = pipeline.state.lastClose?.date;
  if (at !== undefined && closeDate !== at && desk.priceFiles().length > 0) {
    if (closeDate === undefined) throw new InputError(`There are no prices on or before ${at}`);
    warn(`nothing was quoted on ${at}, so this is the close of ${closeDate}`);
  }

  const events = pipeline.flush();
  await (flags.json ? printJson(events) : print(riskReport(events, pipeline.limits())));
}

function defaultDesk(): string {
  const file = ['desk.yaml', 'desk.yml', 'desk.json'].find((name) => existsSync(name));
  if (file !== undefined) return file;
  throw new InputError(
    'Name a desk file, or give both --prices and --positions. `tailrace init` writes a desk',
  );
}
