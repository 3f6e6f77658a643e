import type { VarEvent } from '@tailrace/events';
import { money, share } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useSession } from '../data/session.ts';
import { useAnswer } from '../data/use-answer.ts';
import { Bar } from '../parts/marks.tsx';
import { Loaded, Panel } from '../parts/panel.tsx';
import { Table } from '../parts/table.tsx';

const SPLITS = ['positions', 'books', 'factors', 'kinds'] as const;
const PARTS_SHOWN = 7;

export function Contributors({ risk }: { risk: VarEvent }): JSX.Element {
  const { client } = useSession();
  const [split, setSplit] = useState<(typeof SPLITS)[number]>('positions');
  const answer = useAnswer(risk.book, risk.frame, () => client.breakdown({ book: risk.book }));
  const picker = (
    <select
      aria-label="Split by"
      onChange={(event) => setSplit(event.currentTarget.value as typeof split)}
    >
      {SPLITS.map((name) => (
        <option value={name} selected={name === split}>
          by {name}
        </option>
      ))}
    </select>
  );
  return (
    <Panel title="Contributors" note={picker}>
      <Loaded answer={answer}>
        {(breakdown) => {
          const parts = largest(breakdown[split]);
          const amounts = parts.map((part) => part.var);
          return (
            <Table
              rows={parts}
              columns={[
                { head: 'Name', cell: ({ name }) => name },
                { head: 'Component VaR', cell: (part) => money(part.var) },
                { head: 'Share', cell: (part) => share(part.var / breakdown.var) },
                { head: '', cell: (part) => <Bar amount={part.var} among={amounts} /> },
              ]}
            />
          );
        }}
      </Loaded>
    </Panel>
  );
}

/** By size, so that a large hedge shows too. The rest are summed, so that the column adds up. */
function largest(parts: readonly { name: string; var: number }[]): { name: string; var: number }[] {
  const bySize = parts.toSorted((a, b) => Math.abs(b.var) - Math.abs(a.var));
  const rest = bySize.splice(parts.length > PARTS_SHOWN + 1 ? PARTS_SHOWN : parts.length);
  bySize.sort((a, b) => b.var - a.var);
  if (rest.length === 0) return bySize;
  return [
    ...bySize,
    { name: `${rest.length} others`, var: rest.reduce((sum, part) => sum + part.var, 0) },
  ];
}
