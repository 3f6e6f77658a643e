import type { LimitStatus } from '@tailrace/engine';
import {
  GREEKS,
  type OutputEvent,
  type Quality,
  type ScenarioVarEvent,
  type VarEvent,
} from '@tailrace/events';
import {
  bookLabel,
  bulleted,
  horizonLabel,
  inTreeOrder,
  limitUse,
  money,
  percent,
  stateLabel,
} from './format.ts';
import { table } from './table.ts';

const QUALITY_NOTES = {
  stale: 'Stale prices, still used',
  proxied: 'Missing days are filled by a stand-in',
  gapped: "A move over more than 14 days counts as one day's",
  shortHistory: 'Short history',
  capped: 'A standardised return is capped at 20',
} as const;

/** One frame's results for every book. */
export function riskReport(events: readonly OutputEvent[], limits: readonly LimitStatus[]): string {
  const books = inTreeOrder(events.filter((event) => event.type === 'var'));
  const scenarios = inTreeOrder(events.filter((event) => event.type === 'scenario-var'));
  const { closeDate, time, currency } = books[0]!;
  return [
    `Risk at ${closeDate ? `the close of ${closeDate}` : time}, in ${currency}`,
    measuresSection(books),
    greeksSection(books),
    scenariosSection(scenarios),
    limitsSection(limits),
    notesSection(books, scenarios),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function measuresSection(books: readonly VarEvent[]): string {
  const measures = Object.entries(books[0]!.measures);
  const head = [
    'Book',
    'Value',
    "Day's P&L",
    ...measures.flatMap(([id]) => [`${id}\nVaR`, '\nES']),
    'Data',
  ];
  const rows = books.map((event) => [
    bookLabel(event.book),
    money(event.value),
    money(event.pnl),
    ...Object.values(event.measures).flatMap((result) => [money(result.var), money(result.es)]),
    event.quality.status,
  ]);
  const terms = measures.map(
    ([id, result]) => `${id}: ${horizonLabel(result)}${result.period ? ' for the total' : ''}`,
  );
  return `${table(head, rows)}\n${terms.join('; ')}`;
}

function greeksSection(books: readonly VarEvent[]): string {
  const rows = books.map(({ book, notional, greeks }) => [
    bookLabel(book),
    ...[notional, ...GREEKS.map((greek) => greeks?.[greek])].map(money),
  ]);
  return table(
    ['Book', 'Notional', 'Delta', 'Gamma 1%', 'Vega 1pt', 'Theta 1d', 'Rho 1pt', 'DV01'],
    rows,
  );
}

export function scenariosSection(books: readonly ScenarioVarEvent[]): string {
  const scenarios = Object.entries(books[0]!.scenarios);
  if (scenarios.length === 0) return '';
  const rows = scenarios.flatMap(([id, { weight }]) =>
    books.map(({ book, scenarios: { [id]: result } }, i) => [
      i > 0 ? '' : weight === 1 ? id : `${id} at ${percent(weight)}`,
      bookLabel(book),
      ...[result?.pnl, result?.var, result?.es].map(money),
    ]),
  );
  return table(['Scenario', 'Book', 'P&L', `VaR (${horizonLabel(books[0]!)})`, 'ES'], rows, 2);
}

function limitsSection(limits: readonly LimitStatus[]): string {
  if (limits.length === 0) return '';
  const rows = limits.map(({ id, limit: { book, max }, state, observed }) => {
    return [id, book, stateLabel(state), money(observed), money(max), limitUse(observed, max)];
  });
  return table(['Limit', 'Book', 'State', 'Observed', 'Max', 'Use'], rows, 3);
}

/** Says once each thing that qualifies a figure above, or explains an n/a. */
export function notesSection(
  books: readonly VarEvent[],
  scenarios: readonly ScenarioVarEvent[],
): string {
  const notes = [
    ...qualityNotes(books.map(({ quality }) => quality)),
    ...books.flatMap(({ expired = [] }) =>
      expired.map((symbol) => `${symbol} has expired and paid out`),
    ),
    ...books.flatMap(({ measures }) =>
      Object.entries(measures).map(([id, { reason, days, period }]) => {
        return reason
          ? `${id}: ${reason}`
          : !period && days && `${id} uses the ${days} days that there are`;
      }),
    ),
    ...scenarios.flatMap((event) =>
      Object.entries(event.scenarios).map(([id, { reason, uncovered }]) => {
        return reason
          ? `${id}: ${reason}`
          : uncovered && `${id} has no data for ${uncovered.join(', ')}`;
      }),
    ),
  ];
  return bulleted(
    'Notes',
    notes.filter((note) => typeof note === 'string'),
  );
}

export function qualityNotes(qualities: readonly Quality[]): string[] {
  const named = Object.entries(QUALITY_NOTES).flatMap(([key, note]) => {
    const symbols = new Set(
      qualities.flatMap((quality) => quality[key as keyof typeof QUALITY_NOTES] ?? []),
    );
    return symbols.size === 0 ? [] : `${note}: ${[...symbols].join(', ')}`;
  });
  return [...qualities.flatMap(({ reasons = [] }) => reasons), ...named];
}
