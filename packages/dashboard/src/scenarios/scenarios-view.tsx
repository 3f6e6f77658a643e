import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ViewProps } from '../data/firm.ts';
import { useSession } from '../data/session.ts';
import { useAnswer } from '../data/use-answer.ts';
import { describeTerms } from '../forms/terms.tsx';
import { useDraft } from '../forms/use-draft.ts';
import { actionsColumn, JobPanel, useDefined, type Job } from '../forms/workbench.tsx';
import { Loaded, Panel } from '../parts/panel.tsx';
import { Table } from '../parts/table.tsx';
import { draftOf, type ScenarioDraft } from './draft.ts';
import { Editor } from './editor.tsx';
import { Explored } from './explored.tsx';
import { Grid } from './grid.tsx';

const NEW: Job<ScenarioDraft> = { verb: 'New', draft: draftOf('', {}) };

export function ScenariosView({ book, books, limits }: ViewProps): JSX.Element {
  const defined = useDefined('scenario');
  const [job, setJob] = useDraft('scenario', NEW);
  const ids = defined.value?.map(({ id }) => id) ?? [];
  const watchersOf = (id: string): string =>
    [...new Set(limits.flatMap(({ limit, terms }) => (terms.scenario === id ? limit : [])))].join(
      ', ',
    );
  return (
    <>
      <Grid book={book} books={books} />
      {ids.length > 0 && <Ladder book={book} ids={ids} />}
      <Panel title="Published scenarios" note="they apply to every book" wide>
        <Loaded answer={defined}>
          {(rows) => (
            <Table
              rows={rows}
              keyOf={({ id }) => id}
              columns={[
                { head: 'Scenario', cell: ({ id }) => id },
                { head: 'Terms', cell: ({ terms }) => describeTerms(terms), isText: true },
                { head: 'Watched by', cell: ({ id }) => watchersOf(id), isText: true },
                { ...actionsColumn(draftOf, setJob), isAnswer: true },
              ]}
            />
          )}
        </Loaded>
      </Panel>
      <JobPanel kind="scenario" job={job} onClose={() => setJob(NEW)}>
        <Editor book={book} job={job} onChange={setJob} />
      </JobPanel>
    </>
  );
}

function Ladder({ book, ids }: { book: string; ids: readonly string[] }): JSX.Element {
  const { client, live } = useSession();
  const [picked, setPicked] = useState('');
  const id = ids.includes(picked) ? picked : ids[0]!;
  const answer = useAnswer(JSON.stringify([book, id]), live.frame, () =>
    client.stress({ book, scenarios: [id] }),
  );
  const picker = (
    <select
      aria-label="Scenario"
      value={id}
      onChange={(event) => setPicked(event.currentTarget.value)}
    >
      {ids.map((each) => (
        <option value={each}>{each}</option>
      ))}
    </select>
  );
  return (
    <Panel title="Ladder of weights" note={picker} wide>
      <Loaded answer={answer} isDated>
        {(value) => <Explored answer={value} />}
      </Loaded>
    </Panel>
  );
}
