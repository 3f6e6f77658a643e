// What each regulator's rule asks of a fund's VaR. docs/reference/funds.md gives the sources.
import type { RuleName } from '../choices.ts';

export interface FundRule {
  readonly title: string;
  readonly confidence: number;
  /** In trading days. */
  readonly horizon: number;
  /** The least history behind the VaR, in the terms that the rule uses. */
  readonly history: { readonly years: number } | { readonly days: number };
  /** Of the NAV. */
  readonly absoluteMax: number;
  /** Of the reference portfolio's VaR. */
  readonly relativeMax: number;
  /** More business days in a row than this out of compliance must be reported. */
  readonly daysOutMax?: number;
  /** More overshootings than this in the last 250 days must be reported. */
  readonly overshootingsMax?: number;
}

const SHARED = { confidence: 0.99, horizon: 20, absoluteMax: 0.2, relativeMax: 2 };

export const RULES: Readonly<Record<RuleName, FundRule>> = {
  'sec-18f-4': { ...SHARED, title: 'SEC rule 18f-4', history: { years: 3 }, daysOutMax: 5 },
  ucits: { ...SHARED, title: 'UCITS (CESR/10-788)', history: { days: 250 }, overshootingsMax: 4 },
};

export function ruleLimitId(book: string, rule: RuleName): string {
  return `${book}-${rule}`;
}
