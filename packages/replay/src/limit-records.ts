import type { AlertEvent, LimitState, LimitStatus, LimitUnit, Place } from '@tailrace/events';
import { limitKey } from '@tailrace/limits';
import type { LimitSummary, When } from './summary.ts';

interface Course extends Place {
  readonly limit: string;
  readonly max: number;
  readonly unit?: LimitUnit;
  atStart: LimitState;
  atEnd: LimitState;
  readonly first: Partial<Record<LimitState, When>>;
  breaches: number;
  closesInBreach: number;
}

/** What has become of each limit on each book and slice. A limit starts as `ok`, and its alerts say the rest. */
export class LimitRecords {
  private readonly courses = new Map<string, Course>();

  alert(alert: AlertEvent, on: When): void {
    const { state } = alert;
    const course = this.courseOf(alert);
    course.atEnd = state;
    if (on === 'start') {
      course.atStart = state;
    } else {
      course.first[state] ??= on;
      course.breaches += Number(state === 'breach');
    }
  }

  /** Call after the closing frame's alerts. A limit that began in breach may never raise another. */
  close(on: When): void {
    for (const course of this.courses.values()) {
      course.first[course.atEnd] ??= on;
      course.closesInBreach += Number(course.atEnd === 'breach');
    }
  }

  /** The limits that stand, and then any that raised an alert before it was removed. */
  summary(limits: readonly LimitStatus[]): LimitSummary[] {
    const standing = limits.map((status) => {
      const { max, unit, observed } = status;
      return { ...this.courseOf(status), max, unit, observedAtEnd: observed };
    });
    const keys = new Set(limits.map((status) => limitKey(status.limit, status)));
    const removed = [...this.courses].filter(([key]) => !keys.has(key));
    return [...standing, ...removed.map(([, course]) => ({ ...course, observedAtEnd: null }))];
  }

  private courseOf({ limit, book, slice, max, unit }: AlertEvent | LimitStatus): Course {
    const place = { book, ...(slice && { slice }) };
    const key = limitKey(limit, place);
    let course = this.courses.get(key);
    if (!course) {
      const counts = { breaches: 0, closesInBreach: 0 };
      course = { limit, ...place, max, unit, atStart: 'ok', atEnd: 'ok', first: {}, ...counts };
      this.courses.set(key, course);
    }
    return course;
  }
}
