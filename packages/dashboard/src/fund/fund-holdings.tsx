import type { FundContributor, VarEvent } from '@tailrace/events';
import { isKnown, money, ratio, type Figure } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { useSession } from '../data/session.ts';
import { bars, bySize } from '../parts/bars.tsx';
import { Cautioned } from '../parts/cautions.tsx';
import { Panel } from '../parts/panel.tsx';
import { Present } from '../parts/present.tsx';
import { figures, Table, type TableColumn } from '../parts/table.tsx';

const SYMBOLS_SHOWN = 15;

/** Each symbol's weight in the fund and in its benchmark, and its part of the fund's figures. */
export function FundHoldings({ risk: { book, frame, fund } }: { risk: VarEvent }): JSX.Element {
  const { client } = useSession();
  return (
    <Panel title="Fund by symbol" note="weights are of the NAV; the rest add up to the fund's" wide>
      <Present subject={book} frame={frame} ask={() => client.fund({ book })}>
        {({ contributors, benchmarkQuality }) => {
          const isCompared = benchmarkQuality !== undefined;
          const partOf = (row: FundContributor): Figure =>
            isCompared ? row.activeVar : row.varShare;
          const compared: TableColumn<FundContributor>[] = [
            figures('Active VaR', (row) => row.activeVar, { isAnswer: true }),
            fractions('Tracking error', (row) => row.trackingError),
          ];
          return (
            <Cautioned cautions={[fund?.reason]}>
              <Table
                rows={bySize(contributors, partOf)}
                shown={SYMBOLS_SHOWN}
                columns={[
                  { head: 'Symbol', cell: ({ symbol }) => symbol },
                  fractions('Weight', (row) => row.weight),
                  ...(isCompared ? [fractions('In benchmark', (row) => row.benchmarkWeight)] : []),
                  { ...fractions('VaR of NAV', (row) => row.varShare), isAnswer: !isCompared },
                  ...(isCompared ? compared : []),
                  bars(contributors, partOf),
                ]}
              />
            </Cautioned>
          );
        }}
      </Present>
    </Panel>
  );
}

/** With a fixed number of decimals, so that the column lines up. */
function fractions(
  head: string,
  value: (row: FundContributor) => Figure,
): TableColumn<FundContributor> {
  const format = (figure: Figure): string =>
    isKnown(figure) ? `${ratio(100 * figure)}%` : money(figure);
  return figures(head, value, { format });
}
