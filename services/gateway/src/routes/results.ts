import { fields, type Moment } from '@tailrace/basics';
import {
  asOf,
  backtestAnswer,
  bookRowOf,
  booksAnswer,
  inTreeOrder,
  isWithin,
  outputEvent,
  partsOf,
  type BacktestLine,
  type ResultEvent,
  type VarEvent,
} from '@tailrace/events';
import { storedField } from '@tailrace/runtime';
import type * as z from 'zod';
import type { Backend } from '../backend.ts';
import { resultAt } from '../history/result-at.ts';
import { HttpRefusal } from '../refusal.ts';
import { at, bookOrTotal, OUTSIDE, wholeNumber } from './query-fields.ts';
import { route, type Route } from './route.ts';

const oneBook = fields.closedObject({ book: bookOrTotal });
export const subtree = fields.closedObject({
  under: bookOrTotal,
  depth: wholeNumber.optional().describe('How many levels to give below that book'),
});

export const resultRoutes: readonly Route[] = [
  latest('var', 'risk', "A book's VaR, ES and P&L, now or at a past time"),
  latest(
    'scenario-var',
    'scenarios',
    "A book's figures under each scenario, now or at a past time",
  ),
  route({
    name: 'books',
    method: 'GET',
    path: '/v1/books',
    role: 'read',
    summary: "The book tree, with each book's headline figures",
    query: subtree,
    response: booksAnswer,
    refusals: { 404: 'There is no such book' },
    handle: async ({ query }, backend) =>
      (await latestIn<VarEvent>(backend, 'var', query)).map(bookRowOf),
  }),
  route({
    name: 'backtest',
    method: 'GET',
    path: '/v1/backtest',
    role: 'read',
    summary: "A book's running backtest: a line for each measure",
    query: oneBook,
    response: backtestAnswer,
    refusals: { 404: 'There is no such book' },
    async handle({ query: { book } }, backend) {
      const json = await backend.stored((store) => storedField(store, 'backtest', book));
      if (json !== undefined) return JSON.parse(json) as BacktestLine[];
      if (await backend.stored(() => backend.results.latest('var', book))) return [];
      throw missing('backtest', book);
    },
  }),
];

function latest(type: ResultEvent['type'], name: string, summary: string): Route {
  const schema = outputEvent.options.find(({ shape }) => shape.type.value === type);
  return route<{ book: string; at?: Moment }, unknown, unknown>({
    name,
    method: 'GET',
    path: `/v1/${type}`,
    role: 'read',
    summary,
    query: fields.closedObject({ book: bookOrTotal, at }),
    response: (schema as z.ZodObject).extend({ asOf: asOf.optional().describe('With `at`') }),
    refusals: { 404: 'There is no such book, or was none then', 422: OUTSIDE },
    async handle({ query: { book, at }, signal }, backend) {
      if (at !== undefined) return resultAt(backend, { type, book, at }, signal);
      const event = await backend.stored(() => backend.results.latest(type, book));
      if (!event) throw missing(type, book);
      return event;
    },
  });
}

/** Parents come before their children. */
export async function latestIn<Event extends ResultEvent>(
  backend: Backend,
  type: Event['type'],
  { under, depth = Infinity }: { under: string; depth?: number },
): Promise<Event[]> {
  await backend.caughtUp();
  const deepest = partsOf(under).length + depth;
  const all = (await backend.stored(() => backend.results.all(type))) as Event[];
  const events = all.filter(({ book }) => isWithin(book, under) && partsOf(book).length <= deepest);
  if (events.length === 0) throw missing(type, under);
  return inTreeOrder(events);
}

function missing(type: string, book: string): HttpRefusal {
  return new HttpRefusal(
    404,
    `There is no ${type} result for a book called ${book}; /v1/books lists the books`,
  );
}
