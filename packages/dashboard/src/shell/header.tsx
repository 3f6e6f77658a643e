import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Pulse } from '../data/pulse.ts';
import { useSession } from '../data/session.ts';
import { timeText } from '../parts/words.ts';
import { ReplayControls } from './replay-controls.tsx';

const THEME_KEY = 'tailrace-theme';
const THEMES = ['system', 'light', 'dark'];

interface Doubt {
  readonly word: string;
  readonly reason: string;
}

/** Why the figures on show cannot be taken for the present. */
export function doubtAbout({ disconnected, status }: Pulse, fault?: string): Doubt | undefined {
  if (disconnected !== undefined) return { word: 'DISCONNECTED', reason: disconnected };
  const reason = status?.stale ? status.reason : fault;
  if (reason !== undefined) return { word: 'STALE', reason };
  if (!status?.feed.silent) return undefined;
  const since = timeText(status.feed.lastTick!);
  return { word: 'FEED SILENT', reason: `No tick has come since ${since} UTC` };
}

export function Header({ doubt }: { doubt?: Doubt }): JSX.Element {
  const { caller, pulse, signOut } = useSession();
  const { replay, time } = pulse.status ?? {};
  return (
    <header class={replay ? 'replay' : undefined}>
      <div class="bar">
        <strong class="brand">Tailrace</strong>
        {replay && <strong class="mode">REPLAY · not live data</strong>}
        {replay === false && !doubt && <strong class="mode live">● LIVE</strong>}
        {time && <time dateTime={time}>as of {timeText(time)} UTC</time>}
        {replay && <ReplayControls />}
        <span class="spacer" />
        {caller.name !== undefined && (
          <>
            <span>
              {caller.name} ({caller.role})
            </span>
            <button onClick={signOut}>Sign out</button>
          </>
        )}
        <ThemePicker />
      </div>
      {doubt && (
        <p class="banner" role="alert">
          <strong>{doubt.word}</strong> These figures may be out of date. {doubt.reason}
        </p>
      )}
    </header>
  );
}

function ThemePicker(): JSX.Element {
  const [theme, setTheme] = useState(localStorage.getItem(THEME_KEY) ?? 'system');
  useEffect(() => {
    localStorage.setItem(THEME_KEY, theme);
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  return (
    <select
      aria-label="Theme"
      value={theme}
      onChange={(event) => setTheme(event.currentTarget.value)}
    >
      {THEMES.map((name) => (
        <option value={name}>{name} theme</option>
      ))}
    </select>
  );
}
