// Answers for moments whose frames are gone. They hold only what went out then.
import { InputError } from '@tailrace/basics';
import {
  GREEKS,
  type AlertEvent,
  type ExplainAnswer,
  type FigureRequest,
  type ResultEvent,
} from '@tailrace/events';
import type { Subject } from '@tailrace/evaluation';
import { covers } from '@tailrace/limits';
import { archivedLimit, lastResult, type UpTo } from './published.ts';
import type { AuditRecords } from './records.ts';
import { NotKept, type Rewind } from './rewind.ts';

export function alertAsPublished(alert: AlertEvent, currency: string, why: string): ExplainAnswer {
  const { schema, time, frame, limit, book, slice, unit, observed, explanation } = alert;
  return {
    ...{ type: 'explain', schema, time, frame, currency, limit, book, slice, unit, observed },
    change: explanation?.change ?? null,
    contributors: explanation?.contributors ?? [],
    ...{ derived: false, reason: cannotDerive(why), alert, confirmations: [] },
  };
}

/** Undefined if no result is kept for that moment. */
export async function figureAsPublished(
  records: AuditRecords,
  rewind: Rewind,
  request: FigureRequest,
  upTo: UpTo,
  why: string,
): Promise<ExplainAnswer | undefined> {
  const subject = await subjectOf(records, rewind, request, upTo);
  const type = subject.scenario === undefined ? 'var' : 'scenario-var';
  const { event, doubt } = await lastResult(records, { type, book: subject.book }, upTo, false);
  if (!event) return undefined;

  const { schema, time, frame, currency, closeDate } = event;
  const observed = figureIn(event, subject);
  const reasons = [
    doubt && `this is the last result that is kept from before that moment, and ${doubt}`,
    observed === undefined && `a ${type} event does not hold this figure`,
    cannotDerive(why),
  ];
  return {
    ...{ type: 'explain', schema, time, frame, currency, closeDate, limit: request.limit },
    ...subject,
    ...{ observed: observed ?? null, change: null, contributors: [], confirmations: [] },
    ...{ derived: false, reason: reasons.filter(Boolean).join('; '), result: event },
  };
}

/** A figure as a limit reads it. Undefined if such events do not hold it. */
export function figureIn(
  event: ResultEvent,
  { figure, measure, scenario, slice, bucket, unit }: Partial<Subject>,
): number | null | undefined {
  if ((slice ?? bucket ?? unit) !== undefined) return undefined;
  const lossOf = (pnl: number | null): number | null => (pnl === null ? null : 0 - pnl);
  const sizeOf = (amount: number | null): number | null => amount && Math.abs(amount);
  if (event.type === 'scenario-var') {
    const result = own(event.scenarios, scenario!);
    if (figure === 'var' || figure === 'es') return result?.[figure];
    return result && figure === 'loss' ? lossOf(result.pnl) : undefined;
  }
  if (figure === 'var' || figure === 'es')
    return own(event.measures, measure ?? event.headline)?.[figure];
  if (figure === 'loss') return lossOf(event.pnl);
  if (figure === 'gross' || figure === 'net') return sizeOf(event[figure]);
  const greek = GREEKS.find((each) => each === figure);
  return greek && sizeOf(event.greeks?.[greek] ?? null);
}

function own<T>(byId: Readonly<Record<string, T>>, id: string): T | undefined {
  return Object.hasOwn(byId, id) ? byId[id] : undefined;
}

async function subjectOf(
  records: AuditRecords,
  rewind: Rewind,
  request: FigureRequest,
  upTo: UpTo,
): Promise<Subject> {
  if (request.limit === undefined) {
    const { book = 'total', figure = 'var', measure, scenario, bucket } = request;
    return { book, figure, measure, scenario, bucket };
  }
  const limit = await archivedLimit(records, request.limit, upTo, () => rewind.archivedState());
  if (!limit) {
    throw new NotKept(
      `that moment's frames are not kept, nor any terms that ${request.limit} had then. Ask for the figure by its book`,
    );
  }
  const { figure, measure, scenario, bucket, unit, where, each, under } = limit;
  const { book = limit.book } = request;
  if ((where ?? each) !== undefined) {
    throw new InputError(
      `${request.limit} is on a slice, whose figures are kept only with the frames and in its alerts`,
    );
  }
  if (!covers(limit, book)) {
    const place = under === undefined ? limit.book : `each book under ${under}`;
    throw new InputError(`${request.limit} was then on ${place}, not ${book}`);
  }
  return { book, figure, measure, scenario, bucket, unit };
}

function cannotDerive(why: string): string {
  return `this is what was published, and it cannot be derived again: ${why}`;
}
