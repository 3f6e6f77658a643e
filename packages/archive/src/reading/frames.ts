// Snapshots and frames, by frame or by time.
import { Damaged } from '../folder/damage.ts';
import type { RowSpan } from '../folder/layout.ts';
import type { StoredBytes } from '../tables.ts';
import type { Search } from './search.ts';

export type FramePoint = { readonly frame: number } | { readonly time: number };

/** The last one at or before the point that can be read. */
export function snapshotAt(search: Search, point: FramePoint): StoredBytes | undefined {
  const period = 'time' in point ? { to: point.time } : {};
  for (const month of search.months('_snapshots', period).reverse()) {
    const files = search
      .days('_snapshots', month, period)
      .flat()
      .filter(({ lastFrame }) => 'time' in point || lastFrame <= point.frame);
    for (const file of files.sort((a, b) => b.lastFrame - a.lastFrame)) {
      const pieces = [...search.rows([file])].map(({ bytes }) => bytes as Uint8Array);
      if (pieces.length === file.rows)
        return { frame: file.lastFrame, time: file.to, bytes: Buffer.concat(pieces) };
    }
  }
  return undefined;
}

/** In order, until the archive's last or a gap in their numbers. It throws `Damaged` at one that cannot be read. */
export function* framesAfter(search: Search, after: number): Generator<StoredBytes, void> {
  let last = after;
  const wants = ({ lastFrame }: RowSpan): boolean => lastFrame > last;
  const checkSound = (): void => {
    const [hiding] = search.hidden;
    if (hiding) throw new Damaged({ file: hiding.file, reason: hiding.reason });
  };
  for (const month of search.months('_frames')) {
    for (const files of search.days('_frames', month)) {
      for (const { frame, time, bytes } of search.rows(files.filter(wants), { wants })) {
        if (frame <= last) continue;
        if (frame > last + 1) {
          checkSound();
          return;
        }
        last = frame;
        yield { frame, time, bytes: bytes as Uint8Array };
      }
    }
  }
  checkSound();
}
