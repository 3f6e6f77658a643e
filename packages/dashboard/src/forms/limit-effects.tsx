import { describePlace, type Effect, type EventInput, type LimitEffect } from '@tailrace/events';
import { limitFigure } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { useSession } from '../data/session.ts';
import { useAnswer, type Answer } from '../data/use-answer.ts';
import { LimitUse, State } from '../parts/marks.tsx';
import { Table, type TableColumn } from '../parts/table.tsx';

const ROWS_SHOWN = 12;

/** What the event would do, kept current. With no event, nothing is asked. */
export function useEffectOf(event: EventInput | undefined): Answer<Effect> {
  const { client, live } = useSession();
  return useAnswer(event && JSON.stringify(event), live.frame, () => client.effect(event!));
}

/** The limits whose state would change come first. */
export function LimitEffects({ limits }: { limits: readonly LimitEffect[] }): JSX.Element {
  const changesState = ({ before, after }: LimitEffect): boolean =>
    (before?.state ?? 'ok') !== (after?.state ?? 'ok');
  const inBreach = (is: 'before' | 'after', isNot: 'before' | 'after'): number =>
    limits.filter((row) => row[is]?.state === 'breach' && row[isNot]?.state !== 'breach').length;
  const [started, ended] = [inBreach('after', 'before'), inBreach('before', 'after')];
  const breaches = (count: number): string => `${count} ${count === 1 ? 'breach' : 'breaches'}`;
  const hasReasons = limits.some(({ after }) => after?.reason);
  return (
    <>
      {started > 0 && (
        <p>
          <State tone="breach" word={`This would start ${breaches(started)}.`} />
        </p>
      )}
      {ended > 0 && (
        <p>
          <State tone="warning" word={`This would end ${breaches(ended)} with no trade.`} />
        </p>
      )}
      <Table
        name="Limits affected"
        rows={limits.toSorted((a, b) => Number(changesState(b)) - Number(changesState(a)))}
        shown={ROWS_SHOWN}
        empty="No limit is affected"
        fileColumns={{
          'Max now': ({ before }) => before?.max,
          'Max after': ({ after }) => after?.max,
          'State now': ({ before }) => before?.state,
          'State after': ({ after }) => after?.state,
          Unit: ({ before, after }) => (after ?? before)?.unit,
        }}
        columns={[
          { head: 'Limit affected', cell: (row) => `${row.limit} on ${describePlace(row)}` },
          ...columnsOf('before', 'now'),
          ...columnsOf('after', 'after'),
          ...(hasReasons ? [REASON] : []),
        ]}
      />
    </>
  );
}

const REASON: TableColumn<LimitEffect> = {
  head: 'Note',
  cell: ({ after }) => after?.reason,
  isText: true,
};

function columnsOf(side: 'before' | 'after', when: string): TableColumn<LimitEffect>[] {
  return [
    {
      head: `Figure ${when}`,
      value: (row) => row[side]?.observed,
      cell: ({ [side]: it }) =>
        it && `${limitFigure(it.observed, it.unit)} against ${limitFigure(it.max, it.unit)}`,
    },
    {
      head: `Use ${when}`,
      value: (row) => row[side]?.use,
      cell: ({ [side]: it }) => (it ? <LimitUse {...it} /> : 'no limit'),
      isAnswer: side === 'after',
    },
  ];
}
