import type { LiquidityAnswer } from '@tailrace/events';
import { cell, percent, type Block } from '@tailrace/reports';
import { plural } from './format.ts';

export function fundingSection({ funding }: LiquidityAnswer): Block[] {
  const { confidence, delay, horizon, counterparties } = funding;
  const isUncalled = funding.var === 0;
  return [
    { kind: 'heading', text: `Funding, at ${percent(confidence)}` },
    {
      kind: 'table',
      name: 'funding',
      head: ['Figure', 'Value'],
      rows: [
        ['Cash', cell.money(funding.cash)],
        [`Paid in ${plural(delay, 'day')}, with receipts late`, cell.money(funding.timingVar)],
        [`Paid in ${plural(horizon, 'day')}, net of receipts`, cell.money(funding.mismatchVar)],
        ['Funding VaR', cell.money(funding.var)],
        [
          'Cash over funding VaR',
          isUncalled ? cell.figure(null, 'no calls') : cell.ratio(funding.ratio),
        ],
        ['Owed now', cell.money(funding.owed)],
        ['Worst collateral call', cell.money(funding.worstCall)],
        ['Capital', cell.money(funding.capital)],
        ['Gross positions', cell.money(funding.gross)],
        ['Haircuts', cell.money(funding.haircuts)],
        ['Leverage', cell.ratio(funding.leverage)],
        ['Most that haircuts allow', cell.ratio(funding.leverageMax)],
      ],
    },
    {
      kind: 'table',
      name: 'counterparties',
      title: 'Calls after a downgrade, by counterparty',
      head: ['Counterparty', 'Collateral', 'Value', 'Owed now', `${horizon}-day VaR`, 'Worst call'],
      rows: counterparties.map((line) => [
        line.counterparty,
        line.collateral,
        ...[line.value, line.owed, line.var, line.worstCall].map(cell.money),
      ]),
    },
  ];
}
