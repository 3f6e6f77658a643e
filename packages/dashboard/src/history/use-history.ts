import type { LimitStatus, VarEvent } from '@tailrace/events';
import { useEffect, useRef, useState } from 'preact/hooks';
import { useSession } from '../data/session.ts';
import { useAnswer, type Answer } from '../data/use-answer.ts';
import { limitOnHeadline, type BookHistory, type Breach, type HistoryPoint } from './series.ts';

const DAY_MS = 86_400_000;

/** Reading the archive is costly, so mere ticks cause it this often at most. Pushed results fill the time between. */
const REREAD_MS = 5000;

/** Pushed results skip some frames, so a history that has rested on them for this long is old. */
const UNREAD_MS_MAX = 30_000;

/** Ten a second, for that long. */
const PUSHED_MAX = 300;

/** The most that one page of a list holds. */
const CHANGES_MAX = 10_000;

/**
 * A book's history over the UTC days that end at the moment on show. `limits` are the book's own.
 * There is no answer while the pipeline has no time yet.
 */
export function useHistory(
  risk: VarEvent,
  limits: readonly LimitStatus[],
  days: number,
): Answer<BookHistory> | undefined {
  const { client, live, at } = useSession();
  const { book, frame, headline } = risk;
  // A quiet book's result stands up to the moment on show. A close's result has that time itself.
  const now = at ? (at.includes('T') ? at : risk.time) : live.board.entries.get('total')?.row.time;
  const untilMs = Math.max(Date.parse(risk.time), Date.parse(now ?? risk.time));
  const from = new Date(Math.max(0, Math.ceil(untilMs / DAY_MS) - days) * DAY_MS).toISOString();
  const limit = limitOnHeadline(limits, headline);

  // A new day, a breach or a changed limit cannot be drawn from pushed results.
  const breaches = limits.filter(({ state }) => state === 'breach').map((it) => it.incident?.id);
  const news = JSON.stringify([from, risk.closeDate, limit?.max, breaches]);
  const ticks = useSampled(`${frame}:${live.limitEventCount ?? 0}`, REREAD_MS);
  const about = JSON.stringify([live.status?.pipeline, book, days, limit?.limit]);
  const subject = untilMs > 0 ? about : undefined;
  const answer = useAnswer(subject, news + ticks, async () => {
    const asked = { news, atMs: Date.now() };
    const [past, changes] = await Promise.all([
      // Enough points for every close and each day's high, however many breaches there are.
      client.history({ book, from, to: at, points: 1000 + 4 * (days + 1) }),
      limit && client.limitChanges({ limit: limit.limit, from, to: at, count: CHANGES_MAX }),
    ]);
    const incomplete = [...new Set([...(past.incomplete ?? []), ...(changes?.incomplete ?? [])])];
    return { ...past, incomplete, changes: changes ?? [], asked };
  });
  const pushed = usePushed(risk);

  if (subject === undefined) return undefined;
  const { value, error } = answer;
  if (!value) return { error };
  // The archive may be a moment ahead of the result on show.
  const kept = value.points.filter((point) => point.frame <= frame);
  const open = new Set(breaches);
  const hasCome = ({ time, incident }: Breach): boolean =>
    Date.parse(time) <= untilMs || open.has(incident);
  const later = pushed
    .filter((point) => point.frame > (kept.at(-1)?.frame ?? -1) && Date.parse(point.time) > 0)
    .filter((point) => point.time >= from || point.frame === frame);
  const isCovered = value.asked.news === news && Date.now() - value.asked.atMs < UNREAD_MS_MAX;
  return {
    ...answer,
    isOld: answer.isOld && (error !== undefined || !isCovered),
    value: {
      ...value,
      points: [...kept, ...later],
      breaches: value.breaches.filter(hasCome),
      headline,
      limit,
      from,
      untilMs,
    },
  };
}

/** The book's latest results as they were shown, oldest first. */
function usePushed(risk: VarEvent): readonly HistoryPoint[] {
  const { live, at } = useSession();
  const { book, time, frame, closeDate, measures, headline, value, pnl } = risk;
  const { var: valueAtRisk = null, es = null } = measures[headline] ?? {};
  const figures = { var: valueAtRisk, es, value, pnl, quality: risk.quality.status };
  const latest = { time, frame, closeDate, ...figures, isPushed: true };
  const key = JSON.stringify([book, at, live.status?.pipeline]);
  const held = useRef<{ key: string; points: readonly HistoryPoint[] }>({ key, points: [] });
  const earlier = held.current.key === key ? held.current.points : [];
  const points = [...earlier.filter((point) => point.frame < frame), latest].slice(-PUSHED_MAX);
  held.current = { key, points };
  return points;
}

/** Follows `value`, but changes at most once in each interval. */
function useSampled(value: string, intervalMs: number): string {
  const [sampled, setSampled] = useState(value);
  const latest = useRef(value);
  latest.current = value;
  useEffect(() => {
    const timer = setInterval(() => setSampled(latest.current), intervalMs);
    return () => clearInterval(timer);
  }, []);
  return sampled;
}
