import type { BacktestLine, MeasureResult, VarEvent } from '@tailrace/events';
import { count, money, percent } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { useSession } from '../data/session.ts';
import { useAnswer } from '../data/use-answer.ts';
import { State } from '../parts/marks.tsx';
import { Loaded, Panel } from '../parts/panel.tsx';
import { figures, Table, type TableColumn } from '../parts/table.tsx';
import { momentText } from '../parts/words.ts';

const ZONE_TONES = { green: 'ok', yellow: 'warning', red: 'breach' } as const;

type Model = MeasureResult & { readonly id: string };

export function Models({ risk }: { risk: VarEvent }): JSX.Element {
  const { client, live, at } = useSession();
  const scores = useAnswer(at ? undefined : risk.book, live.beat, () => client.backtest(risk.book));
  const rows = Object.entries(risk.measures).map(([id, result]) => ({ ...result, id }));
  const table = (scoreColumns: TableColumn<Model>[]): JSX.Element => (
    <Table<Model>
      rows={rows}
      columns={[
        {
          head: 'Measure',
          value: ({ id }) => id,
          cell: ({ id }) => (id === risk.headline ? <strong>{id}</strong> : id),
        },
        { head: 'Terms', cell: (row) => `${percent(row.confidence)}, ${row.horizon}d` },
        figures('VaR', (row) => row.var, { isAnswer: true }),
        figures('ES', ({ es }) => es),
        ...scoreColumns,
        { head: '95% interval', cell: intervalOf, isText: true },
        ...(rows.some(noteOn) ? [{ head: 'Note', cell: noteOn, isText: true }] : []),
      ]}
    />
  );
  const note = at
    ? 'the archive does not keep the backtest lights'
    : 'backtested at each close since the pipeline began';
  return (
    <Panel title="Models" note={note} wide>
      {scores.value ? (
        <Loaded answer={scores}>{(lines) => table(columnsOf(lines))}</Loaded>
      ) : (
        table([])
      )}
      {!scores.value && scores.error && <p class="muted">No backtest lights: {scores.error}</p>}
    </Panel>
  );
}

function columnsOf(lines: readonly BacktestLine[]): TableColumn<Model>[] {
  const scoreOf = ({ id }: Model): BacktestLine | undefined =>
    lines.find(({ measure }) => measure === id);
  return [
    {
      head: 'Light',
      value: (row) => zoneOf(scoreOf(row)),
      cell: (row) => <Light score={scoreOf(row)} />,
    },
    {
      head: 'Exceptions',
      cell: (row) => {
        const score = scoreOf(row);
        return score && `${count(score.exceptions)} of ${count(score.days)} days`;
      },
    },
  ];
}

/** A slow measure's figure is older than the result that carries it. */
function noteOn({ reason, time }: MeasureResult): string {
  return [reason, time && `as of ${momentText(time)}`].filter(Boolean).join('; ');
}

function intervalOf({ interval }: MeasureResult): string {
  if (!interval) return '';
  const [low, high] = interval;
  return high === null ? `${money(low)} or more` : `${money(low)} to ${money(high)}`;
}

/** Basel's, on the last 250 days once there are that many. */
function zoneOf(score?: BacktestLine): keyof typeof ZONE_TONES | undefined {
  return score?.rollingLight?.latest.zone ?? score?.trafficLight?.zone;
}

function Light({ score }: { score?: BacktestLine }): JSX.Element {
  const zone = zoneOf(score);
  return zone ? (
    <State tone={ZONE_TONES[zone]} word={zone} />
  ) : (
    <span class="muted">no score yet</span>
  );
}
