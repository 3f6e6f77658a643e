// Alerts, incidents and changes over any period, a page at a time. A page is a plain array, as it was
// before there was paging, so the next page and any damage are told in headers.
import {
  isAskedFor,
  isBefore,
  overlaps,
  pageOf,
  type ChangeFilter,
  type LimitFilter,
  type ListPage,
  type Paging,
  type Partly,
} from '@tailrace/archive';
import { localTime, type Moment } from '@tailrace/basics';
import {
  pastMoment,
  type ChangeRecord,
  type IncidentRecord,
  type LimitEvent,
} from '@tailrace/events';
import { newestFirst } from '@tailrace/limits';
import { CHANGES, OUTPUT_TOPICS } from '@tailrace/runtime';
import * as z from 'zod';
import type { Backend } from '../backend.ts';
import { wholeNumber } from '../routes/query-fields.ts';
import type { CallContext } from '../routes/route.ts';
import { incompleteHeader } from './incomplete-header.ts';
import type { Inquiry } from './past.ts';

const COUNT_DEFAULT = 200;

/** A larger `count` gets a page of this size, and a link to the next. */
export const COUNT_MAX = 10_000;

export const periodFields = {
  from: pastMoment.optional().describe('From this time, or from the start of this trading day'),
  to: pastMoment.optional().describe("Up to this time, or to this date's close"),
};

export const pagingFields = {
  ...periodFields,
  count: wholeNumber
    .optional()
    .describe(`The newest this many; ${COUNT_DEFAULT} by default, and ${COUNT_MAX} at most`),
  before: z
    .string()
    .regex(/^\d{1,15}:/, "must be the id of the last page's last item")
    .optional()
    .describe('Only those older than the one with this id. The `Link` header has the next page'),
};

interface ListQuery {
  readonly from?: Moment;
  readonly to?: Moment;
  readonly count?: number;
  readonly before?: string;
}

/** Both are always there, so that they replace the query's own, which may be dates. */
type Ends = Record<'from' | 'to', number | undefined>;

type Asking<Query> = CallContext & { readonly query: Query & ListQuery };

export async function limitEvents<Event extends LimitEvent>(
  type: Event['type'],
  request: Asking<LimitFilter>,
  backend: Backend,
): Promise<(Event & { localTime?: string })[]> {
  const { query } = request;
  // A change to a rule is keyed by the rule's path, and not by the books that it covers.
  const keyed = type === 'limit-change' ? {} : query;
  const { items, zone } = await listed(request, backend, OUTPUT_TOPICS.alert, async (it, paging) =>
    it.archive.archiveAlerts({ ...query, ...paging, type }, await it.tail.alerts(keyed)),
  );
  return (items as Event[])
    .map(unstamped)
    .map((event) =>
      zone === undefined ? event : { ...event, localTime: localTime(event.time, zone) },
    );
}

export async function changes(
  request: Asking<ChangeFilter>,
  backend: Backend,
): Promise<ChangeRecord[]> {
  const { zone } = (await backend.closedDays()).calendar.close;
  const { items } = await listed(request, backend, CHANGES, async ({ archive, tail }, paging) =>
    archive.archiveChanges(
      { ...request.query, ...paging, isWallClock: backend.statusWatch.status.replay === false },
      await tail.changes(),
    ),
  );
  return items.map((change) => ({
    ...change,
    localTime: localTime(change.time, zone),
    localRealTime: change.realTime && localTime(change.realTime, zone),
  }));
}

