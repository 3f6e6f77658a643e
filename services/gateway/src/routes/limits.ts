import { fields, InputError, weakMemo } from '@tailrace/basics';
import {
  alertsAnswer,
  explainAnswer,
  explainRequest,
  incidentsAnswer,
  isWithin,
  limitChangesAnswer,
  limitsAnswer,
  limitState,
  type IncidentRecord,
  type LimitStatus,
} from '@tailrace/events';
import { withLatestAlerts, withOpenIncidents, type LimitHistory } from '@tailrace/limits';
import { explainFromLog, Turns } from '@tailrace/runtime';
import { OffsetOutOfRange, type Store } from '@tailrace/transport';
import * as z from 'zod';
import type { Backend } from '../backend.ts';
import { LimitLog } from '../limit-log.ts';
import { Refusal } from '../refusal.ts';
import { listOf, wholeNumber } from './query-fields.ts';
import { route, type Route } from './route.ts';

const COUNT_DEFAULT = 200;

const scope = {
  book: fields.book.optional().describe('Only this book'),
  under: fields.book.optional().describe('Only this book and those below it'),
  limit: fields.name.optional().describe('Only this limit'),
};
const state = listOf(limitState).optional().describe('Only these states');
const count = wholeNumber.optional().describe(`The newest this many; ${COUNT_DEFAULT} by default`);

export const limitRoutes: readonly Route[] = [
  route({
    name: 'limits',
    method: 'GET',
    path: '/v1/limits',
    role: 'read',
    summary: 'Where each limit stands on each of its books',
    query: fields.closedObject({ ...scope, state }),
    response: limitsAnswer,
    handle: async ({ query }, backend) => {
      const stored = await backend.stored(statusesIn);
      const statuses = withLatestAlerts(stored, (await historyOf(backend)).incidents());
      return statuses.filter((status) => isAskedFor(status, query));
    },
  }),
  route({
    name: 'alerts',
    method: 'GET',
    path: '/v1/alerts',
    role: 'read',
    summary: 'Past alerts, the newest first',
    query: fields.closedObject({ ...scope, state, count }),
    response: alertsAnswer,
    handle: async ({ query }, backend) => selected((await historyOf(backend)).alerts(), query),
  }),
  route({
    name: 'incidents',
    method: 'GET',
    path: '/v1/incidents',
    role: 'read',
    summary:
      'Incidents with their alerts, explanation, acknowledgement and escalation, the newest first',
    query: fields.closedObject({
      ...scope,
      state,
      open: z
        .stringbool()
        .optional()
        .describe('Only those that are open, or only those that are not'),
      count,
    }),
    response: incidentsAnswer,
    handle: async ({ query }, backend) => {
      const all = await incidentsOf(backend);
      const { open } = query;
      return selected(
        all.filter(({ closed }) => open === undefined || open === (closed === null)),
        query,
      );
    },
  }),
  route({
    name: 'limitChanges',
    method: 'GET',
    path: '/v1/limit-changes',
    role: 'read',
    summary: 'Who changed which limit, the newest first',
    query: fields.closedObject({ ...scope, count }),
    response: limitChangesAnswer,
    handle: async ({ query }, backend) => selected((await historyOf(backend)).changes(), query),
  }),
  route({
    name: 'explain',
    method: 'GET',
    path: '/v1/explain',
    role: 'read',
    summary: 'A figure or an alert derived again from the log, checked, and its change split up',
    query: explainRequest,
    response: explainAnswer,
    refusals: { 422: 'The log does not have it, or no longer does' },
    handle: ({ query }, backend) => {
      backend.checkOpen();
      // Each loads states of its own, so several at once could use any amount of memory.
      return auditsOf(backend)
        .take(() => explainFromLog(backend.log, query))
        .catch((error: unknown) => {
          if (error instanceof OffsetOutOfRange) throw new Refusal(422, 'It has just left the log');
          throw error instanceof InputError ? new Refusal(422, error.message) : error;
        });
    },
  }),
];

const limitLogOf = weakMemo(({ log }: Backend) => new LimitLog(log));
const auditsOf = weakMemo<Backend, Turns>(() => new Turns());

/** Open and closed, the newest first. */
export async function incidentsOf(backend: Backend): Promise<IncidentRecord[]> {
  // Incidents matter most when something is down, so they do not wait for the store.
  const statuses = await statusesIn(backend.store).catch(() => []);
  return withOpenIncidents((await historyOf(backend)).incidents(), statuses);
}

function historyOf(backend: Backend): Promise<LimitHistory> {
  backend.checkOpen();
  return limitLogOf(backend).read();
}

/** By book, and then in the order of the limits. */
export async function statusesIn(store: Store): Promise<LimitStatus[]> {
  const byBook = await store.fields('limits');
  return [...byBook.keys()]
    .sort()
    .flatMap((book) => JSON.parse(byBook.get(book)!) as LimitStatus[]);
}

interface Item {
  readonly limit: string;
  readonly book: string;
  readonly state?: string;
}

interface Query extends Partial<Omit<Item, 'state'>> {
  readonly under?: string;
  readonly state?: readonly string[];
  readonly count?: number;
}

function isAskedFor(item: Item, { book, under, limit, state }: Query): boolean {
  return (
    (book === undefined || item.book === book) &&
    (under === undefined || isWithin(item.book, under)) &&
    (limit === undefined || item.limit === limit) &&
    (state === undefined || state.includes(item.state!))
  );
}

function selected<T extends Item>(items: readonly T[], query: Query): T[] {
  return items.filter((item) => isAskedFor(item, query)).slice(0, query.count ?? COUNT_DEFAULT);
}
