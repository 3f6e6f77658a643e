// The incidents that were open at some time in a period, each with its whole timeline. The alerts
// are read backwards, so an incident is whole when its first alert is reached. Days outside the
// period are read only if their catalog entries name an incident that is wanted.
import { utcDate } from '@tailrace/basics';
import type { IncidentEvent, IncidentRecord, LimitEvent } from '@tailrace/events';
import { LimitHistory } from '@tailrace/limits';
import type { StoredFile } from '../folder/layout.ts';
import { frameOf, isBefore, newestEvents, pageOf, type ListPage, type PageQuery } from './pages.ts';
import { overlaps, paced, type Search } from './search.ts';

export interface IncidentQuery extends PageQuery<IncidentRecord> {
  /** To see incidents as they stood at some moment: whether an event had happened by then. */
  readonly hadHappened?: (event: LimitEvent) => boolean;
}

export async function incidentPage(
  search: Search,
  query: IncidentQuery,
  tail: readonly LimitEvent[],
): Promise<ListPage<IncidentRecord>> {
  const { before, count, keep } = query;
  const found: IncidentRecord[] = [];
  /** By incident, its events so far, the newest first. */
  const pending = new Map<string, IncidentEvent[]>();
  const finish = (ids: Iterable<string>): void => {
    for (const id of ids) {
      const history = new LimitHistory();
      for (const event of pending.get(id)?.reverse() ?? []) history.add(event);
      pending.delete(id);
      const [record] = history.incidents();
      if (!record) continue;
      const to = record.closed === null ? Infinity : Date.parse(record.closed);
      const isInPeriod = overlaps({ from: Date.parse(record.opened), to }, query);
      if (isInPeriod && keep?.(record) !== false) found.push(record);
    }
  };

  let frame = Infinity;
  let begun: string[] = [];
  const { days, endedEarlier } = filesFor(search, query);
  for await (const event of paced(newestEvents(search, days, tail))) {
    if (event.frame < frame) {
      finish(begun);
      [frame, begun] = [event.frame, []];
      if (found.length > count) break;
    }
    if (!('incident' in event) || !isBefore(event.incident, before)) continue;
    if (query.hadHappened?.(event) === false) continue;
    // Its end may be in a file that is passed over, and it would then seem to be open.
    if (endedEarlier.has(event.incident)) continue;
    if (!pending.get(event.incident)?.push(event)) pending.set(event.incident, [event]);
    if (event.id === event.incident) begun.push(event.id);
  }
  // The first alert of an incident is missing if the log had dropped it before there was an archive.
  const isCutShort = found.length > count;
  finish([...pending.keys()].filter((id) => !isCutShort || frameOf(id) > frame));
  return pageOf(found, count);
}

/** The files to read, the newest day first, and the incidents that ended before the period's first day. */
function filesFor(
  search: Search,
  { from = 0, to, before }: PageQuery<IncidentRecord>,
): { days: StoredFile[][]; endedEarlier: Set<string> } {
  const days = search.months('alerts').flatMap((month) => search.days('alerts', month));
  const files = days.flat();
  const firstDay = utcDate(Math.max(from, 0));
  const isEarlier = (file: StoredFile): boolean => file.period < firstDay;

  const endedEarlier = new Set(files.filter(isEarlier).flatMap((file) => file.ended ?? []));
  const lastFrame = Math.min(
    frameOf(before),
    files.reduce(
      (last, file) => (overlaps(file, { to }) ? Math.max(last, file.lastFrame) : last),
      -1,
    ),
  );
  const isWanted = (file: StoredFile): boolean => {
    const { open = [], ended = [] } = file;
    if (isEarlier(file)) return open.some((id) => !endedEarlier.has(id));
    return (
      file.firstFrame <= lastFrame || [...open, ...ended].some((id) => frameOf(id) <= lastFrame)
    );
  };
  return { days: days.reverse().map((ofDay) => ofDay.filter(isWanted)), endedEarlier };
}
