import { liquidity } from '@tailrace/analysis';
import { liquidityAnswer, liquidityRequest } from '@tailrace/events';
import type { start } from './desk.ts';

type Run = ReturnType<typeof start>;

/** A standard normal's expected shortfall at 99%, from scipy. */
export const ES_99 = 2.665214220345808;

/** The liquidity report, checked against its schema. */
export function ask({ pipeline }: Run, request = {}) {
  const answer = liquidity(pipeline.evaluation, liquidityRequest.parse(request));
  if (!answer.ok) throw new Error(answer.reason);
  return liquidityAnswer.parse(answer.value);
}

export const limitOf = ({ pipeline }: Run) => pipeline.limits()[0]!;
