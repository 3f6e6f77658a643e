import { isDate, parseInstant, type Moment } from '@tailrace/basics';
import { EXPORTED_TABLES } from '@tailrace/events/choices';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { command, lazily } from './command.ts';
import { privateNetwork } from './connection-flags.ts';
import { token, url } from './flags.ts';
import * as parse from './parse.ts';

function moment(text: string): Moment {
  const parsed = isDate(text) ? text : parseInstant(text);
  if (parsed !== undefined) return parsed;
  throw new InvalidArgumentError('Write it as 2025-04-25 or 2025-04-25T09:30:00-04:00.');
}

export function addExport(root: Command): void {
  const gateway = url();
  gateway.description = 'the gateway, unless --archive is given';
  command(
    root,
    'export',
    "Write a pipeline's past results, positions, alerts or changes to a file",
    "# One day's results for pandas, and every alert for a spreadsheet",
    'export --what var --from 2025-07-01 --to 2025-07-01 --out var.parquet',
    'export --what alerts --out alerts.csv',
  )
    .addOption(
      new Option('--what <table>', 'which table').choices(EXPORTED_TABLES).makeOptionMandatory(),
    )
    .requiredOption('--out <file>', '.parquet or .csv; it is replaced only by a whole file')
    .option('--from <date>', 'from this trading day, or this time; by default the first', moment)
    .option('--to <date>', "up to this date's close, or this time; by default the latest", moment)
    .option('--under <path>', 'only this book and those below it', parse.book)
    .option('--closes', 'of results, only the closes')
    .option('--archive <dir>', "read an archive's folder, which needs no running pipeline")
    .addOption(gateway)
    .addOption(token())
    .addOption(privateNetwork())
    .action(lazily(() => import('../commands/export.ts')));
}
