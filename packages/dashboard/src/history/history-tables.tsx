// The moments of a period that are worth going back to, the newest first.
import { limitUse } from '@tailrace/limits';
import { limitFigure, percent } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { linkTo } from '../data/place.ts';
import { QUALITY_TONES, State } from '../parts/marks.tsx';
import { Panel } from '../parts/panel.tsx';
import { figures, Table, type TableColumn } from '../parts/table.tsx';
import { limitName, timeText } from '../parts/words.ts';
import {
  closesIn,
  intradayHighs,
  momentOf,
  type Breach,
  type ClosePoint,
  type HistoryPoint,
} from './series.ts';

const ROWS_SHOWN = 10;

export function Breaches({ breaches }: { breaches: readonly Breach[] }): JSX.Element {
  return (
    <Panel title="Breaches" note="of this book's own limits" wide>
      <Table<Breach>
        rows={breaches.toReversed()}
        shown={ROWS_SHOWN}
        empty="None began in this period"
        fileColumns={{ Unit: ({ unit }) => unit }}
        columns={[
          moments('Time, UTC', ({ time }) => time),
          { head: 'Limit', cell: limitName, isText: true },
          {
            head: 'Observed',
            value: ({ observed }) => observed,
            cell: ({ observed, unit }) => limitFigure(observed, unit),
          },
          { head: 'Max', value: ({ max }) => max, cell: ({ max, unit }) => limitFigure(max, unit) },
          figures('Use', ({ observed, max }) => limitUse(observed, max), {
            format: percent,
            isAnswer: true,
          }),
        ]}
      />
    </Panel>
  );
}

export function Closes({ points }: { points: readonly HistoryPoint[] }): JSX.Element {
  const closes = closesIn(points).reverse();
  return (
    <Panel title="Closes" wide>
      <Table<ClosePoint>
        rows={closes}
        shown={ROWS_SHOWN}
        empty="No day closed in this period"
        columns={[
          moments('Day', ({ closeDate }) => closeDate!),
          figures('VaR', (close) => close.var),
          figures('ES', ({ es }) => es),
          figures('Value', ({ value }) => value),
          figures("Day's P&L", ({ pnl }) => pnl),
          ...(closes.some(({ isException }) => isException) ? [LOSS] : []),
          ...weakData(closes),
        ]}
      />
    </Panel>
  );
}

const EXCEPTION = "over the day before's VaR";
const LOSS: TableColumn<ClosePoint> = {
  head: 'Loss',
  value: ({ isException }) => (isException ? EXCEPTION : ''),
  cell: ({ isException }) => isException && <State tone="warning" word={EXCEPTION} />,
  isText: true,
};

export function Highs({ points }: { points: readonly HistoryPoint[] }): JSX.Element {
  const highs = intradayHighs(points).reverse();
  return (
    <Panel title="Intraday highs" note="each UTC day's highest VaR, unless it was a close" wide>
      <Table<HistoryPoint>
        rows={highs}
        empty="None in this period"
        shown={ROWS_SHOWN}
        columns={[
          moments('Time, UTC', ({ time }) => time),
          figures('VaR', (point) => point.var),
          figures('ES', ({ es }) => es),
          figures('Value', ({ value }) => value),
          figures("Day's P&L", ({ pnl }) => pnl),
          ...weakData(highs),
        ]}
      />
    </Panel>
  );
}

/** A column of data quality, unless all of it was ok. */
function weakData(points: readonly HistoryPoint[]): TableColumn<HistoryPoint>[] {
  if (points.every(({ quality }) => quality === 'ok')) return [];
  const cell = ({ quality }: HistoryPoint): JSX.Element => (
    <State tone={QUALITY_TONES[quality]} word={quality} />
  );
  return [{ head: 'Data', value: ({ quality }) => quality, cell, isText: true }];
}

/** A column of links, each to the page as it stood then. */
function moments<Row extends Pick<HistoryPoint, 'time' | 'closeDate'>>(
  head: string,
  value: (row: Row) => string,
): TableColumn<Row> {
  return {
    head,
    value,
    cell: (row) => <a href={linkTo({ at: momentOf(row) })}>{timeText(value(row))}</a>,
  };
}
