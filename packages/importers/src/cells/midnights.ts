// Some libraries save a daily bar as the UTC instant of the local midnight that starts it. East of
// Greenwich that is on the day before.
import { DAY_MS } from '@tailrace/basics';
import type { IANAZone } from 'luxon';

const [FRIDAY, SUNDAY] = [1, 3];

/** Watches a file's instants for signs that each is only a date. */
export class MidnightSurvey {
  /** Every one is a midnight in the stated zone. */
  isAllMidnight: boolean;
  /** By day of the week from Thursday, as 1970 began. */
  private readonly weekdays = [0, 0, 0, 0, 0, 0, 0];
  private isAllOnTheHour = true;

  constructor(private readonly zone?: IANAZone) {
    this.isAllMidnight = zone !== undefined;
  }

  add(instant: number): void {
    this.isAllMidnight &&= this.localMs(instant) % DAY_MS === 0;
    this.isAllOnTheHour &&= instant % 1_800_000 === 0 && instant % DAY_MS >= DAY_MS / 2 - 3_600_000;
    if (this.isAllOnTheHour) this.weekdays[Math.floor(instant / DAY_MS) % 7]! += 1;
  }

  localMs(instant: number): number {
    return instant + this.zone!.offset(instant) * 60_000;
  }

  /** The weeks run from Sunday to Thursday, and no time is in the morning. */
  get looksADayEarly(): boolean {
    return this.isAllOnTheHour && this.weekdays[SUNDAY]! > 1 && this.weekdays[FRIDAY] === 0;
  }
}
