import { NO_VALUE } from '@tailrace/basics/attributes';
import { GREEKS, type SliceRow } from '@tailrace/events';
import { cell, grouped, type Block, type PageCell, type Table } from '@tailrace/reports';
import { QUALITY_TONES } from './format.ts';
import { longTable, shortlist } from './long-table.ts';

const BARS_MAX = 15;

/** Enough for every sector or currency, though not for every issuer. */
const ROWS_MAX = 30;

const FIGURE_NAMES = { var: 'VaR', es: 'ES' } as const;
const SCENARIO_HEAD = ['P&L', 'VaR alone', 'Component VaR'];

/** The slices of one book by one or two attributes. */
export function slicesSection(slices: readonly SliceRow[]): Block[] {
  const [first] = slices;
  if (!first) return [];
  const attributes = first.by.split(',');
  const by = attributes.join(' and ');
  const [measures, scenarios] = [Object.keys(first.measures), Object.keys(first.scenarios)];
  const leading = measures.includes(first.headline) ? first.headline : measures[0];
  const componentOf = ({ components }: SliceRow): number | null =>
    leading === undefined
      ? components.scenarios[scenarios[0]!]!.var
      : components.measures[leading]!.var;
  // A slice with no figure must not be the one that a long table drops.
  const sizeOf = (slice: SliceRow): number => Math.abs(componentOf(slice) ?? Number.MAX_VALUE);

  const nameHead = attributes.map((name) => name.charAt(0).toUpperCase() + name.slice(1));
  const namesOf = ({ slice }: SliceRow): PageCell[] =>
    attributes.map((name) => slice[name] ?? NO_VALUE);
  const table = (
    name: string,
    title: string,
    head: Table['head'],
    figuresOf: (slice: SliceRow) => PageCell[],
  ): Block[] =>
    longTable(
      { name, title, head: [...nameHead, ...head] },
      slices,
      (slice) => [...namesOf(slice), ...figuresOf(slice)],
      sizeOf,
      ROWS_MAX,
    );
  const measureTable = (figure: 'var' | 'es'): Block[] =>
    table(
      `slice-${figure}`,
      FIGURE_NAMES[figure],
      measures.flatMap((id) => grouped(id, [`${FIGURE_NAMES[figure]} alone`, 'Component'])),
      (slice) =>
        measures.flatMap((id) =>
          [slice.measures[id]![figure], slice.components.measures[id]![figure]].map(cell.money),
        ),
    );
  const charted = shortlist(slices, BARS_MAX, sizeOf, 'slices');

  return [
    { kind: 'heading', text: `The risk of ${first.book} by ${by}` },
    {
      kind: 'note',
      text: "A figure alone is that of the slice by itself. The components add up to the book's figure, and one below zero is a hedge.",
    },
    {
      kind: 'bars',
      only: ['html'],
      name: 'slice-components',
      title: `Component VaR (${leading ?? scenarios[0]!})`,
      unit: 'money',
      notes: charted.notes,
      bars: charted.shown.map((slice) => ({
        label: slice.name,
        value: componentOf(slice),
      })),
    },
    ...table('slices', 'Exposure', ['Value', 'Gross', 'Net', "Day's P&L", 'Data'], exposureCells),
    ...(measures.length > 0 ? [...measureTable('var'), ...measureTable('es')] : []),
    ...table(
      'slice-greeks',
      'Sensitivities',
      ['Delta', 'Gamma 1%', 'Vega 1pt', 'Theta 1d', 'Rho 1pt', 'DV01', 'CS01'],
      greekCells,
    ),
    // A person gets a table for each scenario, and CSV gets one for them all.
    ...scenarios
      .flatMap((id) =>
        table('slice-scenarios', `Scenario ${id}`, grouped(id, SCENARIO_HEAD), (slice) =>
          scenarioCells(slice, id),
        ),
      )
      .filter(({ only }) => !only?.includes('csv')),
    {
      kind: 'table',
      only: ['csv'],
      name: 'slice-scenarios',
      title: 'Scenarios',
      head: ['Scenario', ...nameHead, ...SCENARIO_HEAD],
      rows: scenarios.flatMap((id) =>
        slices.map((slice) => [id, ...namesOf(slice), ...scenarioCells(slice, id)]),
      ),
    },
  ];
}

function exposureCells({ value, gross, net, pnl, quality: { status } }: SliceRow): PageCell[] {
  const data = status === 'ok' ? status : cell.toned(status, QUALITY_TONES[status]);
  return [...[value, gross, net, pnl].map(cell.money), data];
}

function greekCells({ greeks, sensitivities }: SliceRow): PageCell[] {
  const cs01 = greeks && sensitivities.cs01.reduce((sum, { amount }) => sum + amount, 0);
  return [...GREEKS.map((greek) => greeks?.[greek]), cs01].map(cell.money);
}

function scenarioCells({ scenarios, components }: SliceRow, id: string): PageCell[] {
  return [scenarios[id]!.pnl, scenarios[id]!.var, components.scenarios[id]!.var].map(cell.money);
}
