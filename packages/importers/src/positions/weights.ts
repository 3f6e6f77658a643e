// Weights are shares of a portfolio. With its size, they are market values.
import { figureIn } from '../cells/numbers.ts';
import { setting, type FileReading } from '../reading.ts';
import type { StatedHolding } from './stated-holding.ts';
import type { HoldingInRow } from './snapshots.ts';

/**
 * Bare weights are read only as a usual portfolio's, given here in shares of the whole. Others may be
 * basis points, or a few percentages out of a longer list.
 */
const USUAL = { grossMin: 0.2, grossMax: 5, netMax: 2 };

/** Weights are rounded, so they add up to the whole only this nearly. */
const ROUNDING = 0.02;

/** Takes holdings whose `weight` is the bare number in its cell. */
export function weighed(all: readonly HoldingInRow[], reading: FileReading): StatedHolding[] {
  const { portfolioSize } = reading.settings;
  const listed = all.filter(({ holding }) => holding.weight !== undefined);
  const whole = wholeOf(listed);
  const withShare = ({ holding }: HoldingInRow): StatedHolding =>
    holding.weight === undefined
      ? holding
      : { ...holding, weight: whole === undefined ? undefined : holding.weight / whole };

  if (portfolioSize === undefined || listed.length === 0) {
    const unsized = listed.find(({ holding }) => (holding.quantity ?? holding.value) === undefined);
    if (unsized) throw needsSize(unsized, reading);
    if (portfolioSize !== undefined && all[0])
      reading.overrule('portfolioSize', 'it has no weights', all[0].block.columns.line);
    return all.map(withShare);
  }

  const { title } = listed[0]!.block.columns.weight!;
  const unweighed = all.find(({ holding }) => holding.weight === undefined);
  if (unweighed) throw reading.error(`${title} is missing; fill it in`, unweighed.row.line);
  if (whole === undefined) {
    const cause = `${title} could hold fractions or percentages; write % after each, as in 25%`;
    throw reading.error(cause, listed[0]!.row.line);
  }
  checkOnePortfolio(listed, whole, reading);
  reading.note('Weights', `from ${title}, of ${portfolioSize}`);
  return scaledTo(all.map(withShare), portfolioSize);
}

/** The rows' own quantities and values are those of another portfolio, such as the fund that is copied. */
function scaledTo(holdings: readonly StatedHolding[], size: number): StatedHolding[] {
  const sumOf = (key: 'weight' | 'value'): number =>
    holdings.reduce((sum, holding) => sum + Math.abs(holding[key] ?? NaN), 0);
  const isInOneCurrency = new Set(holdings.map(({ valueCurrency }) => valueCurrency)).size === 1;
  const scale = isInOneCurrency ? (size * sumOf('weight')) / sumOf('value') : NaN;
  return holdings.map((holding) => {
    const { quantity = 0, value = 0, notional, weight = 0, terms } = holding;
    // A future is worth next to nothing, so no weight can size it.
    if (terms?.kind === 'future' && quantity !== 0 && Number.isFinite(scale)) {
      const sizes = { quantity: quantity * scale, notional: notional && notional * scale };
      return { ...holding, ...sizes, value: undefined, localValue: undefined };
    }
    const signed = quantity < 0 || value < 0 ? -Math.abs(weight) : weight;
    const unsized = { quantity: undefined, localValue: undefined, notional: undefined };
    return {
      ...holding,
      ...unsized,
      valueCurrency: undefined,
      weight: signed,
      value: signed * size,
    };
  });
}

/** What stands for the whole portfolio: 1 or 100. Undefined if the weights leave it open. */
function wholeOf(listed: readonly HoldingInRow[]): number | undefined {
  const signed = listed.filter(
    ({ block, row }) => figureIn(row, block.columns.weight!.index)?.unit === '%',
  );
  const weights = listed.map(({ holding }) => holding.weight!);
  const stated = weights.filter((weight) => weight !== 0);
  if (signed.length > 0) return signed.length >= stated.length ? 100 : undefined;
  const gross = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  const net = weights.reduce((sum, weight) => sum + weight, 0);
  const isUsual = (whole: number): boolean =>
    gross >= USUAL.grossMin * whole &&
    gross <= USUAL.grossMax * whole &&
    Math.abs(net) <= USUAL.netMax * whole;
  const saysPercent = /%|percent|pct/i.test(listed[0]?.block.columns.weight!.title ?? '');
  // A spreadsheet saves a cell that shows 25% as 0.25, under the same header.
  if (saysPercent) return gross > USUAL.grossMax ? 100 : isWhole(net) ? 1 : undefined;
  return [1, 100].find(isUsual);
}

function checkOnePortfolio(
  listed: readonly HoldingInRow[],
  whole: number,
  reading: FileReading,
): void {
  const sums = new Map<string, number>();
  for (const { holding } of listed)
    sums.set(holding.book, (sums.get(holding.book) ?? 0) + holding.weight! / whole);
  const [first, second] = [...sums.keys()].filter((book) => isWhole(sums.get(book)!));
  if (second === undefined) return;
  throw reading.error(
    `the weights of ${first!} and of ${second} each add up to 100%, and one size cannot be that of both; ` +
      'save each book as a file, and give each its own `portfolioSize` in a desk file',
  );
}

function isWhole(share: number): boolean {
  return Math.abs(share - 1) <= ROUNDING;
}

function needsSize({ block, row }: HoldingInRow, reading: FileReading): Error {
  const { weight, quantity, value, line } = block.columns;
  const size = quantity ?? value;
  return size
    ? missingSize(size.title, reading, row.line)
    : reading.error(
        `${weight!.title} gives shares of a portfolio, but not its size; give that with ${setting('portfolioSize', '1000000')}`,
        line,
      );
}

export function missingSize(title: string, reading: FileReading, line: number): Error {
  const cause = `${title}: the size is missing; fill it in, or write N/A to skip the row`;
  return reading.error(cause, line);
}
