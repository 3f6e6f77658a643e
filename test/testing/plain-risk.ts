// The three methods written out from their definitions, sharing no code with the product.
import type { Prices } from './history.ts';
import { Z } from './numbers.ts';

export type Kinds = Record<string, 'relative' | 'log' | 'absolute'>;
type Levels = Record<string, number>;

const LAMBDA = 0.94;
const WINDOW = 500;

/** 99% figures over 500 days, for a book whose value is this function of the factors. */
export function plainRisk(
  { dates, closes }: Prices,
  kinds: Kinds,
  value: (levels: Levels) => number,
) {
  const symbols = Object.keys(kinds);
  const levels: Levels = {};
  let q = symbols.map(() => symbols.map(() => 0));
  const past: { returns: number[]; volatilities: number[] }[] = [];

  for (const day of dates.keys()) {
    const quotes = symbols.map((symbol) => closes[symbol]![day] ?? null);
    const returns = symbols.map((symbol, i) => {
      const [before, now] = [levels[symbol], quotes[i]!];
      if (quotes[i] === null) return 0;
      levels[symbol] = now;
      if (before === undefined) return 0;
      if (kinds[symbol] === 'absolute') return now - before;
      return kinds[symbol] === 'log' ? Math.log(now / before) : now / before - 1;
    });
    past.push({ returns, volatilities: symbols.map((_, i) => Math.sqrt(q[i]![i]!)) });
    const a = quotes.map((quote) => (quote === null ? 1 : Math.sqrt(LAMBDA)));
    q = q.map((row, i) =>
      row.map((x, j) => a[i]! * a[j]! * x + (1 - LAMBDA) * returns[i]! * returns[j]!),
    );
  }

  const pnl = (returns: number[]) => {
    const moved = symbols.map((symbol, i) => {
      const [level, r] = [levels[symbol]!, returns[i]!];
      return [
        symbol,
        { absolute: level + r, log: level * Math.exp(r), relative: level * (1 + r) }[
          kinds[symbol]!
        ],
      ];
    });
    return value(Object.fromEntries(moved)) - value(levels);
  };
  const tail = (outcomes: number[]) => {
    const worst = outcomes.sort((x, y) => x - y).slice(0, 5);
    return { var: -worst[4]!, es: -worst.reduce((x, y) => x + y) / 5 };
  };
  const window = past.slice(-WINDOW);
  const scaled = ({ returns, volatilities }: (typeof past)[0]) =>
    returns.map((r, i) => Math.max(-20, Math.min(20, r / volatilities[i]!)) * Math.sqrt(q[i]![i]!));

  // A five-point difference, whose error is far below the tests' tolerance.
  const exposures = symbols.map((_, i) => {
    const at = (step: number) => pnl(symbols.map((_, j) => (i === j ? step : 0)));
    return (8 * (at(1e-3) - at(-1e-3)) - (at(2e-3) - at(-2e-3))) / 12e-3;
  });
  let variance = 0;
  for (const [i, row] of q.entries())
    for (const [j, x] of row.entries()) variance += exposures[i]! * x * exposures[j]!;
  const density = Math.exp(-(Z[99] ** 2) / 2) / Math.sqrt(2 * Math.PI);

  return {
    value: value(levels),
    parametric: { var: Z[99] * Math.sqrt(variance), es: (Math.sqrt(variance) * density) / 0.01 },
    historical: tail(window.map(({ returns }) => pnl(returns))),
    filtered: tail(window.map((day) => pnl(scaled(day)))),
  };
}
