import {
  describePlace,
  totalNotInVar,
  type Verdict,
  type WhatIfAnswer,
  type WhatIfInput,
} from '@tailrace/events';
import { shownUse } from '@tailrace/limits';
import {
  cell,
  describeLargestFit,
  describeVerdict,
  offeredSize,
  VERDICT_TONES,
  type Block,
  type PageCell,
  type Page,
} from '@tailrace/reports';
import { asOf } from './format.ts';
import { shortlist } from './long-table.ts';
import { notInVarSection } from './not-in-var-section.ts';
import { notesList, qualityNotes } from './notes.ts';

type Trades = WhatIfInput['trades'];

const WORDS: Record<Verdict, string> = { pass: 'pass', fail: 'FAIL', unknown: 'UNKNOWN' };

const CHARTED_LIMITS_MAX = 8;

export function whatIfPage(answer: WhatIfAnswer, trades: Trades): Page {
  const { verdict, books, hedges, currency } = answer;
  const text = `${describeVerdict(answer)} ${describeLargestFit(answer, trades)}`.trim();
  return {
    name: 'what-if',
    title: `What if, at ${asOf(answer)}, in ${currency}: ${WORDS[verdict]}`,
    blocks: [
      { kind: 'note', tone: VERDICT_TONES[verdict], text },
      {
        kind: 'table',
        only: ['html', 'csv'],
        name: 'trades',
        title: 'Proposed trades',
        head: ['Book', 'Symbol', 'Quantity', 'Price'],
        rows: trades.map(({ book, symbol, quantity, price }) => [
          ...[book, symbol].map(String),
          cell.figure(quantity, offeredSize(quantity)),
          cell.figure(price, price === undefined ? 'market' : String(price)),
        ]),
      },
      ...limitsSection(answer),
      figuresTable(answer),
      notInVarSection(books.map(({ book, after: { quality } }) => ({ book, quality }))),
      {
        kind: 'table',
        name: 'hedges',
        title: 'Hedges, best first',
        head: ['Best hedge', 'Book', 'Quantity', 'VaR after', 'Note'],
        rows: hedges.map(({ symbol, book, quantity, var: left, reason = '' }) => {
          return [
            symbol,
            book,
            cell.figure(quantity, offeredSize(quantity)),
            cell.money(left),
            reason,
          ];
        }),
      },
      notesList(qualityNotes(books.map(({ after }) => after.quality))),
    ],
  };
}

function limitsSection({ limits }: WhatIfAnswer): Block[] {
  const charted = shortlist(limits, CHARTED_LIMITS_MAX, ({ after }) => after.use ?? 0, 'limits');
  return [
    {
      kind: 'table',
      name: 'limits',
      title: 'Limits',
      answer: 'Result',
      head: ['Limit', 'Book', 'Result', 'State after', 'Max', 'Use before', 'Use after'],
      rows: limits.map(({ limit, book, slice, max, unit, before, after, verdict }) => [
        ...[
          limit,
          describePlace({ book, slice }),
          cell.toned(WORDS[verdict], VERDICT_TONES[verdict]),
        ],
        ...[cell.state(after.state), cell.limit(max, unit)],
        ...[before, after].map(({ observed }) => cell.share(shownUse(observed, max))),
      ]),
    },
    {
      kind: 'bars',
      only: ['html'],
      name: 'limit-use',
      title: 'Use of the limits, before and after',
      unit: 'share',
      notes: charted.notes,
      bars: charted.shown.flatMap(({ limit, book, slice, max, ...at }) =>
        (['before', 'after'] as const).map((when) => ({
          label: `${limit} on ${describePlace({ book, slice })}, ${when} (${at[when].state})`,
          value: shownUse(at[when].observed, max),
          tone: at[when].state,
        })),
      ),
      rule: { label: 'Limit', value: 1 },
    },
  ];
}

function figuresTable({ books }: WhatIfAnswer): Block {
  const rows = books.flatMap(({ book, before, after }) => [
    row(book, 'value', before.value, after.value),
    ...(['measures', 'scenarios'] as const).flatMap((kind) =>
      Object.entries<{ var: number | null }>(before[kind]).map(([id, result]) =>
        row(book, `${id} VaR`, result.var, after[kind][id]?.var),
      ),
    ),
    ...((before.quality.notInVar ?? after.quality.notInVar)
      ? [row(book, 'not in VaR', notInVarOf(before), notInVarOf(after))]
      : []),
  ]);
  const head = ['Book', 'Figure', 'Before', 'After', 'Change'];
  return {
    kind: 'table',
    name: 'figures',
    title: 'Figures',
    grouped: true,
    head,
    rows,
  };
}

function notInVarOf({ quality }: WhatIfAnswer['books'][number]['after']): number {
  return totalNotInVar(quality.notInVar);
}

function row(
  book: string,
  figure: string,
  before: number | null,
  after: number | null = null,
): PageCell[] {
  const change = before === null || after === null ? null : after - before;
  return [book, figure, ...[before, after, change].map(cell.money)];
}
