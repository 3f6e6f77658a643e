import type { Command } from 'commander';
import { lazily, onDesk } from './command.ts';
import { at } from './flags.ts';
import * as parse from './parse.ts';

export function addLiquidity(root: Command): void {
  onDesk(
    root,
    'liquidity',
    'Show what selling out would cost, and what collateral can call for',
    'liquidity my-desk/desk.yaml --book commodities --spread x3',
  )
    .addOption(at())
    .option('--book <path>', 'the book (default: total)')
    .option('--measure <id>', 'the measure that gives the VaR; by default, the headline')
    .option('--confidence <level>', "such as 95%, in place of the measure's", parse.numberOrPercent)
    .option(
      '--days <n>',
      "the days allowed for selling; by default the book's days to liquidate, and at least 5",
      parse.count,
    )
    .option('--wait <days>', 'of price risk before the first sale (default: 1)', parse.number)
    .option(
      '--risk-aversion <lambda>',
      "also show Almgren and Chriss's schedule for this λ, in 1/money, such as 1e-6",
      parse.positiveNumber,
    )
    .option('--hedge <symbols>', 'instruments to try as a hedge before selling', parse.names)
    .option('--spread <change>', 'widen every spread, such as x3')
    .option('--volume <change>', 'dry up every volume, such as x0.25')
    .action(lazily(() => import('../commands/liquidity.ts')));
}
