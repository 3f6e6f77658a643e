import { failure, success, type Result } from '@tailrace/basics';
import { heading, type Evaluation } from '@tailrace/evaluation';
import type { StressAnswer, StressRequest, StressTest } from '@tailrace/events';
import { findBook, findDefined } from '../questions/look-up.ts';
import { conditional } from './conditional.ts';
import { crises } from './crises.ts';
import { dpg } from './dpg.ts';
import { integrated } from './integrated.ts';
import { rateLadders, sensitivityLadders } from './ladders.ts';
import { parameters } from './parameters.ts';
import { envelope, factorPush } from './pushes.ts';
import { reverse } from './reverse.ts';
import { scenarios } from './scenarios.ts';
import { span } from './span.ts';
import { ownPortfolio, type Test } from './stress-test.ts';
import { worstDays } from './worst-days.ts';

const TESTS: Record<StressTest, Test> = {
  scenarios,
  crises,
  dpg,
  ladder: sensitivityLadders,
  rates: rateLadders,
  span,
  push: factorPush,
  envelope,
  conditional,
  'worst-days': worstDays,
  parameters,
  integrated,
  reverse,
};

/** A stated loss needs no risk factor. */
const NEEDS_NO_FACTOR: readonly StressTest[] = ['scenarios', 'integrated'];

/** Runs one stress test on one book. Nothing is published. */
export function stress(at: Evaluation, request: StressRequest): Result<StressAnswer> {
  const { test } = request;
  const limits = at.state.catalogue.defined.limit;
  const limit =
    request.limit === undefined ? undefined : findDefined('limit', request.limit, limits);
  if (limit?.ok === false) return limit;
  const book = request.book ?? limit?.value.book ?? 'total';
  const figures = findBook(at, book);
  if (!figures.ok) return figures;

  const portfolio = ownPortfolio(at, book);
  if (portfolio.unpricedReason !== undefined) return failure(portfolio.unpricedReason);
  if (!portfolio.hasFactors && !NEEDS_NO_FACTOR.includes(test)) {
    return failure(`${book} depends on no risk factor`);
  }
  const findings = TESTS[test](at, portfolio, request);
  if (!findings.ok) return findings;

  const [measure, { confidence, horizon }] = at.state.catalogue.headline;
  return success({
    type: 'stress',
    ...heading(at.state),
    ...{ test, book, measure, confidence, horizon },
    ...findings.value,
    quality: figures.value.quality(),
  });
}
