// Forty-one years of daily closes through ten books.
import { marketData } from '@tailrace/test-data';
import { tenBooks } from '../testing/real-desks.ts';
import { report, timedCommand } from './testing/timed-command.ts';

const daily = marketData('daily.csv');
if (daily) {
  const replay = (...flags: string[]) =>
    timedCommand('replay', tenBooks(daily), '--from', '1985-01-01', ...flags);
  const summary = replay();
  report('Time', summary.seconds, 's', 15);
  report('Peak memory', summary.megabytes, 'MB', 500);
  const json = replay('--json');
  report(`Time, printing ${(json.stdout.length / 1e6).toFixed(0)} MB of events`, json.seconds, 's');
  report('Peak memory, printing them', json.megabytes, 'MB', 500);
}
