import { Option, type Command } from 'commander';
import { command, lazily } from './command.ts';
import { withKafkaAccess } from './connection-flags.ts';
import { market, namespace, withPages } from './flags.ts';
import * as parse from './parse.ts';
import { withReadingFlags } from './reading-flags.ts';

export function addReplay(root: Command): void {
  const replay = command(
    root,
    'replay',
    "Stream history through a desk, or rehearse a past crisis on today's",
    'replay my-desk/desk.yaml --from 2008-09-01 --to 2008-11-28',
    'replay my-desk/desk.yaml --rehearse lehman-2008 --html lehman.html',
  )
    .argument('<desk>', 'the desk file')
    .argument('[feeds...]', 'events as JSON Lines, or price files')
    .option(
      '--from <date>',
      "stream the desk's prices from here; earlier ones warm the model",
      parse.date,
    )
    .option('--to <date>', "stop at this day's close", parse.date)
    .addOption(
      new Option(
        '--rehearse <from..to>',
        "apply the returns between these closes, or a named crisis's, to today's desk",
      ).conflicts(['from', 'to', 'kafka']),
    )
    .option('--at <date>', 'rehearse from this close, instead of the last', parse.date)
    .addOption(market())
    .option('--speed <x>', 'times real time; by default, as fast as it can', parse.positiveNumber)
    .addOption(
      new Option(
        '--dashboard',
        'watch and steer it in a browser, by default at a day a second',
      ).conflicts(['kafka', 'rehearse']),
    )
    .option('--port <n>', "the dashboard's; by default 8080, or any that is free", parse.port)
    .addOption(
      new Option('--kafka <brokers>', 'feed a running pipeline on these brokers instead').conflicts(
        ['html', 'csv'],
      ),
    )
    .addOption(namespace())
    .option('--force', 'feed it although it has had other input, or is past the start')
    .action(lazily(() => import('../commands/replay.ts')));
  withKafkaAccess(withReadingFlags(withPages(replay)));
}
