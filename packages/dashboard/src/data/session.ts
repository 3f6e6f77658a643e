import type { DashboardClient } from '@tailrace/client';
import type { CallerAnswer } from '@tailrace/events';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Live } from './live.ts';

export interface RejectedChange {
  readonly change: string;
  readonly reason: string;
}

export interface Session {
  readonly client: DashboardClient;
  readonly caller: CallerAnswer;
  readonly live: Live;
  /** The past moment on show: a time, or a date for that day's close. Undefined for the present. */
  readonly at?: string;
  /** Changes that were rejected after their form had gone, until they are dismissed. */
  readonly rejections: readonly RejectedChange[];
  readonly reportRejection: (change: string, reason: string) => void;
  readonly dismiss: (rejection: RejectedChange) => void;
  readonly signOut: () => void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  return useContext(SessionContext)!;
}