/** `openNow` has the open incidents from the checkpoints and the store, which outlast any topic. */
export async function incidents(
  request: Asking<LimitFilter & { readonly at?: Moment }>,
  backend: Backend,
  openNow?: () => Promise<IncidentRecord[]>,
): Promise<Partly<{ items: IncidentRecord[] }>> {
  const { query } = request;
  const { at, from, to, before, open } = query;
  const live = (openNow && open !== false && at === undefined ? await openNow() : []).filter(
    (incident) => isAskedFor(incident, query) && isBefore(incident.id, before),
  );
  // They matter most when something is down, so these wait for no disk and no thread.
  if (open && (at ?? from ?? to) === undefined)
    return {
      items: sent(request, { ...pageOf(live, countOf(query)), incomplete: [] }),
      incomplete: [],
    };

  const calendar = at === undefined ? undefined : (await backend.closedDays()).calendar;
  const found = await listed(request, backend, OUTPUT_TOPICS.alert, async (inquiry, paging) => {
    const { archive, tail } = inquiry;
    const cutoff = calendar && (await inquiry.cutoffOf(at!, calendar));
    const period = cutoff && { from: open ? cutoff.time : paging.from, to: cutoff.time };
    const selection = { ...query, ...paging, ...period, cutoff };
    const page = await archive.archiveIncidents(selection, await tail.alerts(query));
    const inPeriod = live.filter(({ opened }) =>
      overlaps({ from: Date.parse(opened), to: Infinity }, paging),
    );
    const items = page.items.map(({ alerts, acknowledgement, escalation, ...incident }) => ({
      ...incident,
      alerts: alerts.map(unstamped),
      acknowledgement: acknowledgement && unstamped(acknowledgement),
      escalation: escalation && unstamped(escalation),
    }));
    return { ...withLive({ ...page, items }, inPeriod, paging.count), incomplete: page.incomplete };
  });
  const zone = found.zone ?? calendar?.close.zone;
  if (zone === undefined) return found;
  const items = found.items.map((incident) => ({
    ...incident,
    localOpened: localTime(incident.opened, zone),
    localClosed: incident.closed && localTime(incident.closed, zone),
  }));
  return { items, incomplete: found.incomplete };
}

/** An open incident that began before the record does is known better from `live`. */
function withLive(
  page: ListPage<IncidentRecord>,
  live: readonly IncidentRecord[],
  count: number,
): ListPage<IncidentRecord> {
  const byId = new Map(page.items.map((incident) => [incident.id, incident]));
  for (const incident of live) {
    const known = byId.get(incident.id);
    if (!known || (known.closed === null && incident.opened < known.opened))
      byId.set(incident.id, incident);
  }
  const items = newestFirst([...byId.values()]).slice(0, count);
  const hasMore = page.next !== undefined || byId.size > count;
  return { items, next: hasMore ? items.at(-1)?.id : undefined };
}

/** `zone` is given if a period was asked for. */
async function listed<Item>(
  request: Asking<object>,
  backend: Backend,
  topic: string,
  read: (inquiry: Inquiry, paging: Paging & Ends) => Promise<Partly<ListPage<Item>>>,
): Promise<Partly<{ items: Item[]; zone?: string }>> {
  const { query, signal } = request;
  const { from, to, before } = query;
  backend.checkOpen();
  const calendar = (from ?? to) === undefined ? undefined : (await backend.closedDays()).calendar;
  const page = await backend.past.ask(signal, async (inquiry) => {
    const period = calendar ? await inquiry.periodOf({ from, to }, calendar) : {};
    const paging = { from: period.from, to: period.to, before, count: countOf(query) };
    const found = await read(inquiry, paging);
    const losses = await inquiry.tail.losses(topic, period);
    return { ...found, incomplete: [...found.incomplete, ...losses] };
  });
  return { items: sent(request, page), zone: calendar?.close.zone, incomplete: page.incomplete };
}

/** As the stream has it. */
function unstamped<Event extends LimitEvent>(event: Event): Event {
  return { ...event, version: undefined };
}

function countOf({ count = COUNT_DEFAULT }: ListQuery): number {
  return Math.min(count, COUNT_MAX);
}

function sent<Item>({ search, setHeaders }: CallContext, page: Partly<ListPage<Item>>): Item[] {
  setHeaders(incompleteHeader(page.incomplete));
  if (page.next !== undefined) {
    const next = new URLSearchParams(search);
    next.set('before', page.next);
    // Relative, so that it holds behind a proxy that adds to the path.
    setHeaders({ link: `<?${next.toString()}>; rel="next"` });
  }
  return page.items;
}
