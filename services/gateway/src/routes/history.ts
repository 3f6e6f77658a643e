import { POINTS_DEFAULT } from '@tailrace/archive';
import { fields } from '@tailrace/basics';
import {
  CHANGE_KINDS,
  changeEvent,
  changesAnswer,
  historyAnswer,
  type VarEvent,
} from '@tailrace/events';
import { OUTPUT_TOPICS } from '@tailrace/runtime';
import * as z from 'zod';
import { changes, pagingFields, periodFields } from '../history/lists.ts';
import { distinct } from '../history/past.ts';
import { HttpRefusal } from '../refusal.ts';
import { bookOrTotal, listOf, OUTSIDE, wholeNumber } from './query-fields.ts';
import { route, type Route } from './route.ts';

/** More than any chart can show. An export has every row. */
const POINTS_MAX = 10_000;

export const historyRoutes: readonly Route[] = [
  route({
    name: 'history',
    method: 'GET',
    path: '/v1/history',
    role: 'read',
    summary: "A book's figures over time, thinned for a chart, with its highs and breaches",
    query: fields.closedObject({
      book: bookOrTotal,
      ...periodFields,
      measure: fields.name.optional().describe('By default the headline'),
      points: wholeNumber
        .refine((count) => count >= 2 && count <= POINTS_MAX, `must be from 2 to ${POINTS_MAX}`)
        .optional()
        .describe(`At most this many; ${POINTS_DEFAULT} by default`),
    }),
    response: historyAnswer,
    refusals: { 404: 'There is no such book or measure in the period', 422: OUTSIDE },
    async handle({ query, signal }, backend) {
      const { book, measure, points = POINTS_DEFAULT } = query;
      const { calendar } = await backend.closedDays();
      const { zone } = calendar.close;
      return backend.past.ask(signal, async (inquiry) => {
        const { archive, tail, extent } = inquiry;
        const { from = 0, to } = await inquiry.periodOf(query, calendar);
        // Results are at time 0 until an input has brought one, and that has no place on a chart.
        const period = { from: Math.max(from, 1), to };
        const alerts = await tail.alerts({ book });
        const logged = await tail.thinned('var', { book, ...period }, alerts);
        const found = await archive.archiveHistory(
          { book, ...period, measure, points, zone },
          { results: logged.map(({ event }) => event as VarEvent), alerts },
        );
        const losses = await tail.losses(OUTPUT_TOPICS.var, period);
        const incomplete = distinct(extent.incomplete, found.incomplete, losses);
        const kept = await inquiry.kept();

        const isUnknown =
          found.points.length === 0
            ? !incomplete && !(await backend.stored(() => backend.results.latest('var', book)))
            : !found.hasMeasure;
        if (isUnknown) {
          const what = found.points.length === 0 ? '' : ` with a measure called ${measure!}`;
          throw new HttpRefusal(404, `${book} has no result${what} in that period`, { kept });
        }
        return { book, zone, kept, points: found.points, breaches: found.breaches, incomplete };
      });
    },
  }),
  route({
    name: 'changes',
    method: 'GET',
    path: '/v1/changes',
    role: 'read',
    summary:
      'Every change to a definition, a close or a history, with who made it, the newest first',
    query: fields.closedObject({
      kind: listOf(z.enum(CHANGE_KINDS)).optional().describe('Only these kinds'),
      subject: z.string().min(1).optional().describe('Only those to this id, symbol or date'),
      status: listOf(changeEvent.shape.status).optional().describe('Only these'),
      by: z.string().min(1).optional().describe('Only those that this person made or decided'),
      ...pagingFields,
    }),
    response: changesAnswer,
    refusals: { 422: OUTSIDE },
    handle: changes,
  }),
];
