import { isAskedFor } from '@tailrace/archive';
import { fields, weakMemo } from '@tailrace/basics';
import {
  explainAnswer,
  explainRequest,
  limitsAnswer,
  limitState,
  pastAlertsAnswer,
  pastIncidentsAnswer,
  pastLimitChangesAnswer,
  type AlertEvent,
  type IncidentRecord,
  type LimitChangeEvent,
  type LimitStatus,
  type OpenState,
} from '@tailrace/events';
import { withLatestAlerts, withOpenIncidents, type LimitHistory } from '@tailrace/limits';
import { wholeHash } from '@tailrace/runtime';
import type { Store } from '@tailrace/transport';
import * as z from 'zod';
import type { Backend } from '../backend.ts';
import { limitsAt } from '../history/limits-at.ts';
import { incidents, limitEvents, pagingFields } from '../history/lists.ts';
import { LimitLog } from '../limit-log.ts';
import { HttpRefusal } from '../refusal.ts';
import { at, listOf, OUTSIDE } from './query-fields.ts';
import { route, type Route } from './route.ts';

const scope = {
  book: fields.book.optional().describe('Only this book'),
  under: fields.book.optional().describe('Only this book and those below it'),
  limit: fields.name.optional().describe('Only this limit'),
};
const state = listOf(limitState).optional().describe('Only these states');

export const limitRoutes: readonly Route[] = [
  route({
    name: 'limits',
    method: 'GET',
    path: '/v1/limits',
    role: 'read',
    summary: 'Where each limit stands on each of its books, now or at a past time',
    query: fields.closedObject({ ...scope, state, at }),
    response: limitsAnswer,
    refusals: { 422: 'The frames of that time are not kept' },
    handle: async (request, backend) => {
      const { query } = request;
      if (query.at !== undefined)
        return (await limitsAt(query.at, request, backend)).filter((it) => isAskedFor(it, query));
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
    query: fields.closedObject({ ...scope, state, ...pagingFields }),
    response: pastAlertsAnswer,
    refusals: { 422: OUTSIDE },
    handle: (request, backend) => limitEvents<AlertEvent>('alert', request, backend),
  }),
  route({
    name: 'incidents',
    method: 'GET',
    path: '/v1/incidents',
    role: 'read',
    summary:
      'Incidents with their alerts, explanation, acknowledgement and escalation, the newest first',
    query: fields
      .closedObject({
        ...scope,
        state,
        open: z
          .stringbool()
          .optional()
          .describe('Only those that are open, or only those that are not'),
        at,
        ...pagingFields,
      })
      .refine((query) => query.at === undefined || query.to === undefined, {
        path: ['to'],
        error: 'does not go with at',
      }),
    response: pastIncidentsAnswer,
    refusals: { 422: OUTSIDE },
    handle: async (request, backend) => {
      const { items } = await incidents(request, backend, async () =>
        (await incidentsOf(backend)).filter(({ closed }) => closed === null),
      );
      return items;
    },
  }),
  route({
    name: 'limitChanges',
    method: 'GET',
    path: '/v1/limit-changes',
    role: 'read',
    summary: 'Who changed which limit, the newest first',
    query: fields.closedObject({ ...scope, ...pagingFields }),
    response: pastLimitChangesAnswer,
    refusals: { 422: OUTSIDE },
    handle: (request, backend) => limitEvents<LimitChangeEvent>('limit-change', request, backend),
  }),
  route({
    name: 'explain',
    method: 'GET',
    path: '/v1/explain',
    role: 'read',
    summary: 'A figure or an alert derived again from the log, checked, and its change split up',
    query: explainRequest,
    response: explainAnswer,
    refusals: { 422: 'It is not kept, or never was' },
    async handle({ query, signal }, backend) {
      const answer = await backend.audit((auditor) => auditor.explain(query, signal));
      if (!answer.ok) throw new HttpRefusal(422, answer.reason);
      return answer.value;
    },
  }),
];

const limitLogOf = weakMemo(({ log }: Backend) => new LimitLog(log));

/** Open and closed, the newest first. */
export async function incidentsOf(backend: Backend): Promise<IncidentRecord[]> {
  const statuses = await backend.stored(statusesIn).catch(async (refusal: unknown) => {
    backend.checkOpen();
    // Incidents matter most when something is down, so they do without the store where the log has them all.
    if (await limitLogOf(backend).hasEveryOpenIncident()) return [];
    throw refusal;
  });
  return withOpenIncidents((await historyOf(backend)).incidents(), statuses);
}

/** What a replica lacks to judge a limit, since a breach stands until it clears. */
export async function openStatesOf(backend: Backend): Promise<OpenState[]> {
  return (await incidentsOf(backend))
    .filter(({ closed }) => closed === null)
    .map(({ limit, book, slice, state }) => ({ limit, book, slice, state }));
}

function historyOf(backend: Backend): Promise<LimitHistory> {
  backend.checkOpen();
  return limitLogOf(backend).read();
}

/** By book, and then in the order of the limits. Rejects rather than leave any out. */
export async function statusesIn(store: Store): Promise<LimitStatus[]> {
  const byBook = await wholeHash(store, 'limits');
  return [...byBook.keys()]
    .sort()
    .flatMap((book) => JSON.parse(byBook.get(book)!) as LimitStatus[]);
}
