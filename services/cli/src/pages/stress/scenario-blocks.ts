import type { ExploredScenario, FactorLoss, Plausibility, StressAnswer } from '@tailrace/events';
import { cell, count, money, percent, type Block, type PageCell } from '@tailrace/reports';
import { namesOf } from '../format.ts';
import { shortlist } from '../long-table.ts';
import { driversText, moveText, sourceText } from './moves.ts';

/** Of one scenario's moves, the terminal shows this many, and the page at least this many. */
const MOVES_SHOWN = 15;
/** The page shares this many rows of moves among its scenarios. */
const PAGE_MOVES = 300;
/** More lines than this are hard to tell apart. */
const LINES_SHOWN = 6;
/** As many figures as fit across a terminal. */
const COLUMNS_SHOWN = 6;

/** Every scenario on a line. */
export function overview(scenarios: readonly ExploredScenario[]): Block[] {
  const isPredicted = scenarios.some(({ narrowLoss }) => narrowLoss !== undefined);
  const hasGaps = scenarios.some(({ uncovered }) => uncovered);
  const table: Block = {
    kind: 'table',
    name: 'scenarios',
    title: 'Scenarios',
    answer: 'P&L',
    head: [
      ...['Scenario', 'P&L', ...(isPredicted ? ['Narrow P&L'] : []), 'VaR', 'ES'],
      ...(hasGaps ? ['Not covered'] : []),
      ...['Distance', 'As large in history', 'Most like', 'Loses most on'],
    ],
    rows: scenarios.map((scenario) => {
      const { name, pnl, narrowLoss, uncoveredExposure, plausibility, factors } = scenario;
      const narrow = narrowLoss === undefined ? pnl : -narrowLoss;
      return [
        name,
        ...[pnl, ...(isPredicted ? [narrow] : []), scenario.var, scenario.es].map(cell.money),
        ...(hasGaps ? [uncoveredExposure === undefined ? '' : cell.money(uncoveredExposure)] : []),
        cell.ratio(plausibility.distance, 1),
        plausibility.history?.summary ?? '',
        episodeText(plausibility),
        driversText(factors.filter(({ loss }) => loss > 0).slice(0, 2)),
      ];
    }),
    notes: [
      "Distance is the size of the moves in today's daily standard deviations. An ordinary day is 1 to 2.",
      ...(hasGaps ? ['Not covered is the gross exposure that the scenario has no data for.'] : []),
    ],
  };
  const bars = scenarios.map(({ name, pnl, uncovered }) => ({
    label: uncovered ? `${name} (some data missing)` : name,
    value: pnl,
  }));
  const chart: Block = {
    kind: 'bars',
    only: ['html'],
    name: 'pnl',
    title: 'P&L',
    unit: 'money',
    bars,
  };
  return scenarios.length > 1 ? [table, chart] : [table];
}

/** Which positions lose under which shock. */
export function positionsGrid(scenarios: readonly ExploredScenario[]): Block[] {
  const pnls = scenarios.map(({ positions }) => new Map(positions.map((p) => [p.symbol, p.pnl])));
  const symbols = [...new Set(pnls.flatMap((each) => [...each.keys()]))].sort();
  const sizeOf = (symbol: string): number =>
    Math.max(...pnls.map((each) => Math.abs(each.get(symbol) ?? 0)));
  const grid = (columns: readonly string[]): Block & { kind: 'heat-map' } => ({
    kind: 'heat-map',
    name: 'positions',
    title: 'P&L by position',
    unit: 'money',
    rowTitle: 'Scenario',
    columns,
    rows: scenarios.map(({ name }, i) => ({
      label: name,
      values: columns.map((symbol) => pnls[i]!.get(symbol) ?? null),
    })),
  });
  if (symbols.length <= COLUMNS_SHOWN) return [grid(symbols)];
  const { shown, notes } = shortlist(symbols, COLUMNS_SHOWN, sizeOf, 'positions');
  return [
    { ...grid(shown), notes, only: ['text', 'html'] },
    { ...grid(symbols), only: ['csv'] },
  ];
}

