import {
  bucketContribution,
  figureOf,
  inMoney,
  isBucketed,
  measureOf,
  Portfolio,
  sizeOf,
  unitSizeOf,
  type Evaluation,
  type Subject,
  type Totals,
} from '@tailrace/evaluation';
import type { Contributor, Place } from '@tailrace/events';
import { positionsAt, type Position } from '@tailrace/state';
import { positionComponents } from '../questions/breakdown.ts';
import { figuresAfter } from '../questions/proposal.ts';
import { attributesToBeIn } from '../questions/traded-slices.ts';

export type Contribution = Omit<Contributor, 'traded'>;

const SHOWN_MAX = 5;

/** Each slope takes a run of the whole book, so only this many of its largest positions get one. */
const SLOPES_MAX = 25;
const NUDGE = 1e-4;

/** The positions that add most to the figure, with what was traded in each since `before`. */
export function topContributors(
  all: readonly Contribution[],
  place: Place,
  before: Evaluation | undefined,
): Contributor[] {
  const earlier = before && positionsAt(before.state, place);
  return all
    .filter(({ contribution }) => contribution > 0)
    .slice(0, SHOWN_MAX)
    .map(({ symbol, quantity, contribution }) => {
      const held = earlier
        ? (earlier.find((each) => each.symbol === symbol)?.quantity ?? 0)
        : quantity;
      return { symbol, quantity, traded: quantity - held, contribution };
    });
}

/** What each position adds to a figure, the largest first. A hedge's is negative. */
export function contributionsTo(at: Evaluation, subject: Subject): Contribution[] {
  const amounts = amountsOf(at, inMoney(subject));
  const size = unitSizeOf(at, subject, at.place(subject));
  if (!size.ok) return [];
  const contributions: Contribution[] = [];
  for (const { symbol, quantity } of at.place(subject).portfolio.positions) {
    const amount = amounts.get(symbol);
    if (amount) contributions.push({ symbol, quantity, contribution: amount / size.value });
  }
  return contributions.sort((a, b) => b.contribution - a.contribution);
}

function amountsOf(at: Evaluation, subject: Subject): Map<string, number | null> {
  const { figure } = subject;
  const whole = at.place(subject);
  const each = (amountOf: (position: Position) => number | null): Map<string, number | null> =>
    new Map(whole.portfolio.positions.map((position) => [position.symbol, amountOf(position)]));
  const alone = (position: Position): ReturnType<Evaluation['book']> =>
    at.figuresOf(Portfolio.of(at, [position]));
  const standalone = (position: Position): number | null =>
    figureOf(at, subject, alone(position)).observed;

  if (isBucketed(subject)) {
    const contributionOf = bucketContribution(at, subject, whole.portfolio);
    return each((position) => contributionOf(Portfolio.of(at, [position])));
  }
  switch (figure) {
    case 'var':
    case 'es': {
      const measure = measureOf(at.state, subject);
      if (!measure.ok) return bySlope(at, subject, each(standalone));
      return positionComponents(at, whole, measure.value, figure);
    }
    case 'loss':
    case 'gross':
    case 'liquidation-cost':
    case 'days-to-liquidate':
      return each(standalone);
    case 'net':
    case 'delta':
    case 'gamma':
    case 'vega':
    case 'theta':
    case 'rho':
    case 'dv01': {
      // These are tested by size, so a position adds to one by leaning the same way as the book.
      const signed = (totals: Totals): number =>
        figure === 'net' ? totals.net : totals.greeks[figure];
      const side = Math.sign(signed(whole.totals()));
      return each((position) => side * signed(alone(position).totals()));
    }
    default:
      return bySlope(at, subject, exposures(at, whole.portfolio));
  }
}

/** Euler's allocation: each position times the figure's slope in it. */
function bySlope(
  at: Evaluation,
  subject: Subject,
  sizes: ReadonlyMap<string, number | null>,
): Map<string, number | null> {
  const { book, slice } = subject;
  const rankOf = ({ symbol }: { symbol: string }): number => Math.abs(sizes.get(symbol) ?? 0);
  const largest = at.place(subject).portfolio.held.toSorted((a, b) => rankOf(b) - rankOf(a));
  return new Map(
    largest.slice(0, SLOPES_MAX).map(({ symbol, quantity }) => {
      const [more, less] = [NUDGE, -NUDGE].map((share) => {
        const trade = {
          book,
          symbol,
          quantity: share * quantity,
          attributes: attributesToBeIn(at, subject, symbol),
        };
        const nudged = figuresAfter(at, book, [trade], slice);
        return figureOf(at, subject, nudged).observed ?? NaN;
      });
      return [symbol, (more! - less!) / (2 * NUDGE) || null];
    }),
  );
}

function exposures(at: Evaluation, { held }: Portfolio): Map<string, number> {
  return new Map(held.map((position) => [position.symbol, sizeOf(at, position)]));
}
