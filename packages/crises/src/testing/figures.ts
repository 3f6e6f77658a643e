import { readFileSync } from 'node:fs';
import { isInPercent } from '@tailrace/basics';
import { MARKETS, type CrisisMarket } from '../markets.ts';

/** The rows of a CSV file that has no quoting, by column name. */
export function readRows(path: string | URL) {
  const [header, ...lines] = readFileSync(path, 'utf8').trim().split(/\r?\n/);
  const columns = header!.split(',');
  return lines.map((line) =>
    Object.fromEntries(line.split(',').map((cell, index) => [columns[index]!, cell])),
  );
}

export const FIGURES = readRows(new URL('../../figures.csv', import.meta.url)).map((row) => ({
  crisis: row.crisis!,
  market: MARKETS.find(({ id }) => id === row.market)!,
  move: Number(row.move),
  from: row.from!,
  start: Number(row.start),
  to: row.to!,
  end: Number(row.end),
  source: row.source!,
}));

export function moveOf(market: CrisisMarket, start: number, end: number) {
  return 100 * (isInPercent(market.kind) ? end - start : end / start - 1);
}

export function daysBetween(from: string, to: string) {
  return (Date.parse(to) - Date.parse(from)) / 86_400_000;
}
