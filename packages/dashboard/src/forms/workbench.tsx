// The steps that scenarios and limits share: pick one from the list, then edit, copy or remove it.
import type { DefinitionsAnswer, EventInput, Terms } from '@tailrace/events';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { useSession } from '../data/session.ts';
import { useAnswer, type Answer } from '../data/use-answer.ts';
import { Panel } from '../parts/panel.tsx';
import type { TableColumn } from '../parts/table.tsx';
import { Review } from './review.tsx';

type Kind = 'scenario' | 'limit';

export type Defined = DefinitionsAnswer['definitions'][number];

/** What the user is doing. `id` is that of the definition that was picked from the list. */
export interface Job<Draft> {
  readonly verb: 'New' | 'Edit' | 'Copy' | 'Remove';
  readonly id?: string;
  readonly draft: Draft;
  /** True once the draft has been sent for a preview, and until it is edited. */
  readonly isPreviewed?: boolean;
}

export function useDefined(type: Kind): Answer<Defined[]> {
  const { client, live } = useSession();
  return useAnswer(type, live.frame, async () => (await client.definitions({ type })).definitions);
}

export function actionsColumn<Draft>(
  draftOf: (name: string, terms: Terms) => Draft,
  begin: (job: Job<Draft>) => void,
): TableColumn<Defined> {
  return {
    head: '',
    cell: ({ id, terms }) => (
      <span class="actions">
        {(['Edit', 'Copy', 'Remove'] as const).map((verb) => (
          <button
            type="button"
            class="plain"
            aria-label={`${verb} ${id}`}
            onClick={() =>
              begin({ verb, id, draft: draftOf(verb === 'Copy' ? `${id}-copy` : id, terms) })
            }
          >
            {verb}
          </button>
        ))}
      </span>
    ),
  };
}

/** `children` are the form, which a removal does without. */
export function JobPanel(props: {
  kind: Kind;
  job: Job<unknown>;
  onClose: () => void;
  children: ComponentChildren;
}): JSX.Element {
  const { kind, job, onClose } = props;
  const { verb, id } = job;
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (id !== undefined) top.current!.scrollIntoView({ block: 'nearest' });
  }, [verb, id]);
  const close = (
    <button type="button" class="plain" onClick={onClose}>
      {id === undefined ? 'Clear' : 'Close'}
    </button>
  );
  return (
    <Panel title={`${verb} ${kind}`} note={close} wide>
      <div ref={top}>
        {verb === 'Remove' ? (
          <>
            <p>
              <strong>{id}</strong> will be removed from every book.
            </p>
            <Review
              event={{ type: kind, id: id!, removed: true } as EventInput}
              subject={kind}
              action="Remove"
              done={`Removed ${id!}`}
            />
          </>
        ) : (
          props.children
        )}
      </div>
    </Panel>
  );
}

/** The last step of a job that defines something. */
export function ReviewOfJob(props: {
  job: Job<unknown>;
  event: EventInput & { type: Kind; id: string };
}): JSX.Element {
  const { job, event } = props;
  return (
    <Review
      event={event}
      subject={event.type}
      action="Publish"
      done={`Published ${event.id}`}
      newName={job.verb === 'Edit' ? undefined : event.id}
    />
  );
}
