import { NOT_IN_VAR_WORDS, type Quality } from '@tailrace/events';
import { cell, type Block } from '@tailrace/reports';
import { namesOf } from './format.ts';

/** What each book's headline VaR leaves out, and how to bring each kind of risk into it. */
export function notInVarSection(books: readonly { book: string; quality: Quality }[]): Block {
  const found = books.flatMap(({ book, quality: { notInVar = [] } }) =>
    notInVar.map((entry) => ({ book, ...entry })),
  );
  return {
    kind: 'table',
    name: 'not-in-var',
    title: 'Risks not in VaR',
    head: ['Book', 'Not in VaR', 'Estimate', 'Symbols'],
    rows: found.map(({ book, risk, amount, symbols }) => [
      book,
      risk,
      cell.money(amount),
      namesOf(symbols),
    ]),
    notes: [...new Set(found.map(({ risk }) => risk))].map(
      (risk) => `${risk}: to measure it, ${NOT_IN_VAR_WORDS[risk].remedy}`,
    ),
  };
}
