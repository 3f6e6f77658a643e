// A book's result as it stood at some time, or at a day's close.
import { describeKept, describeMoment } from '@tailrace/archive';
import { isoTime, localTime, type CalendarRule, type IsoDate, type Moment } from '@tailrace/basics';
import type { AsOf, ResultEvent } from '@tailrace/events';
import type { Backend } from '../backend.ts';
import { HttpRefusal } from '../refusal.ts';
import { distinct, type Inquiry } from './past.ts';

interface Asked {
  readonly type: ResultEvent['type'];
  readonly book: string;
}

interface Found {
  readonly event?: ResultEvent;
  /** Why `event` may not be the one that was in force, or why there is none. */
  readonly doubt?: string;
  readonly incomplete: readonly string[];
}

export async function resultAt(
  backend: Backend,
  { type, book, at }: Asked & { readonly at: Moment },
  signal: AbortSignal,
): Promise<ResultEvent & { asOf: AsOf }> {
  const { calendar } = await backend.closedDays();
  const { event, doubt, incomplete, kept } = await backend.past.ask(signal, async (inquiry) => ({
    kept: await inquiry.kept(),
    ...(await (typeof at === 'number'
      ? inForce(backend, inquiry, { type, book }, at, calendar)
      : closing(inquiry, { type, book }, at, calendar))),
  }));
  const answer = (result: ResultEvent, source: AsOf['source']): ResultEvent & { asOf: AsOf } => {
    const { zone } = calendar.close;
    const time = typeof at === 'number' ? isoTime(at) : result.time;
    const times = { localAt: localTime(time, zone), localTime: localTime(result.time, zone), zone };
    const doubts = { reason: doubt, incomplete: distinct(incomplete) };
    const asOf = { at: time, ...times, source, version: result.version, ...doubts };
    return { ...result, version: undefined, asOf };
  };
  if (event && doubt === undefined) return answer(event, 'published');

  const derived = await backend.audit((auditor) => auditor.result(type, book, at, signal));
  if (derived.ok) return answer(derived.value, 'derived');
  if (event && (at as number) >= Date.parse(kept.resultsFrom)) return answer(event, 'earlier');
  const why = event ? 'only closes are kept from then, so give a date' : doubt!;
  throw new HttpRefusal(
    422,
    `The result of ${book} at ${describeMoment(at)} cannot be given: ${why}. ${describeKept(kept)}`,
    { kept },
  );
}

async function inForce(
  backend: Backend,
  inquiry: Inquiry,
  { type, book }: Asked,
  at: number,
  calendar: CalendarRule,
): Promise<Found> {
  const { archive, tail } = inquiry;
  await inquiry.cutoffOf(at, calendar);
  const { stored, hasLater, lastClose, incomplete } = await archive.archiveResult(type, book, at);
  let event = 'event' in stored ? stored.event : undefined;
  let doubt = 'reason' in stored ? stored.reason : undefined;
  let isSettled = hasLater;
  if (!isSettled) {
    doubt ??= (await tail.losses(type, { from: event && Date.parse(event.time), to: at }))[0];
    for await (const logged of tail.results(type, { book })) {
      isSettled = Date.parse(logged.time) > at;
      if (isSettled) break;
      if (logged.frame > (event?.frame ?? -1)) [event, doubt] = [logged, undefined];
    }
  }
  // Every book has a result at every close. One that lacks the last was gone by then, or risk is behind.
  const hasLastClose = event && event.frame >= (lastClose?.frame ?? 0);
  if (event && !isSettled) {
    const isOwed =
      !hasLastClose && (await backend.stored(() => backend.results.latest(type, book)));
    if (isOwed) doubt ??= 'risk has yet to publish the last close';
    else if (hasLastClose) doubt ??= backend.statusWatch.status.reason;
  }
  if (doubt === undefined && !hasLastClose) {
    const last = event ? `Its last before then was at ${event.time}` : 'It had none up to then';
    throw await missing(inquiry, `${book} had no ${type} result at ${isoTime(at)}. ${last}`);
  }
  return { event, doubt, incomplete: [...inquiry.extent.incomplete, ...incomplete] };
}

async function closing(
  inquiry: Inquiry,
  { type, book }: Asked,
  date: IsoDate,
  calendar: CalendarRule,
): Promise<Found> {
  const { archive, tail, extent } = inquiry;
  const stored = await archive.archiveClosingResult(type, book, date);
  const incomplete = [...extent.incomplete, ...stored.incomplete];
  if (stored.event) return { event: stored.event, incomplete };
  for await (const event of tail.results(type, { book }))
    if (event.closeDate === date) return { event, incomplete };

  const { time } = await inquiry.cutoffOf(date, calendar);
  const [doubt] = [...stored.incomplete, ...(await tail.losses(type, { from: time, to: time }))];
  if (doubt !== undefined) return { doubt, incomplete };
  throw await missing(inquiry, `No day closed on ${date}, or ${book} had no ${type} result then`);
}

async function missing(inquiry: Inquiry, reason: string): Promise<HttpRefusal> {
  const kept = await inquiry.kept();
  return new HttpRefusal(404, inquiry.told(`${reason}. ${describeKept(kept)}`), { kept });
}
