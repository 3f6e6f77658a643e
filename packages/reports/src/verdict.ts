// A what-if's answer in words, for the command and the dashboard.
import type { LimitState, Verdict, WhatIfAnswer, WhatIfInput } from '@tailrace/events';
import { offeredSize } from './numbers.ts';

export const VERDICT_TONES = {
  pass: 'ok',
  fail: 'breach',
  unknown: 'unknown',
} as const satisfies Record<Verdict, LimitState>;

/** Rounded down, so that the multiple shown is never more than the multiple that passes. */
const MULTIPLE = new Intl.NumberFormat('en-US', {
  maximumSignificantDigits: 4,
  roundingMode: 'trunc',
});

/** The verdict's reason as a sentence. A plain pass has none. */
export function describeVerdict({ verdict, reason }: WhatIfAnswer): string {
  if (reason === undefined) return '';
  return `${verdict === 'pass' ? 'Note' : 'Reason'}: ${reason}.`;
}

export function describeLargestFit(
  { largestFit, limits }: WhatIfAnswer,
  trades: readonly Pick<WhatIfInput['trades'][number], 'symbol'>[],
): string {
  if (!largestFit) return limits.length === 0 ? '' : 'No limit bounds the size.';
  const { within, scale, quantities, limit } = largestFit;
  if (scale === 0) return `No size passes, because of ${limit}.`;
  const sizes = quantities.map((quantity, i) => `${offeredSize(quantity)} ${trades[i]!.symbol}`);
  const size = within
    ? 'The largest size that fits'
    : 'No size cures the breach. The largest that is no worse';
  return `${size} is ${MULTIPLE.format(scale)} times this (${sizes.join(', ')}), set by ${limit}.`;
}
