import { GatewayError } from '@tailrace/client';
import type { ReplayInput } from '@tailrace/events';
import { ratio } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useSession } from '../data/session.ts';
import { attempt, useAnswer } from '../data/use-answer.ts';

const DAY_SECONDS = 86_400;

const SPEEDS = new Map([
  [1, 'real time'],
  [60, 'a minute a second'],
  [3600, 'an hour a second'],
  [DAY_SECONDS / 4, 'a day in 4 seconds'],
  [DAY_SECONDS, 'a day a second'],
  [7 * DAY_SECONDS, 'a week a second'],
]);

/** Nothing, if the replay comes from another process. */
export function ReplayControls(): JSX.Element | null {
  const { client, pulse } = useSession();
  const [steered, setSteered] = useState(0);
  const [isElsewhere, setElsewhere] = useState(false);
  const { value } = useAnswer('replay', isElsewhere || pulse.beat + steered, () =>
    client.replay().catch((error: unknown) => {
      setElsewhere(error instanceof GatewayError && error.status === 404);
      throw error;
    }),
  );
  if (!value) return null;
  const { state, speed } = value;
  if (state === 'stopped') return <span>Finished</span>;

  const steer = (request: ReplayInput): void =>
    void attempt(() => client.steerReplay(request)).then(() => setSteered((count) => count + 1));
  const isPlaying = state === 'playing';
  return (
    <span class="controls" role="group" aria-label="Replay">
      <button onClick={() => steer({ action: isPlaying ? 'pause' : 'resume' })}>
        {isPlaying ? 'Pause' : 'Play'}
      </button>
      <button onClick={() => steer({ action: 'step' })}>Step</button>
      <select
        aria-label="Speed"
        value={String(speed)}
        onChange={(event) => steer({ speed: Number(event.currentTarget.value) })}
      >
        {!SPEEDS.has(speed ?? 0) && (
          <option value={String(speed)}>
            {speed === null ? 'full speed' : `${ratio(speed / DAY_SECONDS)} days a second`}
          </option>
        )}
        {[...SPEEDS].map(([times, words]) => (
          <option value={String(times)}>{words}</option>
        ))}
      </select>
    </span>
  );
}
