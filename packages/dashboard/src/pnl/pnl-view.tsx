import type { BookRow, PnlAnswer } from '@tailrace/events';
import { signed, type Figure, isKnown, money } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import type { ViewProps } from '../data/firm.ts';
import { linkTo } from '../data/place.ts';
import { useSession } from '../data/session.ts';
import { bars, bySize } from '../parts/bars.tsx';
import { Cautioned } from '../parts/cautions.tsx';
import { Figures } from '../parts/figures.tsx';
import { Loaded, Panel } from '../parts/panel.tsx';
import { Present } from '../parts/present.tsx';
import { figures, Table, type TableColumn } from '../parts/table.tsx';
import { cautionsAbout, Weaknesses } from '../parts/weaknesses.tsx';
import './pnl.css';
import { waterfall } from './waterfall.tsx';

const ROWS_SHOWN = 15;

export function PnlView({ book, books, risk: answer }: ViewProps): JSX.Element {
  const { client, at } = useSession();
  const children = books.filter(({ parent }) => parent === book);
  return (
    <Loaded answer={answer}>
      {(risk) => (
        <Cautioned cautions={cautionsAbout(risk)}>
          <Weaknesses risk={risk} />
          {/* The split brings its own total, so that the figures on show add up. */}
          {at && <Figures figures={[["Day's P&L", risk.pnl]]} />}
          <Present
            subject={book}
            frame={risk.frame}
            ask={() => client.pnl(book)}
            what="the P&L by source and by factor"
          >
            {(split) => <Explained split={split} />}
          </Present>
          {children.length > 0 && <ByBook books={children} />}
        </Cautioned>
      )}
    </Loaded>
  );
}

function Explained({ split }: { split: PnlAnswer }): JSX.Element {
  const { pnl, kinds, carry, newTrades, residual, closeDate } = split;
  const factors = bySize(split.factors, (factor) => factor.pnl);
  const steps = [
    ...kinds,
    { name: 'carry', pnl: carry },
    { name: 'new trades', pnl: newTrades },
    { name: 'residual', pnl: residual },
  ];
  const sources = [...steps, { name: 'in all', pnl }];
  return (
    <>
      <Figures
        figures={[
          ["Day's P&L", pnl],
          ['Market moves', kinds.reduce((sum, kind) => sum + kind.pnl, 0)],
          ['Carry', carry],
          ['New trades', newTrades],
          ['Residual', residual],
        ]}
      />
      <Panel
        title="P&L by source"
        note={closeDate ? `of the day that closed on ${closeDate}` : 'since the last close'}
        wide
      >
        <div class="sources">
          <Table
            rows={sources}
            columns={[{ head: 'Source', cell: ({ name }) => name }, gains(), waterfall(steps)]}
          />
        </div>
        <p class="muted">
          Carry is what the positions would have made had no price moved. The residual is what
          factors made only by moving together.
        </p>
      </Panel>
      <Panel title="P&L by factor" note="each moved alone" wide>
        <Table
          rows={factors}
          shown={ROWS_SHOWN}
          empty="No factor has moved"
          columns={[
            { head: 'Factor', cell: ({ name }) => name },
            { head: 'Kind', cell: ({ kind }) => kind, isText: true },
            gains(),
            bars(factors, (factor) => factor.pnl, { isGain: true }),
          ]}
        />
      </Panel>
    </>
  );
}

function ByBook({ books }: { books: readonly BookRow[] }): JSX.Element {
  return (
    <Panel title="P&L by book" note="the books just below this one" wide>
      <Table<BookRow>
        rows={bySize(books, ({ pnl }) => pnl)}
        fileColumns={{ Data: ({ quality }) => quality }}
        shown={ROWS_SHOWN}
        columns={[
          {
            head: 'Book',
            value: ({ book }) => book,
            cell: ({ book }) => <a href={linkTo({ book })}>{book}</a>,
          },
          figures('VaR', (row) => row.var),
          gains(),
          bars(books, ({ pnl }) => pnl, { isGain: true }),
        ]}
      />
    </Panel>
  );
}

function gains<Row extends { readonly pnl: Figure }>(): TableColumn<Row> {
  const format = (pnl: Figure): string => (isKnown(pnl) ? signed(pnl) : money(pnl));
  return figures('P&L', ({ pnl }) => pnl, { format, isAnswer: true });
}
