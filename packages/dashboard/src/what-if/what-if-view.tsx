import type { BookRow, WhatIfAnswer, WhatIfInput } from '@tailrace/events';
import { money, share, signed, units } from '@tailrace/pages/numbers';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useSession } from '../data/session.ts';
import { useAnswer } from '../data/use-answer.ts';
import { Field, Form, Lines, Suggestions } from '../parts/form.tsx';
import { LimitUse, State } from '../parts/marks.tsx';
import { Fault, Panel } from '../parts/panel.tsx';
import { Table } from '../parts/table.tsx';

interface Leg {
  readonly book: string;
  readonly symbol: string;
  readonly quantity: string;
}

export function WhatIfView({
  book,
  books,
}: {
  book: string;
  books: readonly BookRow[];
}): JSX.Element {
  const blank = { book: book === 'total' ? '' : book, symbol: '', quantity: '' };
  const [legs, setLegs] = useState<Leg[]>([blank]);
  const [asked, setAsked] = useState<Leg[]>();
  return (
    <>
      <Panel title="Ticket" note="nothing is booked" wide>
        <Suggestions id="books" values={books.map((row) => row.book)} />
        <Form onSubmit={() => setAsked(legs)}>
          <Lines noun="a leg" lines={legs} blank={blank} onChange={setLegs}>
            {(leg, set) => (
              <>
                <Field
                  label="Book"
                  list="books"
                  value={leg.book}
                  onChange={(path) => set({ book: path })}
                  required
                />
                <Field
                  label="Symbol"
                  value={leg.symbol}
                  onChange={(symbol) => set({ symbol })}
                  required
                />
                <Field
                  label="Quantity"
                  placeholder="-5000 sells"
                  value={leg.quantity}
                  onChange={(quantity) => set({ quantity })}
                  required
                />
              </>
            )}
          </Lines>
          <button class="primary">Check</button>
        </Form>
      </Panel>
      {asked === legs && <Checked legs={legs} headline={books[0]?.measure ?? ''} />}
    </>
  );
}

/** It stays current while the ticket stands. */
function Checked({ legs, headline }: { legs: readonly Leg[]; headline: string }): JSX.Element {
  const { client, pulse } = useSession();
  const { value, error } = useAnswer(JSON.stringify(legs), pulse.frame, () =>
    client.whatIf({ trades: legs.map(tradeOf) }),
  );
  if (!value) return <Fault message={error} />;

  const books = value.books.map(({ book, before, after }) => ({
    book,
    before: before.measures[headline]?.var ?? null,
    after: after.measures[headline]?.var ?? null,
  }));
  return (
    <>
      <Panel title="Limits" wide>
        <Verdict {...value} />
        <Table
          rows={value.limits}
          empty="No limit covers these books"
          columns={[
            { head: 'Limit', cell: ({ limit }) => limit },
            { head: 'Book', cell: (row) => row.book, isText: true },
            { head: 'Max', cell: ({ max }) => money(max) },
            { head: 'Before', cell: ({ before }) => <LimitUse {...before} /> },
            { head: 'After', cell: ({ after }) => <LimitUse {...after} /> },
          ]}
        />
      </Panel>
      <Panel title="VaR" note={headline}>
        <Table
          rows={books}
          columns={[
            { head: 'Book', cell: (row) => row.book },
            { head: 'Before', cell: ({ before }) => money(before) },
            { head: 'After', cell: ({ after }) => money(after) },
            {
              head: 'Change',
              cell: ({ before, after }) => signed((after ?? NaN) - (before ?? NaN)),
            },
          ]}
        />
      </Panel>
      <Panel title="Best hedge" note="after the trades">
        <Table
          rows={value.hedges}
          columns={[
            { head: 'Symbol', cell: ({ symbol }) => symbol },
            { head: 'Book', cell: (row) => row.book, isText: true },
            {
              head: 'Quantity',
              cell: ({ quantity, reason }) => reason ?? signed(quantity ?? NaN, units),
            },
            { head: 'VaR', cell: (row) => money(row.var) },
          ]}
        />
      </Panel>
    </>
  );
}

function Verdict({ pass, largestFit }: WhatIfAnswer): JSX.Element {
  const fits = largestFit?.within
    ? 'The largest size that fits'
    : 'The largest size that is no worse than now';
  return (
    <p role="status">
      <State tone={pass ? 'ok' : 'breach'} word={pass ? 'Passes' : 'Fails'} />{' '}
      {largestFit &&
        `${fits} is ${largestFit.scale < 2 ? `${share(largestFit.scale)} of` : `${money(largestFit.scale)} times`} the ticket (${largestFit.quantities.map(units).join('; ')}), set by ${largestFit.limit}.`}
    </p>
  );
}

function tradeOf({ book, symbol, quantity }: Leg): WhatIfInput['trades'][number] {
  if (!Number.isFinite(Number(quantity)))
    throw new Error(`Write ${quantity} as a plain number, such as -5000 or 1.5`);
  return { book: book.trim(), symbol: symbol.trim(), quantity: Number(quantity) };
}
