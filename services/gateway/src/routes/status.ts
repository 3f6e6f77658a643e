import { statusNotice } from '@tailrace/events';
import { route, type Route } from './route.ts';

export const statusRoutes: readonly Route[] = [
  route({
    name: 'status',
    method: 'GET',
    path: '/v1/status',
    role: 'read',
    summary: "The pipeline's time, and whether its figures are a replay or stale",
    response: statusNotice,
    handle: (_, backend) => backend.status(),
  }),
];
