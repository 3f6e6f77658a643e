import type { WhatIfAnswer, WhatIfInput } from '@tailrace/events';
import { styled } from '../terminal.ts';
import { bulleted, limitUse, money, ratio, stateLabel } from './format.ts';
import { qualityNotes } from './risk-report.ts';
import { table } from './table.ts';

export function whatIfReport(answer: WhatIfAnswer, trades: WhatIfInput['trades']): string {
  const { pass, books, limits, hedges, largestFit, time, currency } = answer;
  const verdict = (passes: boolean): string =>
    passes ? styled('green', 'pass') : styled('red', 'FAIL');
  const figureRows = books.flatMap(({ book, before, after }) =>
    [
      row('value', before.value, after.value),
      ...Object.entries(before.measures).map(([id, result]) =>
        row(`${id} VaR`, result.var, after.measures[id]?.var),
      ),
      ...Object.entries(before.scenarios).map(([id, result]) =>
        row(`${id} VaR`, result.var, after.scenarios[id]?.var),
      ),
    ].map((cells, i) => [i === 0 ? book : '', ...cells]),
  );
  const limitRows = limits.map(({ limit, book, max, before, after, pass: passes }) => [
    ...[limit, book, verdict(passes), stateLabel(after.state), money(max)],
    ...[before, after].map(({ observed }) => limitUse(observed, max)),
  ]);
  const hedgeRows = hedges.map(({ symbol, book, quantity, var: left, reason = '' }) => {
    return [symbol, book, money(quantity), money(left), reason];
  });
  const sizes = largestFit?.quantities.map(
    (quantity, i) => `${money(quantity)} ${trades[i]!.symbol}`,
  );
  const notes = qualityNotes(books.map(({ after }) => after.quality));

  return [
    `What if, at ${time}, in ${currency}: ${verdict(pass)}`,
    table(['Book', 'Figure', 'Before', 'After', 'Change'], figureRows, 2),
    limits.length > 0 &&
      table(['Limit', 'Book', 'Result', 'State after', 'Max', 'Use before', 'after'], limitRows, 4),
    largestFit
      ? `${largestFit.isWithin ? 'The largest size that fits' : 'No size cures the breach. The largest that is no worse'} is ${ratio(largestFit.scale)} times this (${sizes!.join(', ')}), set by ${largestFit.limit}.`
      : 'No limit bounds the size.',
    hedges.length > 0 && table(['Best hedge', 'Book', 'Quantity', 'VaR after', ''], hedgeRows, 2),
    bulleted('Notes', notes),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function row(figure: string, before: number | null, after: number | null = null): string[] {
  return [
    figure,
    money(before),
    money(after),
    money(before === null || after === null ? null : after - before),
  ];
}
