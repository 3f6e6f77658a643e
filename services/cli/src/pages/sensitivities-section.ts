import type { SensitivitiesAnswer } from '@tailrace/events';
import { cell, type Block } from '@tailrace/reports';
import { longTable } from './long-table.ts';

/** A table that would be empty is not shown. */
export function sensitivitiesSection({ book, dv01, cs01, vega, fx }: SensitivitiesAnswer): Block[] {
  const table = <T extends { readonly amount: number }>(
    [name, title]: [string, string],
    head: string[],
    buckets: readonly T[],
    labelsOf: (bucket: T) => string[],
  ): Block[] =>
    longTable(
      { name, title: `${title}: ${book}`, head },
      buckets,
      (each) => [...labelsOf(each), cell.money(each.amount)],
      ({ amount }) => Math.abs(amount),
    );
  return [
    ...table(
      ['key rates', 'DV01 by key rate'],
      ['Rate', 'Curve', 'Tenor', 'Key-rate DV01'],
      dv01,
      (each) => [each.bucket, each.curve ?? '', each.tenor ?? ''],
    ),
    ...table(['spreads', 'CS01 by spread'], ['Spread', 'CS01'], cs01, (each) => [each.bucket]),
    ...table(
      ['vegas', 'Vega by underlying and expiry'],
      ['Underlying', 'Expiry', 'Vega 1pt'],
      vega,
      (each) => [each.underlying, each.expiry ?? ''],
    ),
    ...table(['currencies', 'Exposure by currency'], ['Currency', 'Net exposure'], fx, (each) => [
      each.bucket,
    ]),
  ];
}
