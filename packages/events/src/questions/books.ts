// The book tree, with each book's headline figures.
import * as z from 'zod';
import { partsOf } from '../outputs/book-tree.ts';
import { figure, reason } from '../outputs/fields.ts';
import { quality } from '../outputs/quality.ts';
import type { VarEvent } from '../outputs/outputs.ts';

const bookRow = z.object({
  book: z.string(),
  parent: z.string().nullable(),
  depth: z.int().describe('0 for total'),
  frame: z.int(),
  time: z.iso.datetime(),
  currency: z.string(),
  closeDate: z.iso
    .date()
    .optional()
    .describe("Only on a day's closing result, whose pnl is that day's"),
  value: figure,
  pnl: figure,
  gross: figure,
  net: figure,
  measure: z.string().describe('The headline measure, which var and es are of'),
  var: figure,
  es: figure,
  quality: quality.shape.status,
  reason,
});

export const booksAnswer = z.array(bookRow).describe('Each book comes just before those under it');

export type BookRow = z.output<typeof bookRow>;

export function bookRowOf(event: VarEvent): BookRow {
  const { book, frame, time, currency, value, pnl, gross, net, headline } = event;
  const measure = event.measures[headline];
  const parts = partsOf(book);
  return {
    book,
    parent: parts.length === 0 ? null : parts.slice(0, -1).join('/') || 'total',
    depth: parts.length,
    frame,
    time,
    currency,
    closeDate: event.closeDate,
    value,
    pnl,
    gross,
    net,
    measure: headline,
    var: measure?.var ?? null,
    es: measure?.es ?? null,
    quality: event.quality.status,
    reason: measure?.reason ?? event.reason,
  };
}
