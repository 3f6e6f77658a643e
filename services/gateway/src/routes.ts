import { limitRoutes } from './limit-routes.ts';
import { marketRoutes } from './market-routes.ts';
import { questionRoutes } from './question-routes.ts';
import { replayRoutes } from './replay-routes.ts';
import { resultRoutes } from './result-routes.ts';
import type { Route } from './route.ts';
import { statusRoutes } from './status-routes.ts';
import { viewRoutes } from './view-routes.ts';

/** The public ones, under /v1. The OpenAPI document lists them. */
export const ROUTES: readonly Route[] = [
  ...statusRoutes,
  ...resultRoutes,
  ...marketRoutes,
  ...limitRoutes,
  ...questionRoutes,
];

/** These serve only the page that comes with them, so any release may change them. */
export const DASHBOARD_ROUTES: readonly Route[] = [...viewRoutes, ...replayRoutes];
