import { localTime, type Moment } from '@tailrace/basics';
import type { PositionRow } from '@tailrace/events';
import type { Backend } from '../backend.ts';
import { HttpRefusal } from '../refusal.ts';

/** A close's are in the archive for good. Any others are derived, while the frames are kept. */
export async function positionsAt(
  backend: Backend,
  { book, at }: { book: string; at: Moment },
  signal: AbortSignal,
): Promise<PositionRow[]> {
  const { calendar } = await backend.closedDays();
  const stored = await backend.past.ask(signal, async (inquiry) => {
    const { archive } = inquiry;
    const found = typeof at === 'string' ? await archive.archivePositions(book, at) : undefined;
    if (found?.close) {
      if (found.close.positions.length > 0) return { rows: found.close.positions };
      // A book that holds nothing still has a closing result.
      const { event } = await archive.archiveClosingResult('var', book, found.close.closeDate);
      if (event) return { rows: [] };
    } else {
      await inquiry.cutoffOf(at, calendar);
    }
    const told = (reason: string): string =>
      found?.close
        ? `There was no book called ${book} at the close of ${found.close.closeDate}`
        : inquiry.told(reason, found?.incomplete);
    return { told, kept: await inquiry.kept() };
  });

  let { rows } = stored;
  if (!rows) {
    const derived = await backend.audit((auditor) => auditor.positions(book, at, signal));
    if (!derived.ok)
      throw new HttpRefusal(422, stored.told!(derived.reason), { kept: stored.kept });
    rows = derived.value;
  }
  const local = rows[0] && localTime(rows[0].time, calendar.close.zone);
  return rows.map((row) => ({ ...row, localTime: local }));
}
