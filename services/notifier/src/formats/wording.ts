// An event in words, for the formats that people read.
import {
  describePlace,
  describeSlice,
  inLimitUnit,
  type AlertEvent,
  type Explanation,
  type FigureChange,
  type LimitChangeEvent,
  type LimitEvent,
  type LimitTerms,
  type LimitUnit,
} from '@tailrace/events';
import { money, printableLine } from '@tailrace/reports';
import type { LimitNotice } from '../standing.ts';

const CONTRIBUTORS_SHOWN_MAX = 5;

/** A part of a change that is below this share of the figure is not worth a mention. */
const DUST = 1e-6;

const SMALL = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 5 });

const CAUSES = {
  trader: 'trading',
  market: 'the market',
  definitions: 'changed definitions',
  start: 'the positions at the start',
};

export function headline(event: LimitEvent): string {
  const subject = `${event.limit} on ${describePlace(event)}`;
  switch (event.type) {
    case 'alert':
      return oneLine(`${event.state.toUpperCase()}: ${subject}, ${reading(event)}`);
    case 'escalation':
      return oneLine(`ESCALATED ${event.state}: ${subject}, ${reading(event)}`);
    case 'acknowledged':
      return oneLine(`Acknowledged ${event.state}: ${subject}, by ${event.by}`);
    case 'limit-change': {
      const what =
        event.change === 'increase-expired' ? 'Increase expired' : `Limit ${event.change}`;
      return oneLine(`${what}: ${subject}${event.by === undefined ? '' : `, by ${event.by}`}`);
    }
  }
}

/** What the headline leaves out, a line for each point. */
export function details({ event, after }: LimitNotice): string[] {
  const lines = (): (string | undefined)[] => {
    switch (event.type) {
      case 'alert':
        return [
          event.reason && `Reason: ${event.reason}`,
          ...explained(event.explanation, event.unit),
        ];
      case 'escalation':
        return [
          `Not acknowledged since ${event.since}`,
          ...explained(after?.alert.explanation, after?.alert.unit),
        ];
      case 'acknowledged':
        return [event.note && `Note: ${event.note}`];
      case 'limit-change':
        return [...changedTerms(event), event.note && `Note: ${event.note}`];
    }
  };
  return lines().flatMap((line) => (line ? oneLine(line) : []));
}

/** At most this many UTF-16 units, with no half of a character. */
export function clip(text: string, lengthMax: number): string {
  if (text.length <= lengthMax) return text;
  return `${text.slice(0, lengthMax - 1).replace(/\p{Surrogate}$/u, '')}…`;
}

/** Users' text must not start a line that reads as ours, or turn ours back to front. */
function oneLine(text: string): string {
  return printableLine(text.replace(/[\t\r\n]+/g, ' '));
}

function reading({ observed, max, unit }: Pick<AlertEvent, 'observed' | 'max' | 'unit'>): string {
  return `${observed === null ? 'no figure' : figure(observed, unit)} against ${figure(max, unit)}`;
}

/** A limit may be on a ratio or a Greek, whose breach would vanish in rounding to cents. */
function figure(value: number, unit: LimitUnit): string {
  return inLimitUnit(value, unit, (amount) =>
    Math.abs(amount) < 100 ? SMALL.format(amount + 0) : money(amount),
  );
}

function explained(explanation: Explanation | undefined, unit: LimitUnit): (string | undefined)[] {
  if (!explanation) return [];
  const { cause, change, contributors, cure, reason } = explanation;
  const largest = contributors
    .slice(0, CONTRIBUTORS_SHOWN_MAX)
    .map(({ symbol, contribution }) => `${symbol} ${figure(contribution, unit)}`);
  const trade = cure && `${cure.quantity < 0 ? 'sell' : 'buy'} ${exactly(Math.abs(cure.quantity))}`;
  const booked = cure?.attributes ? ` for ${describeSlice(cure.attributes)}` : '';
  return [
    `Cause: ${CAUSES[cause]}`,
    change ? changeLine(change, unit) : undefined,
    largest.length > 0 ? `Largest: ${largest.join(', ')}` : undefined,
    cure
      ? `Cure: ${trade!} ${cure.symbol}${booked}, leaving ${figure(cure.observed, unit)}`
      : undefined,
    reason && `Missing: ${reason}`,
  ];
}

function changeLine({ since, from, to, parts }: FigureChange, unit: LimitUnit): string {
  const moves = Object.entries(parts)
    .filter(([, amount]) => Math.abs(amount) > DUST * Math.abs(to))
    .sort(([, a], [, b]) => Math.abs(b) - Math.abs(a))
    .map(([part, amount]) => `${part} ${amount > 0 ? '+' : ''}${figure(amount, unit)}`);
  const start = since.closeDate === undefined ? since.time : `the close of ${since.closeDate}`;
  return `From ${figure(from, unit)} at ${start}: ${moves.join(', ') || 'no change'}`;
}

function changedTerms({ before, after }: LimitChangeEvent): string[] {
  const keys = Object.keys({ ...before, ...after }) as (keyof LimitTerms)[];
  return keys.flatMap((key) => {
    if (key === 'unit') return [];
    const [was, is] = [term(before, key), term(after, key)];
    if (was === is) return [];
    return `${key}: ${before && after ? `${was} → ${is}` : after ? is : was}`;
  });
}

function term(terms: LimitTerms | null, key: keyof LimitTerms): string {
  if (key === 'where') return terms?.where ? describeSlice(terms.where) : 'none';
  const value = terms?.[key];
  const max = (amount: number): string =>
    terms?.unit === 'nav'
      ? `${exactly(100 * amount)}% of NAV`
      : `${exactly(amount)}${terms?.unit === 'ratio' ? '×' : ''}`;
  if (typeof value === 'object') return `${max(value.max)} until ${value.until}`;
  if (key === 'max' && terms) return max(terms.max);
  return typeof value === 'number' ? exactly(value) : (value ?? 'none');
}

/** Rounded, a cure might fall short, and two terms that differ might look the same. */
function exactly(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 15 });
}
