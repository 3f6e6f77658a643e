// The three default measures on seven books, over every day since 1995.
import { marketData } from '@tailrace/test-data';
import { backtestBooks } from '../testing/real-desks.ts';
import { report, timedCommand } from './testing/timed-command.ts';

const daily = marketData('daily.csv');
if (daily) {
  const { seconds, stdout } = timedCommand(
    'backtest',
    backtestBooks(daily),
    '--from',
    '1995-01-01',
  );
  console.log(stdout.toString());
  report('Time', seconds, 's', 15);
}
