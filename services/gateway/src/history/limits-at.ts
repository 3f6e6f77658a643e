import type { Moment } from '@tailrace/basics';
import type { LimitStatus } from '@tailrace/events';
import { attentionIn, limitKey } from '@tailrace/limits';
import type { Backend } from '../backend.ts';
import { HttpRefusal } from '../refusal.ts';
import type { CallContext } from '../routes/route.ts';
import { COUNT_MAX, incidents } from './lists.ts';

/**
 * The terms and figures are derived from the frames. A figure alone does not tell of a breach that
 * had yet to clear, so a limit with an incident open at that moment has the state that was published.
 */
export async function limitsAt(
  at: Moment,
  exchange: CallContext,
  backend: Backend,
): Promise<LimitStatus[]> {
  const { items: open, incomplete } = await incidents(
    { ...exchange, query: { at, open: true, count: COUNT_MAX } },
    backend,
  );
  if (open.length === COUNT_MAX)
    throw new HttpRefusal(
      422,
      `${COUNT_MAX} or more incidents were open then; /v1/incidents lists them`,
    );
  const derived = await backend.audit((auditor) => auditor.limits(at, exchange.signal));
  if (!derived.ok) throw new HttpRefusal(422, derived.reason);

  const byLimit = new Map(open.map((incident) => [limitKey(incident.limit, incident), incident]));
  return derived.value.map((status) => {
    // A lost alert may have opened, changed or closed any incident.
    if (incomplete.length > 0)
      return unknown(status, `its alerts cannot all be read: ${incomplete[0]!}`);
    const incident = byLimit.get(limitKey(status.limit, status));
    if (!incident)
      return status.state === 'ok' && (status.use ?? 0) > 1
        ? unknown(status, 'it is over its max, and no alert had been published by then')
        : status;
    const { id, opened, state } = incident;
    return { ...status, state, incident: { id, opened, ...attentionIn(incident) } };
  });
}

function unknown(status: LimitStatus, reason: string): LimitStatus {
  return { ...status, state: 'unknown', reason };
}
