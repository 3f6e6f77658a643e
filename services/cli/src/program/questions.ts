import { Option, type Command } from 'commander';
import { command, lazily, onDesk } from './command.ts';
import { privateNetwork } from './connection-flags.ts';
import {
  at,
  confidence,
  crisis,
  horizon,
  json,
  market,
  others,
  token,
  urlInstead,
} from './flags.ts';
import * as parse from './parse.ts';
import { withReadingFlags } from './reading-flags.ts';

export function addQuestions(root: Command): void {
  onDesk(
    root,
    'report',
    'Show the risk at a close, or in a running pipeline',
    'report my-desk/desk.yaml --at 2008-10-10 --breakdown',
    'report my-desk/desk.yaml --crisis lehman-2008 --html risk.html',
    'report --url http://127.0.0.1:8080',
  )
    .addOption(at())
    .addOption(confidence())
    .addOption(horizon())
    .option(
      '--breakdown [book]',
      "also show where a book's VaR comes from; by default, the total's",
    )
    .option(
      '--by <attributes>',
      'also show the risk by an attribute or two, such as sector or sector,currency',
    )
    .option('--book <path>', 'the book to slice; by default, the total')
    .option(
      '--measure <id>',
      'the measure to break down or slice; by default, the headline for --breakdown and all for --by',
    )
    .option('--scenario <id>', 'the scenario to slice; by default, all')
    .addOption(crisis('also show the loss in a past crisis'))
    .addOption(market())
    .addOption(others())
    .addOption(
      new Option('--url <url>', 'report on a running gateway instead').argParser(parse.httpUrl),
    )
    .addOption(token())
    .addOption(privateNetwork())
    .action(lazily(() => import('../commands/report.ts')));

  onDesk(
    root,
    'what-if',
    'Try trades against the limits, changing nothing',
    '# Would a purchase fit the limits, and what would hedge it best?',
    'what-if my-desk/desk.yaml --at 2008-09-12 --trade commodities,WTI,50000 --hedge SPX,WTI',
    '# For a script: ask a running pipeline, and exit 1 unless the trade passes',
    'what-if --url http://127.0.0.1:8080 --trade balanced/shares,TECH,10000 --require-pass',
  )
    .addOption(at())
    .addOption(confidence())
    .addOption(horizon())
    .option(
      '--trade <book,symbol,quantity[@price]>',
      'a proposed trade; repeat it for more',
      parse.trades,
    )
    .option('--trades <file>', 'a table of them: book, symbol, quantity and optionally price')
    .option(
      '--attribute <name=value>',
      'of every trade, such as trader=Ann; repeat it for more',
      parse.pairs,
    )
    .option('--new-book', 'the trades open a book; otherwise an unknown book is refused')
    .option('--require-pass', 'exit with status 1 unless the verdict is pass')
    .option(
      '--hedge <symbols>',
      'instruments to try as hedges; by default, those traded',
      parse.names,
    )
    .option('--book <path>', 'the book to hedge; by default, the lowest that holds all the trades')
    .addOption(urlInstead())
    .addOption(token())
    .addOption(privateNetwork())
    .action(lazily(() => import('../commands/what-if.ts')));

  onDesk(
    root,
    'backtest',
    'Score each measure against the P&L over its horizon',
    'backtest my-desk/desk.yaml --from 2008-06-02 --to 2009-05-29',
  )
    .option(
      '--from <date>',
      'the first day to score; by default, once the windows are full',
      parse.date,
    )
    .option('--to <date>', 'the last day to score', parse.date)
    .addOption(confidence())
    .addOption(horizon())
    .action(lazily(() => import('../commands/backtest.ts')));

  onDesk(
    root,
    'worst-case',
    "Simulate a book's next ten days from its own volatility",
    'worst-case my-desk/desk.yaml --at 2008-10-10 --book equities',
  )
    .addOption(at())
    .option('--book <path>', 'the book (default: total)')
    .option('--confidence <level>', 'such as 99% (the default) or 0.99', parse.numberOrPercent)
    .option('--horizon <days>', 'how far ahead (default: 10)', parse.count)
    .option('--window <days>', 'how much history to fit (default: 1000)', parse.count)
    .option('--paths <n>', 'how many paths (default: 10000)', parse.count)
    .option('--seed <n>', 'of the draws (default: 1)', parse.number)
    .action(lazily(() => import('../commands/worst-case.ts')));
}

export function addFit(root: Command): void {
  const fit = command(
    root,
    'fit',
    'Fit a volatility model to one series',
    'fit my-desk/sp500.csv --model gjr',
  )
    .argument('<file>', 'a price file, or a column of numbers with the oldest first')
    .option('--column <name>', 'the symbol or column to fit, if there are several')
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
    .action(lazily(() => import('../commands/fit.ts')));
  withReadingFlags(fit, '--default-book');
}
