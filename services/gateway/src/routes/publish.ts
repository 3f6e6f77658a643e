import {
  parseRecord,
  receiptAnswer,
  type Arrival,
  type Caller,
  type Receipt,
  type Rejection,
} from '@tailrace/events';
import { receiptFor, SUBMISSIONS } from '@tailrace/runtime';
import { checkNotFuture, stepsOf } from '@tailrace/sequencer';
import { RECORD_BYTES_MAX } from '@tailrace/transport';
import type { FastifyInstance } from 'fastify';
import { firstValueFrom, from, of, timeout } from 'rxjs';
import { attributed, checkMayPublish } from '../access/publishing.ts';
import type { Backend } from '../backend.ts';
import { HttpRefusal } from '../refusal.ts';
import { TOO_LARGE } from '../server.ts';

/** A write waits for an unreachable broker for ever. A client should not. */
const WRITE_TIMEOUT_MS = 10_000;

const REASONS_MAX = 100;

export const PUBLISH = {
  name: 'publish',
  method: 'POST',
  path: '/v1/events',
  role: ['publish', 'securities', 'monitor'],
  summary: 'Send one event or an array of them. The role that it needs depends on the events',
  response: receiptAnswer,
  refusals: {
    413: TOO_LARGE,
    504: 'The log did not answer. The events may yet be applied; dated ones are safe to resend',
  },
} as const;

/** Unlike the other routes, it keeps the body as it came, so that a rejection can quote it. */
export function addPublishing(server: FastifyInstance, backend: Backend): void {
  const options = { config: { role: PUBLISH.role } };
  server.post<{ Body: Buffer | undefined }>(PUBLISH.path, options, async (request, reply) => {
    const receipt = await publish(request.body ?? Buffer.alloc(0), request.caller, backend);
    return reply.code(202).send(receipt);
  });
}

async function publish(body: Buffer, caller: Caller, backend: Backend): Promise<Receipt> {
  const value = attributed(body, caller);
  if (value.length > RECORD_BYTES_MAX) throw new HttpRefusal(413, TOO_LARGE);
  const arrivals = await admit(value, caller, backend);

  const written = from(backend.log.append(SUBMISSIONS.topic, SUBMISSIONS.partition, [{ value }]));
  const offset = await firstValueFrom(
    written.pipe(timeout({ first: WRITE_TIMEOUT_MS, with: () => of(undefined) })),
  );
  if (offset === undefined) throw new HttpRefusal(504, PUBLISH.refusals[504]);
  return { receipt: receiptFor({ ...SUBMISSIONS, offset }), events: arrivals.length };
}

/** The body's events. Refuses the whole body if it has a fault, or if the caller may not send it. */
export async function admit(
  value: Buffer,
  caller: Caller,
  backend: Backend,
): Promise<readonly Arrival[]> {
  const { arrivals, rejections: malformed } = parseRecord(value.toString(), {});
  const rejections = malformed.length > 0 ? malformed : await inTheFuture(arrivals, backend);
  if (rejections.length > 0) {
    const reasons = rejections
      .slice(0, REASONS_MAX)
      .map(({ code, reason, source }) => ({ code, reason, index: source.index }));
    throw new HttpRefusal(400, 'The body has faults, so nothing was applied', { reasons });
  }
  await checkMayPublish(arrivals, caller, backend);
  backend.checkOpen();
  return arrivals;
}

/** What ingest would reject for its time. The sender is the one who can mend its clock, so it hears at once. */
async function inTheFuture(
  arrivals: readonly Arrival[],
  { statusWatch }: Backend,
): Promise<Omit<Rejection, 'input'>[]> {
  const now = Date.now();
  const doubtful = arrivals.filter(
    ({ event: { time = 0 } }) => typeof time === 'string' || time > now,
  );
  if (doubtful.length === 0) return [];
  if (!statusWatch.isInformed) await statusWatch.sampleIngest();
  const calendar = statusWatch.wallCalendar;
  if (!calendar) return [];
  return stepsOf({ arrivals: doubtful, rejections: [] }, calendar, now).flatMap((step) => {
    const refusal = checkNotFuture(step.time, now);
    return refusal ? step.arrivals.map(({ source }) => ({ ...refusal, source })) : [];
  });
}
