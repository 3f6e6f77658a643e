import type { ScenarioInput } from '@tailrace/events';
import type { JSX } from 'preact';
import { useSession } from '../data/session.ts';
import { useAnswer } from '../data/use-answer.ts';
import { LongList, Select, useChoices } from '../forms/choices.tsx';
import { describeTerms, TERM_WORDS } from '../forms/terms.tsx';
import { formed } from '../forms/typed.ts';
import { ReviewOfJob, type Job } from '../forms/workbench.tsx';
import { Field, Form, Lines } from '../parts/form.tsx';
import { Fault, Loaded } from '../parts/panel.tsx';
import { BLANK_LINE, isOfThePast, viewOf, type ScenarioDraft, type Line } from './draft.ts';
import { Explored } from './explored.tsx';

const PLACINGS = [
  ['on-top', 'On top of its move then'],
  ['instead', 'Instead of its move then'],
] as const;

/** Only the view that was previewed can be published. */
export function Editor(props: {
  book: string;
  job: Job<ScenarioDraft>;
  onChange: (job: Job<ScenarioDraft>) => void;
}): JSX.Element {
  const { book, job, onChange } = props;
  const { draft } = job;
  const { crises, factors } = useChoices();
  const edit = (change: Partial<ScenarioDraft>): void =>
    onChange({ ...job, draft: { ...draft, ...change }, isPreviewed: false });
  const view = job.isPreviewed ? formed(() => viewOf(draft)) : undefined;

  return (
    <>
      <LongList id="factors" values={factors} />
      <Form onSubmit={() => onChange({ ...job, isPreviewed: true })}>
        <div class="line">
          {job.verb === 'Edit' ? (
            <strong class="subject">{job.id}</strong>
          ) : (
            <Field label="Name" value={draft.name} onChange={(name) => edit({ name })} />
          )}
          <Select
            label="Crisis"
            value={draft.crisis}
            options={[
              ['', 'None'],
              ...crises.map(({ id, name, from }) => [id, `${from.slice(0, 7)} ${name}`] as const),
            ]}
            onChange={(crisis) => edit({ crisis })}
          />
        </div>
        <Lines
          noun="a factor"
          lines={draft.lines}
          blank={BLANK_LINE}
          onChange={(lines) => edit({ lines })}
        >
          {(line, set) => <LineFields line={line} set={set} isPast={isOfThePast(draft)} />}
        </Lines>
        {Object.entries(draft.kept).map(([key, value]) => (
          <p>
            {describeTerms({ [key]: value })}{' '}
            <button
              type="button"
              class="plain"
              aria-label={`Drop ${key}`}
              onClick={() =>
                edit({
                  kept: Object.fromEntries(Object.entries(draft.kept).filter(([it]) => it !== key)),
                })
              }
            >
              Drop
            </button>
          </p>
        ))}
        <div class="line">
          <Field
            label="Correlation among them"
            placeholder="0.9"
            value={draft.correlation}
            onChange={(correlation) => edit({ correlation })}
          />
          <Field
            label="Weight"
            placeholder="100%"
            value={draft.weight}
            onChange={(weight) => edit({ weight })}
          />
          <label class="check">
            <input
              type="checkbox"
              checked={draft.predicts}
              onChange={(event) => edit({ predicts: event.currentTarget.checked })}
            />
            Predict the other factors
          </label>
          <button class="primary">Preview</button>
        </div>
      </Form>
      {view &&
        (view.ok ? (
          <Preview book={book} job={job} view={view.value} />
        ) : (
          <Fault message={view.reason} />
        ))}
    </>
  );
}

function LineFields(props: {
  line: Line;
  set: (change: Partial<Line>) => void;
  isPast: boolean;
}): JSX.Element {
  const { line, set, isPast } = props;
  return (
    <>
      <Field
        label="Factor or selector"
        list="factors"
        placeholder="kind:equity"
        value={line.factor}
        onChange={(factor) => set({ factor })}
      />
      <Field
        label="Move"
        placeholder="-10% or +50bp"
        value={line.move}
        onChange={(move) => set({ move })}
      />
      {isPast && (
        <Select
          label="The move comes"
          value={line.replaces ? 'instead' : 'on-top'}
          options={PLACINGS}
          onChange={(placing) => set({ replaces: placing === 'instead' })}
        />
      )}
      <Field
        label="Volatility"
        placeholder="+50%"
        value={line.volatility}
        onChange={(volatility) => set({ volatility })}
      />
    </>
  );
}

function Preview(props: {
  book: string;
  job: Job<ScenarioDraft>;
  view: ScenarioInput;
}): JSX.Element {
  const { book, job, view } = props;
  const { client, live } = useSession();
  const answer = useAnswer(JSON.stringify([book, view]), live.frame, () =>
    client.stress({ book, view }),
  );
  const id = job.draft.name.trim();
  return (
    <div class="preview">
      <Loaded answer={answer} words={TERM_WORDS} isDated>
        {(value) => <Explored answer={value} />}
      </Loaded>
      {answer.value &&
        (id === '' ? (
          <p class="muted">To publish it, give it a name and preview it again.</p>
        ) : (
          <ReviewOfJob job={job} event={{ type: 'scenario', id, ...view }} />
        ))}
    </div>
  );
}
