import type { BookRow, LimitTerms } from '@tailrace/events';
import type { JSX } from 'preact';
import { LongList, Select, useChoices } from '../forms/choices.tsx';
import { TERM_WORDS } from '../forms/terms.tsx';
import { formed, withoutUnit } from '../forms/typed.ts';
import { ReviewOfJob, type Job } from '../forms/workbench.tsx';
import { AmountField, Field, Form } from '../parts/form.tsx';
import { Fault } from '../parts/panel.tsx';
import { eventOf, type LimitDraft } from './draft.ts';

const REACHES = [
  ['book', 'This book as a whole'],
  ['rule', 'Each book under it'],
] as const;

export function Editor(props: {
  books: readonly BookRow[];
  job: Job<LimitDraft>;
  /** The present terms of the limit that is being edited. */
  edited?: LimitTerms;
  onChange: (job: Job<LimitDraft>) => void;
}): JSX.Element {
  const { books, job, edited, onChange } = props;
  const { draft } = job;
  const { figures, measures, scenarios } = useChoices();
  const edit = (change: Partial<LimitDraft>): void =>
    onChange({ ...job, draft: { ...draft, ...change }, isPreviewed: false });
  const bound = (
    key: Exclude<keyof LimitDraft, 'isRule' | 'name'>,
  ): Parameters<typeof AmountField>[0] => ({
    label: TERM_WORDS[key]!,
    value: draft[key],
    onChange: (text) => edit({ [key]: text }),
  });
  const listed = (ids: readonly string[]): [string, string][] => ids.map((id) => [id, id]);
  const event = job.isPreviewed ? formed(() => eventOf(draft, edited)) : undefined;

  return (
    <>
      <LongList id="books" values={books.map(({ book }) => book)} />
      <Form onSubmit={() => onChange({ ...job, isPreviewed: true })}>
        <div class="line">
          {job.verb === 'Edit' ? (
            <strong class="subject">{job.id}</strong>
          ) : (
            <Field label="Name" value={draft.name} onChange={(name) => edit({ name })} required />
          )}
          <Field {...bound('book')} list="books" required />
          <Select
            label="Applies to"
            value={draft.isRule ? 'rule' : 'book'}
            options={REACHES}
            onChange={(reach) => edit({ isRule: reach === 'rule' })}
          />
        </div>
        <div class="line">
          <Select {...bound('figure')} options={listed(figures)} />
          <Select {...bound('measure')} options={[['', 'The headline'], ...listed(measures)]} />
          <Select {...bound('scenario')} options={[['', 'None'], ...listed(scenarios)]} />
        </div>
        <div class="line">
          <Field {...bound('where')} placeholder="sector=Oil | Gas" />
          <Field {...bound('each')} placeholder="issuer" />
          <Field {...bound('bucket')} placeholder="a curve or currency" />
        </div>
        <div class="line">
          <AmountField
            {...bound('max')}
            onChange={(max) => edit({ max: withoutUnit(max) })}
            placeholder="2.5M or 10%"
            mayBePercent
            required
          />
          <Field {...bound('warn')} placeholder="80%" />
          <Field {...bound('clear')} placeholder="95%" />
          <Field {...bound('tolerance')} placeholder="1%" />
          <Field {...bound('escalateAfter')} placeholder="15m" />
          <button class="primary">Preview</button>
        </div>
      </Form>
      {event &&
        (event.ok ? (
          <ReviewOfJob job={job} event={event.value} />
        ) : (
          <Fault message={event.reason} />
        ))}
    </>
  );
}
