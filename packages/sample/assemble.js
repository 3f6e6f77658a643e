import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const LAST_DATE = '2017-03-29';

/** Copies the sample desk into a folder, adding the S&P 500, which the repository may not hold. */
export function assembleSample(folder) {
  cpSync(join(import.meta.dirname, 'desk'), folder, { recursive: true });

  // The package does not export this path, and its own loader would use the network.
  const source = join(import.meta.dirname, 'node_modules/vega-datasets/data/sp500-2000.csv');
  const [header, ...rows] = readFileSync(source, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const close = header.indexOf('close');
  const lines = rows
    .filter(([date]) => date <= LAST_DATE)
    .map((cells) => `${cells[0]},${Number(cells[close]).toFixed(2)}\n`);
  writeFileSync(join(folder, 'sp500.csv'), `date,SPX\n${lines.join('')}`);
}