/** Each scenario's VaR as its weight rises, and what the rise is made of. */
export function weightBlocks({ scenarios = [], book, compare }: StressAnswer): Block[] {
  const laddered = scenarios.filter(({ ladder }) => ladder);
  if (laddered.length === 0) return [];
  const others = compare === undefined ? [] : [`VaR of ${compare}`, `Against ${book}`];
  const charted = shortlist(laddered, LINES_SHOWN, ({ var: risk }) => risk ?? 0, 'scenarios');
  return [
    {
      kind: 'table',
      name: 'weights',
      title: 'As the view replaces history',
      notes: [
        "A weight of 0% is today's market, and 100% the scenario alone. Both use a normal model, " +
          'so the first differs from a historical or filtered VaR.',
      ],
      grouped: true,
      head: ['Scenario', 'Weight', 'VaR', 'ES', 'Against history', ...others],
      rows: laddered.flatMap(({ name, ladder }) =>
        ladder!.map(({ weight, var: valueAtRisk, es, change, compared }) => [
          ...[name, cell.percent(weight), cell.money(valueAtRisk), cell.money(es)],
          cell.share(change),
          ...(compared ? [cell.money(compared.var), cell.share(compared.difference)] : []),
        ]),
      ),
    },
    {
      kind: 'line',
      only: ['html'],
      name: 'weight-ladder',
      title: 'Scenario VaR by weight',
      unit: 'money',
      xTitle: 'Weight',
      x: laddered[0]!.ladder!.map(({ weight }) => percent(weight)),
      notes: charted.notes,
      series: charted.shown.map(({ name, ladder }) => ({
        label: name,
        values: ladder!.map((rung) => rung.var),
      })),
    },
    {
      kind: 'table',
      name: 'split',
      title: 'What each part of the view adds to the VaR',
      head: ['Scenario', 'History alone', '+ Mean', '+ Volatility', '+ Correlation'],
      rows: laddered.flatMap(({ name, split }) => {
        if (!split) return [];
        const { history, mean, volatility, correlation } = split;
        return [[name, ...[history, mean, volatility, correlation].map(cell.money)]];
      }),
    },
  ];
}

/** The moves themselves. The terminal shows them only for a single scenario, and otherwise counts them. */
export function movesBlocks(scenarios: readonly ExploredScenario[]): Block[] {
  const moved = scenarios.map(({ name, factors }) => ({
    name,
    moves: factors.filter(({ source, loss }) => source !== 'unchanged' || loss !== 0),
  }));
  const table = (most: number): Block & { kind: 'table' } => {
    const lists = moved.map(({ name, moves }) => ({
      name,
      ...shortlist(moves, most, ({ loss }) => Math.abs(loss), `moves in ${name}`),
    }));
    return {
      kind: 'table',
      name: 'moves',
      title: 'Moves',
      grouped: true,
      head: ['Scenario', 'Factor', 'Move', 'From', 'P&L'],
      rows: lists.flatMap(({ name, shown }) => shown.map((move) => [name, ...moveCells(move)])),
      notes: lists.flatMap(({ notes }) => notes),
    };
  };
  const total = moved.reduce((sum, { moves }) => sum + moves.length, 0);
  const text = `These scenarios have ${count(total)} moves in all, which --csv lists.`;
  const inTerminal: Block =
    scenarios.length > 1 && total > 0 ? { kind: 'note', text } : table(MOVES_SHOWN);
  return [
    { ...inTerminal, only: ['text'] },
    { ...table(Math.max(MOVES_SHOWN, Math.floor(PAGE_MOVES / scenarios.length))), only: ['html'] },
    { ...table(Infinity), only: ['csv'] },
  ];
}

function moveCells(move: FactorLoss): PageCell[] {
  const isCovered = move.source !== 'uncovered';
  return [
    ...[move.factor, isCovered ? moveText(move) : 'n/a', sourceText(move)],
    cell.money(isCovered ? 0 - move.loss : null),
  ];
}

export function scenarioNotes(scenario: ExploredScenario): string[] {
  const { name, note, reason, uncovered, constants, droppedEigenvalues, liquidity } = scenario;
  const { pnl, inferred, uncoveredRisk } = scenario;
  const repairedBy = scenario.correlation?.find((each) => each.repairedBy)?.repairedBy;
  return [
    reason,
    note,
    inferred && inferredText(inferred),
    pnl !== null && (uncovered ?? uncoveredRisk) && uncoveredText(uncovered, uncoveredRisk),
    droppedEigenvalues &&
      'some moved factors all but repeat each other, so the prediction ignores the gaps between them',
    liquidity && `the figures include ${money(liquidity.cost)} to sell out; the ladder does not`,
    ...(scenario.correlation ?? []).map(
      ({ among, before, after, outsiderShift }) =>
        `the average correlation among ${namesOf(among)} goes from ${before.toFixed(2)} to ${after.toFixed(2)}` +
        (outsiderShift >= 0.005 ? `, and others change by up to ${outsiderShift.toFixed(2)}` : ''),
    ),
    repairedBy &&
      `the stated correlations conflict, and were changed by up to ${repairedBy.toFixed(2)}`,
  ]
    .filter((text) => typeof text === 'string')
    .map((text) => `${name}: ${text}`)
    .concat(constants ? constantsNote(constants) : []);
}

export function inferredText(symbols: readonly string[]): string {
  return `moves are inferred for ${namesOf(symbols)}`;
}

function uncoveredText(symbols: readonly string[] | undefined, risk: number | undefined): string {
  const size = risk === undefined ? '' : `, which could gain or lose about ${money(risk)}`;
  return `no data for ${symbols ? namesOf(symbols) : 'constant terms or the basis between positions'}${size}`;
}

export function constantsNote(symbols: readonly string[]): string {
  return `The past cannot move the constant rate, spread or implied volatility of ${namesOf(symbols)}`;
}

function episodeText({ nearest }: Plausibility): string {
  if (!nearest) return '';
  const { from, to, crisis, gap } = nearest;
  return gap === 0
    ? `${from}..${to}`
    : `${crisis ?? `${from}..${to}`}, ${Math.round(100 * gap)}% off`;
}
