import type { LiquidityAnswer, LiquidityGap } from '@tailrace/events';
import {
  cell,
  money,
  percent,
  ratio,
  type Block,
  type PageCell,
  type Page,
} from '@tailrace/reports';
import { asOf, namesOf, plural } from './format.ts';
import { fundingSection } from './funding-section.ts';
import { leftOutWarning, notesList, qualityNotes } from './notes.ts';
import { strategiesSection } from './strategies-section.ts';

type Costs = Omit<LiquidityAnswer['books'][number], 'book'>;

/** The terminal shows this many positions, the dearest first. The page and CSV show all. */
const POSITIONS_SHOWN_MAX = 20;

const REMEDIES: Record<Exclude<LiquidityGap['what'], 'price'>, string> = {
  spread: 'send ticks with a bid and an ask, or state one under `liquidity`',
  volume: 'send ticks with a volume, or state one under `liquidity`',
  haircut: 'state one under `liquidity`',
  counterparty: 'name one of `counterparties` under `liquidity` or `funding`',
  cash: 'state it under `funding`',
  capital: 'state it under `funding`',
};

export function liquidityPage(report: LiquidityAnswer): Page {
  const { book, currency, shock, reason, quality } = report;
  const shocked = `With spreads x${shock?.spread ?? 1} and volumes x${shock?.volume ?? 1}.`;
  const warning: Block[] =
    report.lvar === null ? [{ kind: 'note', tone: 'unknown', text: `No LVaR: ${reason!}.` }] : [];
  return {
    name: 'liquidity',
    title: `Liquidity of ${book} at ${asOf(report)}, in ${currency}`,
    blocks: [
      ...leftOutWarning(quality),
      ...warning,
      ...(shock ? [{ kind: 'note', text: shocked } as const] : []),
      ...summary(report),
      ...costSection(report),
      ...strategiesSection(report),
      ...scenarioSection(report),
      ...fundingSection(report),
      notesList(notesOn(report)),
    ],
  };
}

function summary(report: LiquidityAnswer): Block[] {
  const { measure, confidence, horizon, cost, size, daysToLiquidate } = report;
  const terms = `${percent(confidence)}, ${plural(horizon, 'day')}`;
  const figures = [
    {
      label: 'LVaR',
      value: cell.money(report.lvar),
      detail: `${terms}; a VaR of ${money(report.var)} (${measure}), plus the cost of closing`,
    },
    {
      label: 'Cost to close in a day',
      value: cell.money(cost),
      detail:
        cost === null || !size ? undefined : `${ratio((1e4 * cost) / size, 1)}bp of ${money(size)}`,
    },
    { label: 'Days to liquidate', value: cell.ratio(daysToLiquidate) },
    { label: 'Reserve at bid or ask', value: cell.money(report.reserve) },
  ];
  const rows = [
    ...figures.map(({ label, value }) => [label, value]),
    ['VaR', cell.money(report.var)],
  ];
  return [
    { kind: 'figures', figures },
    { kind: 'table', only: ['csv'], name: 'summary', head: ['Figure', 'Value'], rows },
  ];
}

function costSection(report: LiquidityAnswer): Block[] {
  const { positions, books } = report;
  if (positions.length + books.length === 0) return [];
  const costHead = ['Reserve', 'Spread cost', 'Impact', 'Cost', 'Cost, bp', 'Days'];
  const rows = positions.map((line) => [
    line.symbol,
    cell.money(line.size),
    basisPoints(line.spread),
    basisPoints(line.spreadVolatility),
    cell.count(line.volume),
    cell.percent(line.shareOfVolume),
    ...costCells(line),
  ]);
  const head = [
    'Position',
    'Size',
    'Spread, bp',
    'Its volatility',
    'Daily volume',
    'Held/volume',
    ...costHead,
  ];
  const table = {
    kind: 'table',
    name: 'positions',
    title: 'Positions',
    head,
    answer: 'Cost',
  } as const;
  const hidden = rows.length - POSITIONS_SHOWN_MAX;
  const notes = hidden > 0 ? [`And ${hidden} more, which --csv, --html and --json list.`] : [];
  return [
    { kind: 'heading', text: 'The cost of closing in a day' },
    { ...table, only: ['text'], rows: rows.slice(0, POSITIONS_SHOWN_MAX), notes },
    { ...table, only: ['html', 'csv'], rows },
    {
      kind: 'table',
      name: 'books',
      title: 'Books, each selling alone',
      answer: 'Cost',
      head: ['Book', 'Size', ...costHead],
      rows: books.map((line) => [line.book, cell.money(line.size), ...costCells(line)]),
    },
  ];
}

function costCells({
  size,
  reserve,
  spreadCost,
  impactCost,
  cost,
  daysToLiquidate,
}: Costs): PageCell[] {
  return [
    ...[reserve, spreadCost, impactCost, cost].map(cell.money),
    basisPoints(cost === null || !size ? null : cost / size),
    cell.ratio(daysToLiquidate),
  ];
}

function basisPoints(fraction: number | null): PageCell {
  return cell.ratio(fraction === null ? null : 1e4 * fraction, 1);
}

function scenarioSection({ scenarios }: LiquidityAnswer): Block[] {
  if (scenarios.length === 0) return [];
  const rows = scenarios.map(({ scenario, loss, cost, daysToLiquidate }) => [
    scenario,
    ...[loss, cost].map(cell.money),
    cell.ratio(daysToLiquidate),
  ]);
  const head = ['Scenario', 'Loss', 'Of which closing', 'Days to liquidate'];
  return [
    { kind: 'heading', text: 'When liquidity dries up' },
    { kind: 'table', name: 'scenarios', head, rows },
  ];
}

function notesOn({ missing, unused, positions, hedges, quality }: LiquidityAnswer): string[] {
  const naming = (names: string[], note: (list: string) => string): string[] =>
    names.length === 0 ? [] : [note(namesOf(names))];
  const those = (test: (line: (typeof positions)[number]) => boolean): string[] =>
    positions.filter(test).map(({ symbol }) => symbol);
  return [
    ...Object.entries(REMEDIES).flatMap(([what, remedy]) => {
      const names = missing.filter((gap) => gap.what === what).map(({ of }) => of);
      return naming(names, (list) => `No ${what} for ${list}: ${remedy}`);
    }),
    ...naming(
      missing
        .filter(({ what, of }) => what === 'price' && !quality.unpriced?.includes(of))
        .map(({ of }) => of),
      (list) => `No price for ${list}`,
    ),
    ...naming(
      those(({ spread, spreadVolatility }) => spread !== null && spreadVolatility === null),
      (list) => `The spread has no known volatility, and is taken as fixed: ${list}`,
    ),
    ...naming(
      those(({ shareOfVolume }) => (shareOfVolume ?? 0) > 1),
      (list) => `Larger than a day's volume, so the cost in a day is an extrapolation: ${list}`,
    ),
    ...naming(unused, (list) => `Stated, but matching no known symbol or book: ${list}`),
    ...hedges.flatMap(({ symbol, reason }) => (reason ? `Hedging with ${symbol}: ${reason}` : [])),
    ...qualityNotes([quality]),
  ];
}
