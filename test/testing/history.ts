import { readFileSync } from 'node:fs';
import { normals } from './numbers.ts';

export interface Prices {
  dates: string[];
  closes: Record<string, (number | null)[]>;
}

/** The weekdays up to and including Friday 2024-05-31. */
export function weekdays(count: number) {
  const dates: string[] = [];
  for (let time = Date.UTC(2024, 4, 31); dates.length < count; time -= 86_400_000) {
    if (new Date(time).getUTCDay() % 6 !== 0)
      dates.unshift(new Date(time).toISOString().slice(0, 10));
  }
  return dates;
}

/** Correlated random walks with 1% daily moves, ending at the given prices. */
export function randomWalks(last: Record<string, number>, days = 600, seed = 1): Prices {
  const draw = normals(seed);
  const common = Array.from({ length: days }, draw);
  const walk = (end: number) => {
    let level = 1;
    const levels = common.map((shock) => (level *= 1 + 0.006 * shock + 0.008 * draw()));
    return levels.map((value) => (value / level) * end);
  };
  const closes = Object.fromEntries(
    Object.entries(last).map(([symbol, end]) => [symbol, walk(end)]),
  );
  return { dates: weekdays(days), closes };
}

export function toCsv({ dates, closes }: Prices) {
  const rows = dates.map((date, day) => [date, ...Object.values(closes).map((c) => c[day] ?? '')]);
  return [['date', ...Object.keys(closes)], ...rows].map((row) => row.join(',')).join('\n');
}

export function fromCsv(file: string, upTo = '9999'): Prices {
  const [header, ...all] = readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const rows = all.filter(([date]) => date! <= upTo);
  const column = (i: number) => rows.map((row) => (row[i] === '' ? null : Number(row[i])));
  const closes = Object.fromEntries(header!.slice(1).map((symbol, i) => [symbol, column(i + 1)]));
  return { dates: rows.map(([date]) => date!), closes };
}
