// One trade against a book of 1,000 positions: three measures, two scenarios, three limits, the
// largest size and a hedge. "Cold" also values the book, as the first question after a frame must.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { whatIf } from '@tailrace/analysis';
import { Evaluation } from '@tailrace/evaluation';
import { openDesk } from '@tailrace/importers';
import { Pipeline } from '@tailrace/monitor';
import { randomWalks, toCsv } from '../testing/history.ts';
import { report } from './testing/timed-command.ts';

const symbols = Array.from({ length: 1000 }, (_, i) => `S${i}`);
const folder = mkdtempSync(join(tmpdir(), 'tailrace-'));
const prices = join(folder, 'prices.csv');
writeFileSync(
  prices,
  toCsv(randomWalks(Object.fromEntries(symbols.map((symbol) => [symbol, 100])))),
);
const contents = {
  prices,
  positions: symbols.map((symbol, i) => ({ book: 'shares', symbol, quantity: i % 3 ? 100 : -80 })),
  scenarios: {
    crash: { moves: { 'kind:equity': '-10%' } },
    nerves: { moves: { S1: '-5%' }, volatility: { S1: 'x2', S2: 'x2' } },
  },
  limits: {
    book: { book: 'shares', max: 1e5 },
    firm: { measure: 'parametric', max: 1e5 },
    crash: { scenario: 'crash', max: 6e5 },
  },
};
const { state } = new Pipeline(openDesk({ contents, warn: console.warn }));
rmSync(folder, { recursive: true });

function medianMs(evaluation: () => Evaluation) {
  const times = symbols.slice(0, 41).map((symbol) => {
    const started = performance.now();
    const answer = whatIf(evaluation(), { trades: [{ book: 'shares', symbol, quantity: 500 }] });
    if (!answer.ok || !answer.value.largestFit) throw new Error('The what-if found no bound');
    return performance.now() - started;
  });
  return times.sort((a, b) => a - b)[20]!;
}

const shared = new Evaluation(state);
report(
  'Warm',
  medianMs(() => shared),
  'ms',
  20,
);
report(
  'Cold',
  medianMs(() => new Evaluation(state)),
  'ms',
);
