import { describePlace } from '@tailrace/events';
import { shownUse } from '@tailrace/limits';
import type { LimitSummary, ReplayRecord } from '@tailrace/replay';
import { cell, type Block, type Page } from '@tailrace/reports';
import { plural, whenText } from './format.ts';
import { leftOutWarning, notesSection } from './notes.ts';
import {
  booksTable,
  exceptionsTable,
  rejectedWarning,
  runCharts,
  runFigures,
  totalOf,
  varTerms,
  whenCell,
} from './replay-sections.ts';
import { scenariosSection } from './scenarios-section.ts';

export function replayPage(record: ReplayRecord): Page {
  const summary = record.summary();
  const total = totalOf(record.results);
  const scenarios = [record.scenarios!];
  const closes = plural(summary.days.length, 'close');
  const broken = summary.limits.filter(({ first }) => first.breach).length;
  const limits = {
    label: 'Limits breached',
    value: broken > 0 ? cell.toned(String(broken), 'breach') : cell.count(0),
    detail: `of ${plural(summary.limits.length, 'limit')}`,
  };
  return {
    name: 'replay',
    title: `Summary of ${closes} to ${whenText(record.when(total))}, in ${total.currency}`,
    blocks: [
      ...leftOutWarning(total.quality),
      ...rejectedWarning(summary),
      { kind: 'note', text: varTerms(total) },
      { kind: 'figures', only: ['html'], figures: [...runFigures(summary), limits] },
      ...runCharts(summary),
      booksTable(summary.books),
      limitsTable(summary.limits),
      { ...exceptionsTable(summary), only: ['html', 'csv'] },
      ...scenariosSection(scenarios, 'Scenarios at the end'),
      notesSection(record.results, scenarios),
    ],
  };
}

function limitsTable(limits: readonly LimitSummary[]): Block {
  return {
    kind: 'table',
    name: 'limits',
    title: 'Limits',
    answer: 'At the end',
    head: [
      'Limit',
      'Book',
      'At the end',
      'Max',
      'Use',
      'Breaches',
      'Closes in breach',
      'First breach',
    ],
    rows: limits.map(({ limit, book, slice, atEnd, max, unit, observedAtEnd, first, ...times }) => [
      ...[
        limit,
        describePlace({ book, slice }),
        cell.state(atEnd),
        cell.limit(max, unit),
        cell.share(shownUse(observedAtEnd, max)),
      ],
      ...[times.breaches, times.closesInBreach].map(cell.count),
      whenCell(times.atStart === 'breach' ? 'start' : first.breach),
    ]),
  };
}
