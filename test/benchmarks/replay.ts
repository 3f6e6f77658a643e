// Forty-one years of daily closes through ten books, printing every event.
import { marketData } from '@tailrace/test-data';
import { tenBooks } from '../testing/real-desks.ts';
import { report, timedCommand } from './testing/timed-command.ts';

const daily = marketData('daily.csv');
if (daily) {
  const { seconds, megabytes, stdout } = timedCommand(
    'replay',
    tenBooks(daily),
    '--from',
    '1985-01-01',
    '--json',
  );
  console.log(`${(stdout.length / 1e6).toFixed(0)} MB of events`);
  report('Time', seconds, 15, 's');
  report('Peak memory', megabytes, 500, 'MB');
}
