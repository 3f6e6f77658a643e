import { receiptFor, SUBMISSIONS } from '@tailrace/chain';
import { parseRecord } from '@tailrace/events';
import type { Log } from '@tailrace/transport';
import type { FastifyInstance } from 'fastify';
import { firstValueFrom, from, of, timeout } from 'rxjs';

/** A write waits for an unreachable broker for ever. A client should not. */
const WRITE_TIMEOUT_MS = 10_000;

const REASONS_MAX = 100;

export function eventRoutes(server: FastifyInstance, log: Log, isOpen: () => boolean): void {
  server.post<{ Body: Buffer | undefined }>('/v1/events', async (request, reply) => {
    const value = request.body ?? Buffer.alloc(0);
    const { arrivals, rejections } = parseRecord(value.toString(), {});
    if (rejections.length > 0) {
      const reasons = rejections
        .slice(0, REASONS_MAX)
        .map(({ code, reason, source }) => ({ code, reason, index: source.index }));
      return reply
        .code(400)
        .send({ error: 'The body has faults, so nothing was applied', reasons });
    }
    if (!isOpen()) {
      return reply.code(503).send({ error: 'The log is not reachable, so nothing was applied' });
    }

    const written = from(log.append(SUBMISSIONS.topic, SUBMISSIONS.partition, [{ value }]));
    const offset = await firstValueFrom(
      written.pipe(timeout({ first: WRITE_TIMEOUT_MS, with: () => of(undefined) })),
    );
    if (offset === undefined) {
      const error =
        'The log did not answer. The events may yet be applied; dated ones are safe to resend';
      return reply.code(504).send({ error });
    }
    const receipt = receiptFor({ ...SUBMISSIONS, offset });
    return reply.code(202).send({ receipt, events: arrivals.length });
  });
}
