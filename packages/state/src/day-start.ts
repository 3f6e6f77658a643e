// A report stands at a close and splits the P&L of the day that closed, so the state keeps where that began.
import { dayNumber } from '@tailrace/basics';
import type { Factor } from './factor.ts';
import type { DayStart } from './frame.ts';
import type { Market } from './market.ts';
import { Marks } from './marks.ts';
import type { Calibration } from './quotes.ts';
import type { State } from './state.ts';

/** Call just before the market closes. */
export function dayStartOf({ factors, referenceDay }: Market): DayStart {
  const references: (number | null)[] = [];
  const dividends: [string, number][] = [];
  const calibrations: [string, Calibration][] = [];
  for (const { symbol, reference, dividend, calibration } of factors.values()) {
    references.push(reference ?? null);
    if (dividend !== undefined) dividends.push([symbol, dividend]);
    if (calibration) calibrations.push([symbol, calibration]);
  }
  return { referenceDay, references, dividends, calibrations };
}

/** The marks as they stood at the bell. Only for the frame that closed the day. */
export function marksAtBell({ market, lastClose }: State): Marks | undefined {
  if (!lastClose?.start) return undefined;
  const { date, start } = lastClose;
  const [dividends, calibrations] = [new Map(start.dividends), new Map(start.calibrations)];
  const factors = new Map<string, Factor>();
  for (const [symbol, factor] of market.factors) {
    const then = factor.copy();
    then.opening = start.references[factor.index] ?? undefined;
    then.dividend = dividends.get(symbol);
    then.calibration = calibrations.get(symbol);
    factors.set(symbol, then);
  }
  const { referenceDay } = start;
  const recordedClose = (symbol: string, on: string): number | undefined =>
    on < date ? market.recordedClose(symbol, on) : undefined;
  return new Marks({ factors, referenceDay, openDay: { date }, recordedClose }, dayNumber(date));
}
