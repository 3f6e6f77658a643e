import { memo } from '@tailrace/basics';
import {
  dayPnlOf,
  horizonScale,
  Portfolio,
  type Attribution,
  type Evaluation,
  type Priced,
} from '@tailrace/evaluation';
import type { BreakdownAnswer, Component, Measure } from '@tailrace/events';
import type { TailRisk } from '@tailrace/measures';
import { addLot, emptyHolding, netted, type Position } from '@tailrace/state';

/** Each needs the measure run again, so only the positions with the largest components get one. */
const INCREMENTALS_MAX = 200;

/** A ratio to a component this small would be noise. */
const DUST_SHARE = 1e-9;

type Part = BreakdownAnswer['books'][number];

/** Every split is a sum of the same pieces: what one unit adds through each of its factors. */
export class Splitter {
  private readonly pieces: (unit: Priced) => TailRisk[];
  /** What the attribution's pieces are multiplied by. */
  private readonly scales: TailRisk;
  /** The part that scenarios state as a book's loss, which no position bears. */
  readonly statedFor: (book: string) => TailRisk | undefined;

  constructor(
    private readonly at: Evaluation,
    private readonly measure: Measure,
    readonly whole: { portfolio: Portfolio; var: number; es: number | null },
    readonly attribution: Attribution,
  ) {
    const raw = memo((unit: Priced) => attribution.of(unit));
    const { book } = whole.portfolio;
    const rawStated = (book !== undefined && attribution.stated?.(book)) || NOTHING;
    const scaleOf = (figure: keyof TailRisk): number => {
      if (!attribution.isApproximate) return horizonScale(measure);
      return (
        ratio(whole[figure] ?? 0, sumOver(whole.portfolio, raw)[figure] + rawStated[figure]) ?? 0
      );
    };
    const scales = (this.scales = { var: scaleOf('var'), es: scaleOf('es') });
    const scaled = (piece: TailRisk): TailRisk => ({
      var: piece.var * scales.var,
      es: piece.es * scales.es,
    });
    this.pieces = (unit) => raw(unit).map(scaled);
    this.statedFor = (path) => {
      const piece = attribution.stated?.(path);
      return piece && scaled(piece);
    };
  }

  /** Its children, and under its own name what it holds itself. */
  byBook(book: string): Part[] {
    const { books } = this.at.state;
    const children = books.childrenOf(book);
    if (children.length === 0) return [];
    const parts = children.map((child) => {
      const positions = books.positions(child);
      const stated = this.statedFor(child);
      // Taking its positions away would leave its stated loss behind.
      const incremental = stated ? null : this.incremental(positions);
      return { ...this.part(child, positions, child, stated), incremental };
    });

    const own = books.ownPositions(book);
    const ownStated = children.reduce(
      (left, child) => added(left, this.statedFor(child) ?? NOTHING, -1),
      this.statedFor(book) ?? NOTHING,
    );
    if (own.length > 0 || Math.abs(ownStated.es) > DUST_SHARE * Math.abs(this.whole.var)) {
      parts.push({
        ...this.part(book, own, undefined, ownStated),
        incremental: this.incremental(own),
      });
    }
    return largestFirst(parts);
  }

  byPosition(): BreakdownAnswer['positions'] {
    const held = new Map(
      this.whole.portfolio.positions.map((position) => [position.symbol, position]),
    );
    const parts = this.whole.portfolio.terms.map(({ symbol }) => {
      const position = held.get(symbol)!;
      const part = this.part(symbol, [position]);
      return {
        ...part,
        quantity: position.quantity,
        marginal: ratio(part.var, position.quantity) ?? 0,
      };
    });
    const largest = new Set(
      parts.toSorted((a, b) => Math.abs(b.var) - Math.abs(a.var)).slice(0, INCREMENTALS_MAX),
    );
    return largestFirst(parts).map((part) =>
      largest.has(part) ? { ...part, incremental: this.incremental([held.get(part.name)!]) } : part,
    );
  }

  /** By symbol, each position's component of one figure. None if the whole has no such figure. */
  components(figure: keyof TailRisk): Map<string, number> {
    const components = new Map<string, number>();
    if (this.whole[figure] === null) return components;
    for (const { symbol, quantity, unit } of this.whole.portfolio.terms) {
      let sum = 0;
      for (const piece of this.attribution.of(unit, figure))
        sum += quantity * (piece[figure] * this.scales[figure]);
      components.set(symbol, sum);
    }
    return components;
  }

  /** What any part of the book adds to its figures. */
  componentOf(part: Portfolio): Omit<Component, 'name'> {
    const sum = sumOver(part, this.pieces);
    return { var: sum.var, es: this.whole.es === null ? null : sum.es };
  }

  byFactor(key: 'symbol' | 'kind'): Component[] {
    const sums = new Map<string, TailRisk>();
    for (const { quantity, unit } of this.whole.portfolio.terms) {
      for (const [i, piece] of this.pieces(unit).entries()) {
        const name = unit.factors[i]![key];
        sums.set(name, added(sums.get(name) ?? NOTHING, piece, quantity));
      }
    }
    return largestFirst([...sums].map(([name, sum]) => this.component(name, sum)));
  }

  private part(
    name: string,
    positions: readonly Position[],
    book?: string,
    stated = NOTHING,
  ): Part {
    const { at, measure } = this;
    const figures = at.figuresOf(Portfolio.of(at, positions, book));
    const component = this.component(
      name,
      added(sumOver(figures.portfolio, this.pieces), stated, 1),
    );
    const pnl = figures.totals().hasValue ? dayPnlOf(figures.totals(), at.isClosing) : null;
    const isDust = Math.abs(component.var) <= DUST_SHARE * Math.abs(this.whole.var);
    const pnlPerVar = pnl === null || isDust ? null : pnl / component.var;
    return { ...component, standalone: figures.measure(measure).var, pnl, pnlPerVar };
  }

  /** The measure is really run again without them. */
  private incremental(positions: readonly Position[]): number | null {
    const { at, whole } = this;
    const reversed = positions.map((position) => {
      const opposite = emptyHolding(position.symbol);
      addLot(opposite, position, -1);
      return opposite;
    });
    const { portfolio } = whole;
    const rest = Portfolio.of(at, netted([...portfolio.positions, ...reversed]), portfolio.book);
    const without = at.figuresOf(rest).measure(this.measure).var;
    return without === null ? null : whole.var - without;
  }

  private component(name: string, sum: TailRisk): Component {
    return { name, var: sum.var, es: this.whole.es === null ? null : sum.es };
  }
}

const NOTHING: TailRisk = { var: 0, es: 0 };

function added(sum: TailRisk, piece: TailRisk, times: number): TailRisk {
  return { var: sum.var + times * piece.var, es: sum.es + times * piece.es };
}

function sumOver({ terms }: Portfolio, piecesOf: (unit: Priced) => TailRisk[]): TailRisk {
  return terms.reduce(
    (total, { quantity, unit }) =>
      piecesOf(unit).reduce((sum, piece) => added(sum, piece, quantity), total),
    NOTHING,
  );
}

function largestFirst<T extends Component>(components: T[]): T[] {
  return components.sort((a, b) => b.var - a.var);
}

export function ratio(amount: number, per: number): number | null {
  return per === 0 ? null : amount / per;
}
