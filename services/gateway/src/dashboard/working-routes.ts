// What the page's forms ask before they change anything.
import { describeProblem, fields } from '@tailrace/basics';
import { hasRole, parseInput, type Effect, type TriedEvent } from '@tailrace/events';
import * as z from 'zod';
import { checkMayPublish } from '../access/publishing.ts';
import { HttpRefusal } from '../refusal.ts';
import { incidentsOf, openStatesOf } from '../routes/limits.ts';
import { route, type Route } from '../routes/route.ts';

const response = z.unknown();

export const workingRoutes: readonly Route[] = [
  route({
    name: 'choices',
    method: 'GET',
    path: '/dashboard/choices',
    role: 'read',
    summary: 'The crises, symbols, factors and figures that a form can name',
    response,
    handle: ({ signal }, backend) =>
      backend.ask((replica) => replica.choices(), { kind: 'question', signal }),
  }),
  route({
    name: 'effect',
    method: 'POST',
    path: '/dashboard/effect',
    role: 'read',
    summary: 'What one event would do to the limits. Nothing is published',
    body: z.looseObject({ type: z.enum(['scenario', 'limit', 'increase', 'approve']) }),
    response,
    refusals: { 422: 'The pipeline would reject it' },
    async handle({ body, caller, signal }, backend): Promise<Effect> {
      const parsed = parseInput(body);
      if (!parsed.ok) throw new HttpRefusal(400, parsed.problems.map(describeProblem).join('; '));
      const event = parsed.value as TriedEvent;
      const isBarred = await checkMayPublish([{ event }], caller, backend).then(
        () => false,
        (error: unknown) => {
          if (error instanceof HttpRefusal && error.statusCode === 403) return true;
          throw error;
        },
      );
      const propose = !isBarred && !hasRole(caller, 'administer');
      const tried = { ...event, propose };
      const open = await openStatesOf(backend);
      const effect = await backend.ask((replica) => replica.effect(tried, open), {
        kind: 'stress',
        signal,
      });
      return { ...effect, isBarred };
    },
  }),
  route({
    name: 'presentBreach',
    method: 'GET',
    path: '/dashboard/breach',
    role: 'read',
    summary: "An open incident's figure now, with a cure that works now",
    query: fields.closedObject({ incident: z.string() }),
    response,
    refusals: { 422: 'The incident is not open, or its limit has no figure' },
    async handle({ query: { incident }, signal }, backend) {
      const found = (await incidentsOf(backend)).find(({ id }) => id === incident);
      if (found?.closed !== null) throw new HttpRefusal(422, 'The incident has closed');
      const { limit, book, slice } = found;
      return backend.ask((replica) => replica.presentBreach(limit, { book, slice }), {
        kind: 'stress',
        signal,
      });
    },
  }),
];
