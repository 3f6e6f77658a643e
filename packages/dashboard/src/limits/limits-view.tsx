import { groupedBy } from '@tailrace/basics';
import { describeSlice, isWithin, type LimitStatus, type LimitTerms } from '@tailrace/events';
import { limitFigure } from '@tailrace/reports/numbers';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ViewProps } from '../data/firm.ts';
import { useDraft } from '../forms/use-draft.ts';
import {
  actionsColumn,
  JobPanel,
  useDefined,
  type Defined,
  type Job,
} from '../forms/workbench.tsx';
import { LimitUse, State } from '../parts/marks.tsx';
import { Loaded, Panel } from '../parts/panel.tsx';
import { worstFirst } from '../parts/severity.ts';
import { Table } from '../parts/table.tsx';
import { momentText, watchedBy } from '../parts/words.ts';
import { Changes } from './changes.tsx';
import { draftOf, type LimitDraft } from './draft.ts';
import { Editor } from './editor.tsx';
import { EndIncrease, EndIncreaseButton, type Ending } from './end-increase.tsx';
import './limits.css';

const ROWS_SHOWN = 20;

interface Row extends Defined {
  readonly terms: LimitTerms;
  /** Among its books and slices under the picked book. Undefined if it has none. */
  readonly worst?: LimitStatus;
}

export function LimitsView({ book, books, limits }: ViewProps): JSX.Element {
  const defined = useDefined('limit');
  const [begun, setJob] = useDraft<Job<LimitDraft> | undefined>('limit', undefined);
  const job = begun ?? { verb: 'New', draft: draftOf('', { book }) };
  const [ending, setEnding] = useState<Ending>();
  const edited = defined.value?.find(({ id }) => job.verb === 'Edit' && id === job.id);
  return (
    <>
      <Panel title="Limits" note="on this book and those below it" wide>
        <Loaded answer={defined}>
          {(all) => (
            <Table<Row>
              rows={rowsUnder(book, all, limits)}
              shown={ROWS_SHOWN}
              keyOf={({ id }) => id}
              fileColumns={{
                State: ({ worst }) => worst?.state,
                Unit: ({ terms }) => terms.unit,
                'Raised until': ({ terms }) => terms.increase?.until,
                Note: ({ worst }) => worst?.reason,
              }}
              columns={[
                { head: 'Limit', cell: ({ id }) => id },
                { head: 'On', cell: ({ terms }) => describeReach(terms), isText: true },
                { head: 'Watches', cell: ({ terms }) => watchedBy(terms), isText: true },
                {
                  head: 'Max',
                  value: ({ terms }) => (terms.increase ?? terms).max,
                  cell: ({ id, terms }) => (
                    <Max {...terms}>
                      <EndIncreaseButton limit={id} terms={terms} onClick={setEnding} />
                    </Max>
                  ),
                },
                {
                  head: 'Worst use',
                  value: ({ worst }) => worst?.use,
                  cell: ({ worst }) =>
                    worst ? <LimitUse {...worst} /> : <State tone="unknown" word="no such book" />,
                  isAnswer: true,
                },
                actionsColumn(draftOf, setJob),
              ]}
            />
          )}
        </Loaded>
      </Panel>
      {ending && <EndIncrease ending={ending} onClose={() => setEnding(undefined)} />}
      <JobPanel kind="limit" job={job} onClose={() => setJob(undefined)}>
        <Editor
          books={books}
          job={job}
          edited={edited?.terms as LimitTerms | undefined}
          onChange={setJob}
        />
      </JobPanel>
      <Changes book={book} />
    </>
  );
}

/** The worst first. */
function rowsUnder(
  book: string,
  defined: readonly Defined[],
  limits: readonly LimitStatus[],
): Row[] {
  const statuses = groupedBy(
    limits.filter((status) => isWithin(status.book, book)).sort(worstFirst),
    ({ limit }) => limit,
  );
  return defined
    .map((each) => ({
      ...each,
      terms: each.terms as LimitTerms,
      worst: statuses.get(each.id)?.[0],
    }))
    .filter(({ terms, worst }) => worst ?? isWithin(terms.under ?? terms.book!, book))
    .sort((a, b) => worstFirst(a.worst, b.worst));
}

function describeReach({ book, under, where, each }: LimitTerms): string {
  const books = under === undefined ? book : `each book under ${under}`;
  return [books, where && describeSlice(where), each && `each ${each}`].filter(Boolean).join(', ');
}

function Max(props: LimitTerms & { children: ComponentChildren }): JSX.Element {
  const { max, unit, increase, children } = props;
  return (
    <>
      {limitFigure(increase?.max ?? max, unit)}
      {increase && (
        <div class="muted raised">
          from {limitFigure(max, unit)}, until {momentText(increase.until)} {children}
        </div>
      )}
    </>
  );
}
