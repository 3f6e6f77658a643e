import type { ReturnKind } from '@tailrace/basics';

/** However large a scaled fall, a price with relative returns keeps this share of its level. */
const LEVEL_SHARE_MIN = 1e-9;

export function returnBetween(kind: ReturnKind, from: number, to: number): number {
  switch (kind) {
    case 'relative':
      return to / from - 1;
    case 'log':
      return Math.log(to / from);
    case 'absolute':
      return to - from;
  }
}

export function levelAfter(kind: ReturnKind, level: number, move: number): number {
  switch (kind) {
    case 'relative':
      return level * Math.max(1 + move, LEVEL_SHARE_MIN);
    case 'log':
      return level * Math.exp(move);
    case 'absolute':
      return level + move;
  }
}

/** How far the level moves for a small return of one unit. */
export function levelPerReturn(kind: ReturnKind, level: number): number {
  return kind === 'absolute' ? 1 : level;
}

/** Relative and log returns make no sense across zero. */
export function canHaveLevel(kind: ReturnKind, level: number): boolean {
  return kind === 'absolute' || level > 0;
}
