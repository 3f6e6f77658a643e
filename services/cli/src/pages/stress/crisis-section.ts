import { CRISES } from '@tailrace/crises';
import type { ExploredScenario } from '@tailrace/events';
import { cell, type Block } from '@tailrace/reports';
import { namesOf } from '../format.ts';
import { movesBlocks, scenarioNotes } from './scenario-blocks.ts';

/** What one past crisis would do to today's positions, for a reader who knows no scenario VaR. */
export function crisisSection(scenario: ExploredScenario): Block[] {
  const { name, from, to, summary } = CRISES.find(({ id }) => id === scenario.name)!;
  const figure = {
    label: 'P&L if it came again',
    value: cell.money(scenario.pnl),
    detail: `${from} to ${to}`,
  };
  return [
    { kind: 'heading', text: name },
    { kind: 'note', text: summary },
    ...coverageAdvice([scenario]),
    { kind: 'figures', figures: [figure] },
    ...movesBlocks([scenario]),
    { kind: 'list', title: 'About these moves', items: scenarioNotes(scenario) },
  ];
}

/** For prices that do not reach back to a built-in crisis. */
export function coverageAdvice(scenarios: readonly ExploredScenario[]): Block[] {
  const crises = scenarios.filter(({ name }) => CRISES.some(({ id }) => id === name));
  const spoiled = crises.filter(({ pnl }) => pnl === null);
  const symbols = [...new Set(spoiled.flatMap(({ uncovered = [] }) => uncovered))];
  if (symbols.length === 0) return [];
  const text =
    `A crisis has no figure where it has no move for ${namesOf(symbols)}. Add their market's prices, ` +
    'such as SPX, and they follow it by their beta. Or say which market each moves with, ' +
    'as in --market AAPL=us-equities, or --market kind:equity=us-equities for all shares.';
  return [{ kind: 'note', tone: 'unknown', text }];
}
