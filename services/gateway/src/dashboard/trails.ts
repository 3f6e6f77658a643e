import type { PastFigures, VarEvent } from '@tailrace/events';

const CLOSES_MAX = 250;
const INTRADAY_MAX = 120;

interface Trail {
  closes: PastFigures[];
  today: PastFigures[];
  /** The least event time between two of today's points, but for the latest. */
  spacingMs: number;
}

/** Each book's recent figures, for charts. The open day is thinned, so memory is bounded. */
export class Trails {
  private readonly byBook = new Map<string, Trail>();

  add({ book, time, frame, closeDate, headline, measures, pnl }: VarEvent): void {
    const point = { time, frame, closeDate, var: measures[headline]?.var ?? null, pnl };
    let trail = this.byBook.get(book);
    if (!trail) this.byBook.set(book, (trail = { closes: [], today: [], spacingMs: 0 }));
    if (closeDate === undefined) {
      extend(trail, point);
      return;
    }
    if (trail.closes.push(point) > CLOSES_MAX) trail.closes.shift();
    [trail.today, trail.spacingMs] = [[], 0];
  }

  forget(book: string): void {
    this.byBook.delete(book);
  }

  of(book: string): PastFigures[] | undefined {
    const trail = this.byBook.get(book);
    return trail && [...trail.closes, ...trail.today];
  }
}

function extend(trail: Trail, point: PastFigures): void {
  const { today } = trail;
  const [before, latest] = today.slice(-2);
  if (before && latest && between(before, latest) <= trail.spacingMs) today.pop();
  if (today.push(point) <= INTRADAY_MAX) return;
  trail.spacingMs = (2 * between(today[0]!, point)) / INTRADAY_MAX;
  trail.today = today.filter((_, i) => i % 2 === 0);
}

function between(earlier: PastFigures, later: PastFigures): number {
  return Date.parse(later.time) - Date.parse(earlier.time);
}
