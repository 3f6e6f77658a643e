import { days } from '@tailrace/basics';
import { book, closedObject } from '@tailrace/basics/fields';
import type * as z from 'zod';
import { measure } from '../desk/measure.ts';

const { confidence, paths, seed } = measure.in.shape;

export const worstCaseRequest = closedObject({
  book: book.default('total'),
  confidence,
  /** How many days ahead. By default 10. */
  horizon: days.default(10),
  /** How many past days to fit. By default 1,000. */
  window: days.default(1000),
  paths,
  seed,
});

export type WorstCaseInput = z.input<typeof worstCaseRequest>;
