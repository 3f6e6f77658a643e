import { GatewayError } from '@tailrace/client';
import { useEffect, useRef, useState } from 'preact/hooks';

/** After an answer, a question rests for this many times as long as it took. */
const REST_FACTOR = 3;
const REST_MS_MAX = 30_000;
const RETRY_MS = 1000;

export interface Answer<T> {
  readonly value?: T;
  readonly error?: string;
}

/**
 * Asks, and again whenever `moment` changes, one request at a time. `subject` names what is asked
 * about: an answer about another is never shown, and nor is one that could not be renewed.
 */
export function useAnswer<T>(subject: string, moment: unknown, ask: () => Promise<T>): Answer<T> {
  const [held, setHeld] = useState<Answer<T> & { subject: string }>();
  const latest = useRef({ ask, moment });
  latest.current = { ask, moment };
  const wake = useRef<() => void>(undefined);

  useEffect(() => {
    let isOver = false;
    let isBusy = false;
    const keepUp = async (): Promise<void> => {
      if (isBusy) return;
      isBusy = true;
      const [asked, started] = [latest.current, performance.now()];
      const answer = await attempt(asked.ask);
      if (isOver) return;
      setHeld({ ...answer, subject });
      const restMs = Math.min(REST_FACTOR * (performance.now() - started), REST_MS_MAX);
      const mustRetry = answer.retryable === true;
      await new Promise((resolve) =>
        setTimeout(resolve, mustRetry ? Math.max(restMs, RETRY_MS) : restMs),
      );
      isBusy = false;
      if (mustRetry || latest.current.moment !== asked.moment) wake.current?.();
    };
    wake.current = () => void keepUp();
    return () => {
      isOver = true;
      wake.current = undefined;
    };
  }, [subject]);
  useEffect(() => wake.current?.(), [subject, moment]);

  return held?.subject === subject ? held : {};
}

export async function attempt<T>(
  ask: () => Promise<T>,
): Promise<Answer<T> & { retryable?: boolean }> {
  try {
    return { value: await ask() };
  } catch (error) {
    return {
      error: (error as Error).message,
      retryable: error instanceof GatewayError && error.retryable,
    };
  }
}
