import type { TableColumn } from '../parts/table.tsx';

interface Step {
  readonly pnl: number;
}

/** A column of bars, each starting where the last ended. A row that is not a step is their total. */
export function waterfall<Row extends Step>(steps: readonly Row[]): TableColumn<Row> {
  const starts = new Map<Row, number>();
  let [sum, low, high] = [0, 0, 0];
  for (const step of steps) {
    starts.set(step, sum);
    sum += step.pnl;
    [low, high] = [Math.min(low, sum), Math.max(high, sum)];
  }
  const lengthOf = (amount: number): string => `${(100 * amount) / (high - low || 1)}%`;
  return {
    head: '',
    cell: (row) => {
      const start = starts.get(row) ?? 0;
      const left = lengthOf(Math.min(start, start + row.pnl) - low);
      const tone = !starts.has(row) ? 'total' : row.pnl < 0 ? 'lost' : 'made';
      return (
        <div class="waterfall" aria-hidden="true">
          <span class="zero" style={{ left: lengthOf(-low) }} />
          <span class={tone} style={{ left, width: lengthOf(Math.abs(row.pnl)) }} />
        </div>
      );
    },
  };
}
