import { Evaluation } from '@tailrace/evaluation';
import type { BacktestLine, ScoredDay } from '@tailrace/events';
import { Sequencer, type Desk, type Step } from '@tailrace/sequencer';
import { State } from '@tailrace/state';
import { Scorecard } from './scorecard.ts';

/**
 * Runs the days through the desk and keeps the score that a running pipeline does, without the
 * rest of its output. Each forecast is made before its day's prices are taken, so it cannot see them.
 */
export function backtest(
  desk: Desk,
  steps: Iterable<Step>,
  now: number,
  onDay?: (day: ScoredDay) => void,
): { lines: BacktestLine[]; warnings: string[] } {
  const state = new State();
  const scorecard = new Scorecard();
  scorecard.onDay = onDay;
  const refused = new Map<string, string>();
  const sequencer = new Sequencer(state, ({ rejections }) => {
    for (const { code, reason } of rejections) if (!refused.has(code)) refused.set(code, reason);
    if (state.lastClose?.frame !== state.frame) return;
    const at = new Evaluation(state);
    const books = state.books.all;
    at.evaluateBooks(books, {
      measures: [...state.catalogue.defined.measure.values()],
      scenarios: [],
    });
    for (const book of books) scorecard.close(at, book);
  });

  const warnings = sequencer.start('event', desk, { atClose: true });
  for (const step of steps) sequencer.take(step, now);
  sequencer.cut();
  return {
    lines: [...scorecard.lines().values()].flat(),
    warnings: [
      ...warnings,
      ...[...refused.values()].map((reason) => `prices were left out: ${reason}`),
    ],
  };
}
