import type { JSX } from 'preact';
import { ApprovalsView } from './approvals/approvals-view.tsx';
import { BookView } from './book/book-view.tsx';
import type { ViewProps } from './data/firm.ts';
import { HistoryView } from './history/history-view.tsx';
import { IncidentsView } from './incidents/incidents-view.tsx';
import { LimitsView } from './limits/limits-view.tsx';
import { MarketView } from './market/market-view.tsx';
import { PnlView } from './pnl/pnl-view.tsx';
import { PositionsView } from './positions/positions-view.tsx';
import { ScenariosView } from './scenarios/scenarios-view.tsx';
import { SensitivitiesView } from './sensitivities/sensitivities-view.tsx';
import { WhatIfView } from './what-if/what-if-view.tsx';

export interface DashboardView {
  /** As the address has it. */
  readonly id: string;
  readonly label: string;
  readonly Panels: (props: ViewProps) => JSX.Element;
  /** True if all of its panels follow the session's `at`. Any other view is withheld at a past moment. */
  readonly knowsPast?: boolean;
}

/** In the order of their tabs. A view imports its own stylesheet. */
export const VIEWS: readonly DashboardView[] = [
  { id: 'book', label: 'Book', Panels: BookView, knowsPast: true },
  { id: 'history', label: 'History', Panels: HistoryView, knowsPast: true },
  { id: 'positions', label: 'Positions', Panels: PositionsView, knowsPast: true },
  { id: 'pnl', label: 'P&L', Panels: PnlView, knowsPast: true },
  { id: 'sensitivities', label: 'Sensitivities', Panels: SensitivitiesView, knowsPast: true },
  { id: 'scenarios', label: 'Scenarios', Panels: ScenariosView },
  { id: 'limits', label: 'Limits', Panels: LimitsView },
  { id: 'incidents', label: 'Incidents', Panels: IncidentsView, knowsPast: true },
  { id: 'approvals', label: 'Approvals', Panels: ApprovalsView },
  { id: 'what-if', label: 'What-if', Panels: WhatIfView },
  { id: 'market', label: 'Market', Panels: MarketView },
];
