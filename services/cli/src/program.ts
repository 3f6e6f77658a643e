import { Argument, Command, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import * as parse from './options.ts';

/** Commands load when they run, so that each pays only for what it uses. */
function lazily<Args extends unknown[]>(
  load: () => Promise<{ run: (...args: Args) => Promise<void> }>,
): (...args: Args) => Promise<void> {
  return async (...args) => (await load()).run(...args);
}

/** A flag that a `TAILRACE_*` variable can also set. */
function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`TAILRACE_${option.name().replaceAll('-', '_').toUpperCase()}`);
}

const json = (): Option => new Option('--json', 'write JSON Lines, and nothing else, to stdout');
const at = (): Option =>
  new Option('--at <date>', 'this close, instead of the last').argParser(parse.date);
const kafka = (): Option => setting('--kafka <brokers>', 'Kafka brokers, as host:port,host:port');
const namespace = (): Option =>
  setting('--namespace <name>', 'what topics and keys start with')
    .argParser(parse.namespace)
    .default('tailrace');
const url = (): Option =>
  setting('--url <url>', 'the gateway, unless --kafka is given')
    .argParser(parse.httpUrl)
    .default(`http://127.0.0.1:${parse.DEFAULT_PORT}`);

export function program(): Command {
  const root = new Command('tailrace')
    .description('Live VaR, scenario VaR and limits for every book')
    .version(manifest.version)
    .exitOverride();
  const command = (name: string, summary: string, example: string): Command =>
    root
      .command(name)
      .description(summary)
      .addHelpText('after', `\nExample:\n  tailrace ${example}`);

  command('demo', 'Stream autumn 2008 through the sample desk', 'demo --seconds 5')
    .option('--seconds <n>', 'how long it should take', parse.positiveNumber, 20)
    .addOption(json())
    .action(lazily(() => import('./commands/demo.ts')));

  command('init', 'Write a small working desk to edit', 'init my-desk')
    .argument('[dir]', 'the folder to write it in', '.')
    .action(lazily(() => import('./commands/init.ts')));

  const onDesk = (name: string, summary: string, example: string): Command =>
    command(name, summary, example)
      .argument('[desk]', 'the desk file; by default desk.yaml, unless other files are given')
      .option('--prices <files...>', "price files, in place of the desk's")
      .option('--positions <file>', "a positions file, in place of the desk's")
      .addOption(json());

  onDesk(
    'report',
    'Show the risk at a close',
    'report my-desk/desk.yaml --at 2008-10-10 --breakdown',
  )
    .addOption(at())
    .option(
      '--breakdown [book]',
      "also show where a book's VaR comes from; by default, the total's",
    )
    .option('--measure <id>', 'the measure to break down; by default, the headline')
    .action(lazily(() => import('./commands/report.ts')));

  onDesk(
    'what-if',
    'Try trades against the limits, changing nothing',
    'what-if my-desk/desk.yaml --trade equities,SPX,5000 --hedge SPX,WTI',
  )
    .addOption(at())
    .option(
      '--trade <book,symbol,quantity[@price]>',
      'a proposed trade; repeat it for more',
      parse.trades,
    )
    .option('--trades <file>', 'a table of them: book, symbol, quantity and optionally price')
    .option(
      '--hedge <symbols>',
      'instruments to try as hedges; by default, those traded',
      parse.names,
    )
    .option('--book <path>', 'the book to hedge; by default, the lowest that holds all the trades')
    .addOption(
      new Option('--url <url>', 'ask a running gateway instead')
        .argParser(parse.httpUrl)
        .conflicts(['at', 'prices', 'positions']),
    )
    .action(lazily(() => import('./commands/what-if.ts')));

  onDesk(
    'backtest',
    "Score each measure against the next day's P&L",
    'backtest my-desk/desk.yaml --from 2007-01-01 --to 2009-12-31',
  )
    .option(
      '--from <date>',
      'the first day to score; by default, once the windows are full',
      parse.date,
    )
    .option('--to <date>', 'the last day to score', parse.date)
    .action(lazily(() => import('./commands/backtest.ts')));

  onDesk(
    'worst-case',
    "Simulate a book's next ten days from its own volatility",
    'worst-case my-desk/desk.yaml --at 2008-10-10 --book equities',
  )
    .addOption(at())
    .option('--book <path>', 'the book', 'total')
    .option('--confidence <level>', 'such as 99% (the default) or 0.99', parse.numberOrPercent)
    .option('--horizon <days>', 'how far ahead (default: 10)', parse.positiveNumber)
    .option('--window <days>', 'how much history to fit (default: 1000)', parse.positiveNumber)
    .option('--paths <n>', 'how many paths (default: 10000)', parse.positiveNumber)
    .option('--seed <n>', 'of the draws (default: 1)', parse.number)
    .action(lazily(() => import('./commands/worst-case.ts')));

  command('replay', 'Stream history through a desk', 'replay my-desk/desk.yaml --from 2008-09-01')
    .argument('<desk>', 'the desk file')
    .argument('[feeds...]', 'events as JSON Lines, or price files')
    .option(
      '--from <date>',
      "stream the desk's prices from here; earlier ones warm the model",
      parse.date,
    )
    .option('--to <date>', "stop at this day's close", parse.date)
    .option('--speed <x>', 'times real time; by default, as fast as it can', parse.positiveNumber)
    .option('--kafka <brokers>', 'feed a running pipeline on these brokers instead')
    .addOption(namespace())
    .addOption(json())
    .action(lazily(() => import('./commands/replay.ts')));

  command('serve', 'Run the pipeline', 'serve my-desk/desk.yaml --data my-desk/data')
    .addArgument(new Argument('[desk]', 'the desk file (env: TAILRACE_DESK)'))
    .addOption(
      setting(
        '--port <n>',
        `the HTTP port; ${parse.DEFAULT_PORT} for a gateway, else none`,
      ).argParser(parse.port),
    )
    .addOption(setting('--host <address>', 'the address to listen on').default('127.0.0.1'))
    .addOption(setting('--data <dir>', 'keep the embedded log in this folder').conflicts('kafka'))
    .addOption(kafka())
    .addOption(setting('--redis <url>', 'Redis, as redis://host:port'))
    .addOption(namespace())
    .addOption(
      setting('--only <services>', `run only these: ${parse.SERVICES.join(', ')}`).argParser(
        parse.listOf(parse.SERVICES),
      ),
    )
    .addOption(
      setting(
        '--clock <clock>',
        'where time comes from; wall, unless the stored pipeline has the other',
      ).choices(['wall', 'event']),
    )
    .addOption(
      setting('--from <date>', 'seed with the prices before this date, for a replay').argParser(
        parse.date,
      ),
    )
    .addOption(
      setting('--cadence <duration>', 'the least time between frames in a storm')
        .argParser(parse.durationMs)
        .default(100, '100ms'),
    )
    .addOption(
      setting('--grace <duration>', 'how long a close waits for late ticks')
        .argParser(parse.durationMs)
        .default(2000, '2s'),
    )
    .addOption(
      setting('--log-level <level>', 'how much to log')
        .choices(['debug', 'info', 'warn', 'error'])
        .default('info'),
    )
    .action(lazily(() => import('./commands/serve.ts')));

  command('publish', 'Send events to a running pipeline', 'publish trades.jsonl')
    .argument('<file>', 'events as JSON Lines, or a price file; - reads standard input')
    .addOption(url())
    .addOption(kafka())
    .addOption(namespace())
    .action(lazily(() => import('./commands/publish.ts')));

  command('watch', 'Print what a running pipeline puts out', 'watch --type alert,rejected')
    .option('--book <path>', 'only this book')
    .option(
      '--type <types>',
      `only these: ${parse.EVENT_TYPES.join(', ')}`,
      parse.listOf(parse.EVENT_TYPES),
    )
    .addOption(url())
    .addOption(kafka())
    .addOption(namespace())
    .addOption(json())
    .action(lazily(() => import('./commands/watch.ts')));

  command('fit', 'Fit a volatility model to one series', 'fit my-desk/sp500.csv --model gjr')
    .argument('<file>', 'a table with a header, oldest first or with dates')
    .option('--column <name>', 'the column to fit, if there are several')
    .option('--returns', 'the column holds returns, not prices')
    .addOption(
      new Option('--model <model>', 'the model')
        .choices(['garch', 'gjr', 'agarch'])
        .default('garch'),
    )
    .addOption(
      new Option('--distribution <name>', 'of the residuals')
        .choices(['normal', 'student-t'])
        .default('normal'),
    )
    .addOption(json())
    .action(lazily(() => import('./commands/fit.ts')));

  return root;
}
