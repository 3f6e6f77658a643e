import type { ServerResponse } from 'node:http';
import { RepeatFilter, type OutputEvent } from '@tailrace/events';
import type { FastifyInstance } from 'fastify';
import { interval } from 'rxjs';
import type { Results } from './results.ts';

/** A reader this far behind is cut off, so that it cannot grow our memory. It can reconnect. */
const BACKLOG_BYTES_MAX = 32_000_000;

/** Proxies drop a connection that stays silent. */
const KEEP_ALIVE_MS = 15_000;

/** Server-sent events: each book's latest results, then every event as it comes. */
export function streamRoutes(server: FastifyInstance, results: Results): void {
  server.get('/v1/stream', { exposeHeadRoute: false }, async (_, reply) => {
    reply.hijack();
    const response = reply.raw;
    const repeats = new RepeatFilter();
    const send = (event: OutputEvent): void => {
      if (repeats.isNew(event))
        write(response, `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`);
    };

    // Listening starts before the store is read, so that nothing falls between the two.
    let held: OutputEvent[] | undefined = [];
    const subscription = results.events.subscribe({
      next: (event) => (held ? held.push(event) : send(event)),
      complete: () => response.end(),
    });
    subscription.add(interval(KEEP_ALIVE_MS).subscribe(() => write(response, ':\n\n')));
    response.on('close', () => subscription.unsubscribe());
    if (response.writableEnded) return;
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
    response.flushHeaders();

    const current = await Promise.all([results.all('var'), results.all('scenario-var')]);
    for (const event of [...current.flat(), ...held]) send(event);
    held = undefined;
  });
}

function write(response: ServerResponse, text: string): void {
  if (response.writableLength > BACKLOG_BYTES_MAX) response.destroy();
  else if (!response.writableEnded) response.write(text);
}
