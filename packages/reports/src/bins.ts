import { scaleLinear } from 'd3-scale';
import type { Histogram } from './charts.ts';

const BINS = 60;

/** Counts the values in equal bins with round edges. A value on an edge is in the bin above it. */
export function binsOf(values: readonly number[]): Histogram['bins'] {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [sorted[0], sorted.at(-1)];
  if (low === undefined || high === undefined) return [];
  const edges = scaleLinear()
    .domain([low, high > low ? high : low + 1])
    .nice(BINS)
    .ticks(BINS);
  let counted = 0;
  return edges.slice(1).map((to, i) => {
    const before = counted;
    const isLast = i === edges.length - 2;
    while (counted < sorted.length && (isLast || sorted[counted]! < to)) counted += 1;
    return { from: edges[i]!, to, count: counted - before };
  });
}
