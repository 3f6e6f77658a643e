import { QuadraticForm, Scaling, type Weights } from '@tailrace/kernels';
import { levelPerReturn } from '@tailrace/volatility';
import { ArrayPool } from '../../evaluate/array-pool.ts';
import type { Evaluation } from '../../evaluate/evaluation.ts';
import { perPortfolio, type Portfolio } from '../../evaluate/portfolio.ts';
import type { Priced } from '../../evaluate/units.ts';

/** Below this, setting up the kernel costs more than it saves. */
const POSITIONS_MIN = 16;

const UNKNOWN = -2;

/** A book's part of the covariance, which holds until its list of factors changes. */
export interface BookForm {
  readonly form: QuadraticForm;
  /** By position: its factor's row in the covariance, and its place in the form. −1 for cash. */
  readonly indices: Int32Array;
  readonly places: Int32Array;
  readonly size: number;
}

/**
 * x′Rx for a plain portfolio, whose exposures are the same around any point. Its pass over the
 * covariance is made once a frame, and serves the parametric measure and every scenario.
 *
 * With the live Qᵢⱼ = aᵢaⱼ·Qᵢⱼ(last close) + (1 − λ)·rᵢrⱼ and vᵢ = xᵢ/√Qᵢᵢ, it is
 * (av)′·Q(last close)·(av) + (1 − λ)(r·v)².
 */
export class PlainVariance {
  private unscaled?: Scaling;
  private readonly pool = new ArrayPool();
  /** By unit: its factor's row in the covariance, and what one adds to av and to √(1 − λ)·r·v. */
  private readonly known = {
    indices: [] as number[],
    atClose: [] as number[],
    today: [] as number[],
  };
  private hasPrepared = false;

  constructor(private readonly at: Evaluation) {
    at.workspace.recurring.nextMarket();
  }

  /** It depends on the portfolio alone, as the last bits of its figures must. */
  static covers({ isPlain, hasFactors, ids }: Portfolio): boolean {
    return isPlain && hasFactors && ids.length >= POSITIONS_MIN;
  }

  readonly live = perPortfolio((portfolio): number => {
    const ones = (): Float64Array =>
      new Float64Array(this.at.workspace.classes.examples.length).fill(1);
    this.unscaled ??= new Scaling(ones(), new Int32Array(0), new Float64Array(0));
    return this.scaled(portfolio, this.unscaled);
  });

  /** With each factor's risk scaled. */
  scaled(portfolio: Portfolio, scaling: Scaling): number {
    const [form, weights] = this.weighted(portfolio);
    if (form.isWide && portfolio.book !== undefined) this.prepareWide(portfolio.book);
    return form.scaled(weights, scaling);
  }

  /** The first wide book at a market brings on the passes of those that are likely to follow. */
  private prepareWide(book: string): void {
    const { at } = this;
    const { recurring } = at.workspace;
    recurring.note(book);
    if (this.hasPrepared) return;
    this.hasPrepared = true;
    const portfolios = new Set(recurring.expected.map((other) => at.book(other).portfolio));
    QuadraticForm.prepare(
      [...portfolios].filter((each) => PlainVariance.covers(each)).map(this.weighted),
    );
  }

  private readonly weighted = perPortfolio((portfolio): [QuadraticForm, Weights] => {
    const { ids, quantities } = portfolio;
    this.learn(portfolio);
    const { form, places, size } = this.formOf(portfolio);
    const { atClose, today } = this.known;
    const [weights, extras] = [this.pool.zeros(size), this.pool.zeros(size)];
    for (let k = 0; k < ids.length; k++) {
      const place = places[k]!;
      if (place < 0) continue;
      weights[place]! += quantities[k]! * atClose[ids[k]!]!;
      extras[place]! += quantities[k]! * today[ids[k]!]!;
    }
    return [form, { weights, extras }];
  });

  private learn({ units, ids }: Portfolio): void {
    const { indices, atClose, today } = this.known;
    while (indices.length < units.count) {
      indices.push(UNKNOWN);
      atClose.push(NaN);
      today.push(NaN);
    }
    for (let k = 0; k < ids.length; k++) {
      const id = ids[k]!;
      if (indices[id] !== UNKNOWN) continue;
      const unit = units.priced(id);
      const [factor] = unit.factors;
      indices[id] = factor?.index ?? -1;
      if (!factor) continue;
      const v = riskOf(unit) / factor.ewmaDeviation;
      atClose[id] = v * factor.move.decay;
      today[id] = v * factor.move.dayReturn * Math.sqrt(1 - this.at.state.market.covariance.lambda);
    }
  }

  private formOf(portfolio: Portfolio): BookForm {
    const { ids, book } = portfolio;
    const { forms } = this.at.workspace;
    const indexOf = this.known.indices;
    const kept = book === undefined ? undefined : forms.get(book);
    let holds = kept?.indices.length === ids.length;
    for (let k = 0; holds && k < ids.length; k++) holds = kept!.indices[k] === indexOf[ids[k]!];
    if (holds) return kept!;

    const made = this.layOut(
      portfolio,
      ids.map((id) => indexOf[id]!),
    );
    if (book !== undefined) forms.set(book, made);
    return made;
  }

  private layOut({ factors }: Portfolio, indices: Int32Array): BookForm {
    const { classes, covariance } = this.at.workspace;
    const inOrder = Array.from(factors, ({ symbol, index }) => ({
      index,
      group: classes.of(symbol),
    }));
    inOrder.sort((a, b) => a.group - b.group || a.index - b.index);
    const placeOf = new Map(inOrder.map(({ index }, place) => [index, place]));
    const form = new QuadraticForm(
      covariance,
      Int32Array.from(inOrder, ({ index }) => index),
      Int32Array.from(inOrder, ({ group }) => group),
    );
    const places = indices.map((index) => placeOf.get(index) ?? -1);
    return { form, indices, places, size: inOrder.length };
  }
}

/** A plain unit's P&L for one live deviation of its factor. It must have one. */
export function riskOf({ pricer, factors }: Priced): number {
  const { returns, level, volatility } = factors[0]!;
  return pricer.deltas([level])[0]! * levelPerReturn(returns, level) * volatility;
}
