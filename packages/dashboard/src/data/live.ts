import type { BoardHeading } from '@tailrace/events';
import { useEffect, useRef, useState } from 'preact/hooks';
import { merged, NO_CHANGE, type ReceivedBoard, type Relayed, type Wish } from './board.ts';

/** A figure that has not been known to be current for this long is dated and greyed. */
export const AGE_MS_MAX = 5000;

const BEAT_MS = 1000;

/** Tabs opened before an upgrade keep their relay, so change the name whenever `ReceivedBoard` changes. */
const RELAY = { name: 'board-1', type: 'module' } as const;

/** What the gateway has pushed, and the cues to ask a question again. */
export interface Live extends Partial<BoardHeading> {
  readonly board: ReceivedBoard;
  /** Changes with the pipeline's frame. It is the cue for what the gateway works out from the state. */
  readonly frame: string;
  /** Changes each second, and with each event about a limit. It is the cue for what the gateway looks up. */
  readonly beat: string;
  /** Goes up when the figures are current again after a break. */
  readonly recoveries: number;
  /** Whether the board has grown older than `AGE_MS_MAX`. */
  readonly isOld: boolean;
}

export function useLive(token: string, book: string, onRefused: () => void): Live {
  const [{ board, recoveries }, setHeld] = useState({ board: NO_CHANGE, recoveries: 0 });
  const [seconds, setSeconds] = useState(0);
  const [starts, setStarts] = useState(0);
  const port = useRef<MessagePort | Worker>(undefined);

  useEffect(() => {
    const worker = new ('SharedWorker' in window ? SharedWorker : Worker)('relay.js', RELAY);
    const relay = (port.current = 'port' in worker ? worker.port : worker);
    relay.onmessage = ({ data }: MessageEvent<Relayed>) => {
      if (data === 'refused') onRefused();
      else setHeld((last) => after(last, data));
    };
    worker.onerror = () => {
      setHeld((last) =>
        after(last, { ...NO_CHANGE, disconnected: 'Part of the page did not load' }),
      );
      setTimeout(() => setStarts(starts + 1), BEAT_MS);
    };
    const leave = (): void => relay.postMessage(null);
    addEventListener('pagehide', leave);
    return () => {
      removeEventListener('pagehide', leave);
      leave();
    };
  }, [starts]);
  // Figures must age on the screen even if nothing arrives, and at once in a tab that was asleep.
  useEffect(() => {
    const beat = (): void => setSeconds((count) => count + 1);
    const timer = setInterval(beat, BEAT_MS);
    document.addEventListener('visibilitychange', beat);
    return () => {
      clearInterval(timer);
      document.removeEventListener('visibilitychange', beat);
    };
  }, []);
  // After each drawing, so that a slow tab is sent fewer boards and never falls behind.
  useEffect(() => {
    port.current!.postMessage({ token, book, isHidden: document.hidden } satisfies Wish);
  }, [token, book, board, seconds, starts]);

  const { status, limitEventCount } = board.heading ?? {};
  return {
    ...board.heading,
    board,
    frame: `${status?.pipeline ?? ''}:${status?.frame ?? 0}`,
    beat: `${seconds}:${limitEventCount ?? 0}`,
    recoveries,
    isOld: isOld(board),
  };
}

type Held = Pick<Live, 'board' | 'recoveries'>;

function after(last: Held, change: ReceivedBoard): Held {
  const board = merged(last.board, change);
  const isBroken = (each: ReceivedBoard): boolean => each.disconnected !== undefined || isOld(each);
  return { board, recoveries: last.recoveries + Number(isBroken(last.board) && !isBroken(board)) };
}

function isOld({ currentAtMs = Infinity }: ReceivedBoard): boolean {
  return Date.now() - currentAtMs > AGE_MS_MAX;
}
