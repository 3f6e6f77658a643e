import { expect, test } from 'vitest';
import { SnapshotSchedule } from './snapshot-schedule.ts';

const MB = 1_000_000;

test.each([
  { frameBytes: 100, snapshotBytes: 0, every: 1000 },
  { frameBytes: 2 * MB, snapshotBytes: 0, every: 8 },
  { frameBytes: 4 * MB, snapshotBytes: 0, every: 1 },
  { frameBytes: 4 * MB - 1, snapshotBytes: 0, every: 5 },
  { frameBytes: 2 * MB, snapshotBytes: 100 * MB, every: 50 },
  { frameBytes: 4 * MB, snapshotBytes: 100 * MB, every: 1 },
])(
  'frames of $frameBytes bytes bring a snapshot of $snapshotBytes every $every',
  ({ frameBytes, snapshotBytes, every }) => {
    const schedule = Object.assign(new SnapshotSchedule(0), { snapshotBytes });
    const taken: number[] = [];
    for (let frame = 1; frame <= 2 * every; frame++) {
      schedule.count(frameBytes);
      if (!schedule.isDueAt(frame)) continue;
      taken.push(frame);
      schedule.startedAt(frame);
      expect(schedule.isDueAt(frame)).toBe(false);
    }
    expect(taken).toEqual([every, 2 * every]);
  },
);
