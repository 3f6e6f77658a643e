import { check, describeProblem } from '@tailrace/basics';
import type { FastifyInstance } from 'fastify';
import type * as z from 'zod';
import type { Backend } from '../backend.ts';
import { HttpRefusal } from '../refusal.ts';
import type { CallContext, Route } from './route.ts';

export function addRoute(server: FastifyInstance, route: Route, backend: Backend): void {
  server.route<{ Body: Buffer | undefined }>({
    method: route.method,
    url: route.path,
    config: { role: route.role },
    handler: (request, reply) => {
      const query = route.query && parsed(route.query, { ...(request.query as object) });
      const body = route.body && parsed(route.body, jsonIn(request.body));
      // The request's own `close` comes as soon as its body has been read.
      const connection = new AbortController();
      reply.raw.once('close', () => connection.abort());
      const exchange: CallContext = {
        caller: request.caller,
        signal: connection.signal,
        search: request.url.replace(/^[^?]*/, ''),
        setHeaders: (headers) => void reply.headers(headers),
      };
      return route.handle({ ...exchange, query, body }, backend);
    },
  });
}

export function parsed<T>(schema: z.ZodType<T>, input: unknown): T {
  const checked = check(schema, input);
  if (checked.ok) return checked.value;
  throw new HttpRefusal(400, checked.problems.map(describeProblem).join('; '));
}

function jsonIn(body: Buffer | undefined): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch (error) {
    throw new HttpRefusal(400, `The body is not JSON: ${(error as Error).message}`);
  }
}
