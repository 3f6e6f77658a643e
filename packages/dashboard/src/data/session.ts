import type { DashboardClient } from '@tailrace/client';
import type { CallerAnswer } from '@tailrace/events';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Pulse } from './pulse.ts';

export interface Session {
  readonly client: DashboardClient;
  readonly caller: CallerAnswer;
  readonly pulse: Pulse;
  readonly signOut: () => void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  return useContext(SessionContext)!;
}
