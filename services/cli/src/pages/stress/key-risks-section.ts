import type { KeyRisksAnswer } from '@tailrace/events';
import { cell, type Block, type PageCell } from '@tailrace/reports';
import { namesOf, plural } from '../format.ts';
import { driversText } from './moves.ts';
import { constantsNote, inferredText } from './scenario-blocks.ts';

type Book = KeyRisksAnswer['books'][number];

export function keyRisksSection({ books, measure }: KeyRisksAnswer): Block[] {
  const constants = new Set(books.flatMap((b) => b.scenarios.flatMap((s) => s.constants ?? [])));
  const inferred = new Set(books.flatMap((b) => b.scenarios.flatMap((s) => s.inferred ?? [])));
  const blind = books.filter(({ unmeasured }) => unmeasured).map(({ book }) => book);
  return [
    { kind: 'heading', text: 'Key risks' },
    {
      kind: 'table',
      name: 'key-risks',
      head: ['Book', `VaR (${measure})`, 'Worst scenarios', 'Loss', 'Driven by'],
      rows: books.flatMap(rowsOf),
      notes: [
        "Each book has its two worst of the desk's scenarios, and of the built-in crises.",
        ...(inferred.size > 0 ? [`Some ${inferredText([...inferred].sort())}.`] : []),
        ...(blind.length > 0
          ? [
              `Some leave out too much to give a figure for ${namesOf(blind)}. \`tailrace stress --test crises\` says why.`,
            ]
          : []),
        ...(constants.size > 0 ? [`${constantsNote([...constants])}.`] : []),
      ],
    },
  ];
}

function rowsOf({ book, var: valueAtRisk, scenarios, unmeasured = [] }: Book): PageCell[][] {
  const lead = [cell.book(book), cell.money(valueAtRisk)];
  if (scenarios.length === 0) {
    const isBlind = unmeasured.length > 0;
    const text = isBlind ? `no figure for ${plural(unmeasured.length, 'scenario')}` : 'none loses';
    return [[...lead, isBlind ? cell.toned(text, 'unknown') : text, '', '']];
  }
  return scenarios.map(({ name, loss, drivers, inferred, uncovered }, i) => [
    ...(i === 0 ? lead : lead.map(({ raw }) => ({ text: '', raw }))),
    name,
    cell.money(loss),
    [
      driversText(drivers),
      inferred && `${inferred.length} inferred`,
      uncovered && `no data for ${namesOf(uncovered)}`,
    ]
      .filter(Boolean)
      .join('; '),
  ]);
}
