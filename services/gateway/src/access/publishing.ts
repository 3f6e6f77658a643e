// Who may publish what, and in whose name.
import { fields } from '@tailrace/basics';
import { hasRole, type Arrival, type Caller, type InputEvent, type Role } from '@tailrace/events';
import type { Backend } from '../backend.ts';
import { HttpRefusal } from '../refusal.ts';

/** Any type that is not here, such as a limit, needs `administer`. */
const ROLE_FOR: Partial<Record<InputEvent['type'], Role>> = {
  tick: 'publish',
  close: 'publish',
  history: 'publish',
  split: 'publish',
  dividend: 'publish',
  roll: 'publish',
  trade: 'publish',
  position: 'publish',
  positions: 'publish',
  nav: 'publish',
  factor: 'securities',
  instrument: 'securities',
  acknowledge: 'monitor',
};

/** Whether one of these needs `administer` depends on the pipeline's state. */
const MAY_RESTATE: readonly InputEvent['type'][] = [
  'close',
  'history',
  'roll',
  'factor',
  'instrument',
];

/** The bulk of a feed, which goes to the log byte for byte. Every other event is signed. */
const UNSIGNED: readonly unknown[] = ['tick', 'trade', 'position', 'positions'];

/** Where the desk has approvals, `monitor` may send these too, and each then waits for an approver. */
const PROPOSABLE: readonly unknown[] = ['limit', 'increase'];

export function maySend(caller: Caller, type: InputEvent['type']): boolean {
  return hasRole(caller, roleFor(type));
}

function roleFor(type: InputEvent['type']): Role {
  return ROLE_FOR[type] ?? 'administer';
}

/** Refuses the whole body with 403 if the caller may not send one of its events. */
export async function checkMayPublish(
  arrivals: readonly Pick<Arrival, 'event'>[],
  caller: Caller,
  backend: Backend,
): Promise<void> {
  if (hasRole(caller, 'administer')) return;
  const refusal = (what: string, role: Role): HttpRefusal =>
    new HttpRefusal(403, `${what} needs the ${role} role, so nothing was applied`);

  const events = arrivals.map(({ event }) => event);
  const isProposal = ({ type }: InputEvent): boolean => PROPOSABLE.includes(type);
  const mayPropose =
    hasRole(caller, 'monitor') && events.some(isProposal) && (await hasApprovals(backend));
  const barred = events.find(
    (event) => !maySend(caller, event.type) && !(mayPropose && isProposal(event)),
  );
  if (barred) throw refusal(`An event of type ${barred.type}`, roleFor(barred.type));

  // Ordinary ticks and trades must not wait for a replica to catch up with the log.
  const now = Date.now();
  const isOnWallClock = backend.statusWatch.status.replay === false;
  const mayMoveClockAhead = ({ time }: InputEvent): boolean =>
    !isOnWallClock && (typeof time === 'string' || (time ?? 0) > now);
  const doubtful = events.filter(
    (event) => MAY_RESTATE.includes(event.type) || mayMoveClockAhead(event),
  );
  if (doubtful.length === 0) return;
  const restatement = await backend.ask(
    (replica) => replica.restatementIn(doubtful, now, hasRole(caller, 'publish')),
    {
      kind: 'check',
    },
  );
  if (restatement !== undefined) throw refusal(restatement, 'administer');
}

/**
 * The body with the token's name as `by`, on every event that records who sent it. Without
 * `administer`, a history is also marked `addOnly`, so that it cannot overwrite one that it races.
 */
export function attributed(body: Buffer, caller: Caller): Buffer {
  const { name } = caller;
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
    .filter(({ type }) => !UNSIGNED.includes(type));
  if (signed.length === 0) return body;
  for (const event of signed) {
    event.by = name;
    if (event.type === 'history' && !hasRole(caller, 'administer')) event.addOnly = true;
    if (PROPOSABLE.includes(event.type) && !hasRole(caller, 'administer')) event.propose = true;
  }
  try {
    return Buffer.from(JSON.stringify(sent, refuseInfinity));
  } catch {
    throw new HttpRefusal(
      400,
      'The body is nested too deeply, or holds a number that is too large',
    );
  }
}

function hasApprovals(backend: Backend): Promise<boolean> {
  backend.checkOpen();
  return backend.replicas.ask((replica) => replica.hasApprovals(), { kind: 'check' });
}

/** 1e999 would be written back as null, which means that a field was left out. */
function refuseInfinity(_: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new RangeError();
  return value;
}
