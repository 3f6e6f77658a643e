// Who may publish what, and in whose name.
import { DEFINITION_TYPES, fields, type Arrival, type Caller } from '@tailrace/events';
import { Refusal } from '../routes/route.ts';

const DEFINITIONS: readonly unknown[] = DEFINITION_TYPES;

/** Any definition can change what a limit tests, so none is left to a feed's token. */
export function checkMayPublish(arrivals: readonly Arrival[], { role }: Caller): void {
  const definition = arrivals.find(({ event }) => DEFINITIONS.includes(event.type));
  if (!definition || role === 'administer') return;
  const { type } = definition.event;
  throw new Refusal(403, `Defining a ${type} needs the administer role, so nothing was applied`);
}

/** The body with the token's name as `by`, on every event that records who sent it. */
export function attributed(body: Buffer, { name }: Caller): Buffer {
  if (name === undefined) return body;
  let sent: unknown;
  try {
    sent = JSON.parse(body.toString().replace(/^\uFEFF/, ''));
  } catch {
    // The check of the events refuses it, in better words.
    return body;
  }

  const signed = (Array.isArray(sent) ? (sent as unknown[]) : [sent])
    .filter(fields.isRecord)
    .filter(({ type }) => type === 'acknowledge' || DEFINITIONS.includes(type));
  if (signed.length === 0) return body;
  for (const event of signed) event.by = name;
  try {
    return Buffer.from(JSON.stringify(sent, refuseInfinity));
  } catch {
    throw new Refusal(400, 'The body is nested too deeply, or holds a number that is too large');
  }
}

/** 1e999 would be written back as null, which means that a field was left out. */
function refuseInfinity(_: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new RangeError();
  return value;
}
