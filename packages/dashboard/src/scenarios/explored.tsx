import type { StressAnswer } from '@tailrace/events';
import { money, ratio, share } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { Bar, State } from '../parts/marks.tsx';
import { Table } from '../parts/table.tsx';
import { gapsIn } from './gaps.ts';

const LOSERS_SHOWN = 5;

export function Explored({ answer }: { answer: StressAnswer }): JSX.Element {
  const scenario = answer.scenarios![0]!;
  const { pnl, reason, plausibility, ladder = [], positions } = scenario;
  const { distance, history, nearest } = plausibility;
  const rungs = ladder.map((rung) => rung.var ?? 0);
  return (
    <>
      <p>
        P&L at the moves <strong>{money(pnl)}</strong>, scenario VaR{' '}
        <strong>{money(scenario.var)}</strong> at a weight of {share(scenario.weight)}.
        {distance !== null &&
          ` The moves are ${ratio(distance, 1)} daily standard deviations away, and an ordinary day is 1 to 2.`}
        {history && ` As large in history: ${history.summary}.`}
        {nearest && ` Most like ${nearest.crisis ?? `${nearest.from} to ${nearest.to}`}.`}
      </p>
      {reason && (
        <p>
          <State tone="unknown" word={reason} />
        </p>
      )}
      {gapsIn(scenario, answer.quality).map((gap) => (
        <p>
          <State tone="unknown" word={gap} />
        </p>
      ))}
      <div class="pair">
        <Table
          rows={ladder}
          columns={[
            { head: 'Weight', cell: ({ weight }) => share(weight) },
            { head: 'Scenario VaR', cell: (rung) => money(rung.var) },
            { head: 'Against history', cell: ({ change }) => share(change) },
            { head: '', cell: (rung) => <Bar amount={rung.var ?? 0} among={rungs} /> },
          ]}
        />
        <Table
          rows={positions.filter((position) => position.pnl < 0).slice(0, LOSERS_SHOWN)}
          empty="No position loses at the moves"
          columns={[
            { head: 'Loses most', cell: ({ symbol }) => symbol },
            { head: 'P&L', cell: (position) => money(position.pnl) },
          ]}
        />
      </div>
    </>
  );
}
