// The commands that talk to a running pipeline.
import { isDate, parseInstant, type Moment } from '@tailrace/basics';
import { OUTPUT_TYPES } from '@tailrace/events/choices';
import { InvalidArgumentError, type Command } from 'commander';
import { command, lazily } from './command.ts';
import { withKafkaAccess } from './connection-flags.ts';
import { deskData, json, kafka, namespace, stoppedData, token, url, withPages } from './flags.ts';
import * as parse from './parse.ts';
import { withReadingFlags } from './reading-flags.ts';

function asOf(text: string): Moment {
  const moment = text === 'now' || isDate(text) ? text : parseInstant(text);
  if (moment !== undefined) return moment;
  throw new InvalidArgumentError('Write it as 2025-04-25, 2025-04-25T09:30:00Z or now.');
}

export function addClients(root: Command): void {
  const publish = command(
    root,
    'publish',
    "Send events, prices or today's holdings to a running pipeline",
    '# In examples/balanced-fund, beside `tailrace serve desk.yaml --clock event`:',
    "# send the morning's prices, and then a trade",
    'publish 2025-07-01/ticks.csv',
    'publish 2025-07-01/purchase.jsonl',
    "# Compare a custodian's holdings with the pipeline's, and then send them",
    'publish --positions 2025-07-01/holdings.csv --as-of now --dry-run',
    'publish --positions 2025-07-01/holdings.csv --as-of now',
  )
    .argument('[files...]', 'events as JSON Lines, or price files; - reads standard input')
    .option('--securities <file>', 'a security master; repeat it for more', parse.repeated(String))
    .option('--positions <file>', 'replaces the holdings of the books that it names')
    .option(
      '--as-of <time>',
      "when the positions stood: a date's close, a time, or now; by default, as the file says",
      asOf,
    )
    .option('--dry-run', 'show the differences, and send nothing')
    .addOption(url())
    .addOption(token())
    .addOption(kafka())
    .addOption(namespace())
    .action(lazily(() => import('../commands/publish.ts')));
  withKafkaAccess(withReadingFlags(withPages(publish)));

  const watch = command(
    root,
    'watch',
    'Print what a running pipeline puts out',
    'watch --type alert,rejected',
  )
    .option('--book <path>', 'only this book; repeat it for more', parse.repeated(parse.book))
    .option('--under <path>', 'only this book and those below it', parse.repeated(parse.book))
    .option('--limit <id>', "of the limits' events, only this one's", parse.repeated(parse.name))
    .option('--type <types>', `only these: ${OUTPUT_TYPES.join(', ')}`, parse.listOf(OUTPUT_TYPES))
    .addOption(url())
    .addOption(token())
    .addOption(kafka())
    .addOption(namespace())
    .addOption(json())
    .action(lazily(() => import('../commands/watch.ts')));
  withKafkaAccess(watch);

  const explain = command(
    root,
    'explain',
    "Derive a figure or an alert again from a pipeline's log or archive, and say what moved it",
    "# What has moved a limit's figure since the last close",
    'explain --limit daily-var',
    "# Check a book's VaR as it was published at a past time",
    'explain --book balanced --at 2025-07-01T10:30:00-04:00',
  )
    .argument('[alert]', "an alert's id, or an incident's for its first alert")
    .option('--limit <id>', "this limit's figure")
    .option('--book <path>', "by default the limit's, or total")
    .option('--figure <name>', 'any that a limit can watch; by default var')
    .option('--measure <id>', 'of this measure; by default the headline')
    .option('--scenario <id>', 'of this scenario')
    .option('--slice <value>', "for a limit with each: this value of its attribute, or '(none)'")
    .option('--bucket <name>', 'of this part of dv01, cs01, vega or fx')
    .option('--at <time>', "at this time, or this date's close; by default the latest")
    .option('--frame <n>', 'or at this frame')
    .option('--since <time>', 'split the change since this time; by default the last close')
    .option('--since-frame <n>', 'or since this frame')
    .addOption(deskData())
    .addOption(stoppedData())
    .option('--archive <dir>', "an archive's folder: alone, or with --data or --kafka")
    .addOption(url())
    .addOption(token())
    .addOption(kafka())
    .addOption(namespace())
    .action(lazily(() => import('../commands/explain.ts')));
  withKafkaAccess(withPages(explain));
}
