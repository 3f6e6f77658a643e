import type { StressAnswer, StressTest } from '@tailrace/events';
import type { Block, Page } from '@tailrace/reports';
import { asOf, horizonLabel } from '../format.ts';
import { leftOutWarning, notesList, qualityNotes } from '../notes.ts';
import { coverageAdvice } from './crisis-section.ts';
import {
  movesBlocks,
  overview,
  positionsGrid,
  scenarioNotes,
  weightBlocks,
} from './scenario-blocks.ts';
import {
  conditionalTable,
  integratedTable,
  ladderBlocks,
  parametersTable,
  pushTable,
  spanBlocks,
} from './test-tables.ts';

const TITLES: Record<StressTest, string> = {
  scenarios: 'Scenarios',
  crises: 'Past crises',
  dpg: 'Derivatives Policy Group shocks',
  ladder: 'Sensitivity ladders',
  rates: 'Rate ladder',
  span: 'SPAN margin',
  push: 'Factor push',
  envelope: 'Stress envelope',
  conditional: 'Conditional scenarios',
  'worst-days': 'Worst days',
  parameters: "VaR under the model's other settings",
  integrated: 'Integrated VaR',
  reverse: 'Reverse stress test',
};

export function stressPage(answer: StressAnswer): Page {
  const { test, book, currency, scenarios = [], notes = [], quality } = answer;
  const hasVar = !!(answer.scenarios ?? answer.parameters ?? answer.integrated);
  const terms = hasVar ? ` (VaR at ${horizonLabel(answer)})` : '';
  const ofScenarios: Block[] =
    scenarios.length === 0
      ? []
      : [
          ...coverageAdvice(scenarios),
          ...overview(scenarios),
          ...weightBlocks(answer),
          ...movesBlocks(scenarios),
          ...positionsGrid(scenarios),
        ];
  return {
    name: `stress-${test}`,
    title: `${TITLES[test]}: ${book} at ${asOf(answer)}, in ${currency}${terms}`,
    blocks: [
      ...leftOutWarning(quality),
      ...ofScenarios,
      ...ladderBlocks(answer),
      pushTable(answer),
      ...spanBlocks(answer),
      conditionalTable(answer),
      parametersTable(answer),
      integratedTable(answer),
      notesList([...notes, ...scenarios.flatMap(scenarioNotes), ...qualityNotes([quality])]),
    ],
  };
}
