import { failure, success } from '@tailrace/basics';
import { tenorYears } from '@tailrace/pricing';
import { assign } from '../selectors.ts';
import type { Rule } from './rule.ts';

/** A twist is the change in the slope between these tenors, in years. */
const [SHORT, LONG] = [2, 10];

/**
 * Adds twists, in basis points, to the shocks. Rates up to two years fall by half of a twist, those
 * from ten years rise by half, and those between lie on a line.
 */
export const twist: Rule = (scenario, shocks, universe) => {
  const assigned = assign(scenario.twist ?? [], universe);
  if (!assigned.ok) return assigned;
  const twisted = new Map(shocks);
  for (const [symbol, { value: basisPoints }] of assigned.value) {
    const { kind, tenor } = universe.get(symbol)!;
    const years = kind === 'rate' || kind === 'spread' ? tenor && tenorYears(tenor) : undefined;
    if (!years) return failure(`a twist needs rates with a tenor, and ${symbol} is not one`);
    const { by, size } = shocks.get(symbol) ?? { by: 'amount', size: 0 };
    if (by !== 'amount') return failure(`${symbol} is twisted, so its move must be in bp`);
    const along = Math.min(1, Math.max(0, (years - SHORT) / (LONG - SHORT)));
    twisted.set(symbol, { by, size: size + ((along - 0.5) * basisPoints) / 100 });
  }
  return success(twisted);
};
