import {
  failure,
  memo,
  success,
  type Result,
  type WhatIfAnswer,
  type WhatIfRequest,
} from '@tailrace/events';
import { limitState, type BookLimit, type Reading } from '@tailrace/limits';
import type { Evaluation, Figures } from '../evaluate/evaluation.ts';
import { readingOf } from '../evaluate/readings.ts';
import { heading, measuresOf, scenariosOf } from '../evaluate/result-events.ts';
import { withParents } from '../state/books.ts';
import { limitsOn } from '../state/limits-in-force.ts';
import { bestHedge } from './hedge.ts';
import { fits, largestFit } from './largest-fit.ts';
import { findUnpriced } from './look-up.ts';
import { figuresAfter } from './proposal.ts';

type LimitLine = WhatIfAnswer['limits'][number];

/** What the trades would do to each book above them. It changes nothing. */
export function whatIf(at: Evaluation, request: WhatIfRequest): Result<WhatIfAnswer> {
  const { state } = at;
  const { trades } = request;
  const hedges = request.hedges ?? trades.map(({ symbol }) => symbol);
  const paths = [...new Set(trades.flatMap(({ book }) => withParents(book).reverse()))];
  const fault = faultIn(at, request, paths);
  if (fault !== undefined) return failure(fault);

  const after = memo((book: string) => figuresAfter(at, book, trades));
  const limits = limitsOn(state, paths);
  const lines = limits.map((limit) => limitLine(at, limit, after(limit.book)));
  const hedged =
    request.book ??
    paths.findLast((path) => trades.every(({ book }) => withParents(book).includes(path)))!;
  const summary = (figures: Figures): WhatIfAnswer['books'][number]['before'] => ({
    value: figures.totals().hasValue ? figures.totals().value : null,
    measures: measuresOf(state, figures),
    scenarios: scenariosOf(state, figures, state.frame),
    quality: figures.quality(),
  });

  return success({
    type: 'what-if',
    ...heading(state),
    pass: lines.every(({ pass }) => pass),
    books: paths.map((book) => ({
      book,
      before: summary(at.book(book)),
      after: summary(after(book)),
    })),
    limits: lines,
    largestFit: largestFit(at, trades, limits),
    hedges: [...new Set(hedges)]
      .map((symbol) => bestHedge(at, hedged, trades, symbol))
      .sort((a, b) => (a.var ?? Number.MAX_VALUE) - (b.var ?? Number.MAX_VALUE)),
  });
}

function faultIn(
  at: Evaluation,
  { trades, hedges = [], book }: WhatIfRequest,
  paths: string[],
): string | undefined {
  const unpriced = findUnpriced(at, [...trades.map(({ symbol }) => symbol), ...hedges]);
  if (unpriced) return `${unpriced.symbol} cannot be measured: ${unpriced.reason}`;
  return book === undefined || paths.includes(book)
    ? undefined
    : `none of the trades is in ${book}`;
}

function limitLine(at: Evaluation, limit: BookLimit, figures: Figures): LimitLine {
  const { id, book, max } = limit;
  const [before, after] = [readingOf(at, limit, at.book(book)), readingOf(at, limit, figures)];
  const use = (reading: Reading): LimitLine['before'] => {
    const { observed } = reading;
    return {
      observed,
      use: observed === null ? null : observed / max,
      state: limitState(limit, reading),
    };
  };
  return {
    limit: id,
    book,
    max,
    before: use(before),
    after: use(after),
    pass: fits(limit, before, after),
  };
}
