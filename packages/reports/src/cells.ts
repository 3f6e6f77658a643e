import type { LimitState, LimitUnit } from '@tailrace/events';
import { isKnown, limitFigure, ratio, UNITS, type Figure, type DisplayUnit } from './numbers.ts';

/** A tone only ever adds to words that already say the same. */
export type Tone = LimitState;

export interface TypedCell {
  /** What a person reads. */
  readonly text: string;
  /** What CSV gets: a number in full, a name in full, or null for a missing figure. */
  readonly raw: number | string | null;
  readonly unit?: DisplayUnit;
  readonly tone?: Tone;
  /** Levels of indent. */
  readonly depth?: number;
}

/** A string is a cell of plain text. */
export type PageCell = string | TypedCell;

function figure(value: Figure, text: string): TypedCell {
  return { text, raw: isKnown(value) ? value : null };
}

function inUnit(unit: DisplayUnit): (value: Figure) => TypedCell {
  return (value) => ({ ...figure(value, UNITS[unit](value)), unit });
}

function toned(text: string, tone: Tone): TypedCell {
  return { text, raw: text, tone };
}

export const cell = {
  money: inUnit('money'),
  units: inUnit('units'),
  percent: inUnit('percent'),
  share: inUnit('share'),
  count: inUnit('count'),
  ratio: (value: Figure, decimals?: number): TypedCell => figure(value, ratio(value, decimals)),
  /** A limit's figure or `max`. */
  limit: (value: Figure, unit: LimitUnit): TypedCell =>
    unit ? figure(value, limitFigure(value, unit)) : inUnit('money')(value),
  /** A number in a form of its own, such as `cell.figure(0.02, '+200bp')`. */
  figure,
  toned,
  state: (state: LimitState): TypedCell => ({
    ...toned(state === 'ok' ? state : state.toUpperCase(), state),
    raw: state,
  }),
  /** The book's last part, indented under its parent. */
  book(path: string): TypedCell {
    const parts = path.split('/');
    return { text: parts.at(-1)!, raw: path, depth: path === 'total' ? 0 : parts.length };
  },
};

export function typed(each: PageCell): TypedCell {
  return typeof each === 'string' ? { text: each, raw: each } : each;
}
