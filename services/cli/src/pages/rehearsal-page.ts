import type { VarEvent } from '@tailrace/events';
import type { RehearsalOutcome, RehearsedBook } from '@tailrace/replay';
import { cell, type PageCell, type Page } from '@tailrace/reports';
import { leftOutWarning, notesList, qualityNotes } from './notes.ts';
import { gapWarnings, movesTable, rehearsalNotes } from './rehearsal-data.ts';
import { limitsOutcome, rehearsedLimits } from './rehearsal-limits.ts';
import {
  booksTable,
  exceptionsTable,
  rejectedWarning,
  runCharts,
  runFigures,
  totalOf,
  varTerms,
} from './replay-sections.ts';

/** `results` are each book's last. */
export function rehearsalPage(outcome: RehearsalOutcome, results: readonly VarEvent[]): Page {
  const { from, to, today, currency, limits } = outcome;
  const total = totalOf(results);
  return {
    name: 'rehearsal',
    title: `Rehearsal of ${from} to ${to} on the desk of ${today}, in ${currency}`,
    blocks: [
      ...gapWarnings(outcome),
      ...leftOutWarning(total.quality),
      ...rejectedWarning(outcome),
      {
        kind: 'note',
        text:
          `The moves since the close of ${from} are applied to the prices of ${today}. ` +
          `Contracts roll, and nobody trades otherwise. Dates are the original ones. ${varTerms(total)}`,
      },
      {
        kind: 'figures',
        figures: [...runFigures(outcome), ...(limits.length > 0 ? [limitsOutcome(limits)] : [])],
      },
      ...rehearsedLimits(outcome),
      ...runCharts(outcome),
      exceptionsTable(outcome),
      booksTable(outcome.books, dataOf),
      movesTable(outcome),
      notesList([
        ...rehearsalNotes(outcome),
        ...qualityNotes(results.map(({ quality }) => quality)),
      ]),
    ],
  };
}

function dataOf({
  reason,
  uncovered,
  gapped,
  proxied,
  inferred,
  constants,
}: RehearsedBook): PageCell {
  if (reason) return cell.toned('none', 'unknown');
  if (uncovered.length + constants.length > 0) return cell.toned('partial', 'unknown');
  if (gapped.length > 0) return cell.toned('gaps', 'warning');
  if (inferred.length > 0) return cell.toned('inferred', 'warning');
  return proxied.length > 0 ? cell.toned('proxy', 'warning') : 'full';
}
