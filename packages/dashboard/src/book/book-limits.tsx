import { describeSlice, type LimitStatus } from '@tailrace/events';
import { limitFigure } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { LimitUse, State } from '../parts/marks.tsx';
import { Panel } from '../parts/panel.tsx';
import { worstFirst } from '../parts/severity.ts';
import { Table, type TableColumn } from '../parts/table.tsx';
import { limitName, momentText, watchedBy } from '../parts/words.ts';

/** A limit on each of a thousand issuers would bury the rest of the view. Breaches all show. */
const LIMITS_SHOWN = 6;

export function BookLimits({ limits }: { limits: readonly LimitStatus[] }): JSX.Element {
  const rows = limits.toSorted(worstFirst);
  const shown = Math.max(LIMITS_SHOWN, rows.filter(({ state }) => state === 'breach').length);
  const figureOf = ({ terms, slice }: LimitStatus): string =>
    watchedBy(terms) + (slice ? ` of ${describeSlice(slice)}` : '');
  return (
    <Panel title="Limits" wide>
      <Table
        rows={rows}
        shown={shown}
        fileColumns={{ Unit: ({ unit }) => unit, Note: (limit) => notesOn(limit).join('; ') }}
        empty="This book has no limit of its own"
        columns={[
          { head: 'Limit', cell: ({ limit }) => limit },
          { head: 'On', cell: figureOf, isText: true },
          {
            head: 'State',
            value: ({ state }) => state,
            cell: ({ state, reason }) => (
              <span title={reason}>
                <State tone={state} />
              </span>
            ),
          },
          {
            head: 'Observed',
            value: ({ observed }) => observed,
            cell: ({ observed, unit }) => limitFigure(observed, unit),
          },
          { head: 'Max', value: ({ max }) => max, cell: ({ max, unit }) => limitFigure(max, unit) },
          {
            head: 'Use',
            value: ({ use }) => use,
            cell: (limit) => <LimitUse {...limit} />,
            isAnswer: true,
          },
          ...(rows.some(({ daysOver }) => daysOver) ? [CLOSES_OVER] : []),
        ]}
      />
      <Notes limits={rows.slice(0, shown)} />
    </Panel>
  );
}

const CLOSES_OVER: TableColumn<LimitStatus> = {
  head: 'Closes over',
  cell: ({ daysOver }) => daysOver?.toString(),
};

function notesOn({ reason, terms, max }: LimitStatus): string[] {
  const raised = terms.increase?.max === max && `raised until ${momentText(terms.increase.until)}`;
  return [reason, raised].flatMap((note) => note || []);
}

/** Reasons are long, and many limits share one, so each is given once below the table. */
function Notes({ limits }: { limits: readonly LimitStatus[] }): JSX.Element {
  const namesByNote = new Map<string, string[]>();
  for (const limit of limits) {
    for (const note of notesOn(limit))
      namesByNote.set(note, [...(namesByNote.get(note) ?? []), limitName(limit)]);
  }
  return (
    <>
      {[...namesByNote].map(([note, names]) => (
        <p class="muted">
          <strong>{names.join(', ')}:</strong> {note}.
        </p>
      ))}
    </>
  );
}
