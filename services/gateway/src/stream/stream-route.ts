import type { ServerResponse } from 'node:http';
import { fields } from '@tailrace/basics';
import { OUTPUT_TYPES } from '@tailrace/events';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Logger } from 'pino';
import { interval, map, share } from 'rxjs';
import * as z from 'zod';
import type { Backend } from '../backend.ts';
import { breakOff, hasCallerGone } from '../open-answer.ts';
import { HttpRefusal } from '../refusal.ts';
import { parsed } from '../routes/add-route.ts';
import { listOf } from '../routes/query-fields.ts';
import { Outlet } from './outlet.ts';
import { Subscriber } from './subscriber.ts';

const HEARTBEAT_MS = 1000;

/** Each can hold a few MB if it stalls, so their number has a bound too. */
const SUBSCRIBERS_MAX = 1000;

export const STREAM = {
  name: 'subscribe',
  method: 'GET',
  path: '/v1/stream',
  role: 'read',
  summary: 'Server-sent events: the current state, then every event as it comes',
  query: fields.closedObject({
    type: listOf(z.enum([...OUTPUT_TYPES, 'status'])).optional(),
    book: listOf(fields.book).optional(),
    under: listOf(fields.book).optional().describe('These books and all below them'),
    limit: listOf(fields.name).optional(),
  }),
} as const;

export function addStream(server: FastifyInstance, backend: Backend, logger: Logger): void {
  const { feed, statusWatch } = backend;
  const heartbeat = interval(HEARTBEAT_MS).pipe(
    map(() => statusWatch.status),
    share(),
  );
  const options = { exposeHeadRoute: false, config: { role: STREAM.role } };

  server.get(STREAM.path, options, async (request, reply) => {
    const filter = parsed(STREAM.query, { ...(request.query as object) });
    const status = await backend.status();
    const response = openStream(reply, backend);
    if (!response) return;
    const subscriber = new Subscriber(feed, filter, new Outlet(response), (error) => {
      if (feed.hasCaughtUp) logger.error({ err: error }, 'A subscriber was cut off');
      breakOff(response);
    });
    subscriber.start(status, request.headers['last-event-id']?.toString() || undefined);

    const subscription = feed.batches.subscribe({
      next: (deliveries) => subscriber.deliver(deliveries),
      complete: () => response.end(),
    });
    subscription.add(heartbeat.subscribe((beat) => subscriber.beat(beat)));
    response.on('close', () => subscription.unsubscribe());
  });
}

/** Starts an answer of server-sent events. Undefined if the caller has already gone. */
export function openStream(reply: FastifyReply, { streams }: Backend): ServerResponse | undefined {
  if (streams.size >= SUBSCRIBERS_MAX) {
    throw new HttpRefusal(503, `A gateway takes ${SUBSCRIBERS_MAX} subscribers; start another`);
  }
  const response = reply.hijack().raw;
  if (hasCallerGone(response)) return undefined;
  // The second header stops nginx from holding events back.
  response.writeHead(200, { 'content-type': 'text/event-stream', 'x-accel-buffering': 'no' });
  response.flushHeaders();
  streams.add(response);
  return response.on('close', () => streams.delete(response));
}
