export { Connection, type ClientOptions } from './connection.ts';
export { DashboardClient } from './dashboard-client.ts';
export { follow, messages, type Notice } from './follow.ts';
export { GatewayClient, type Subscribed } from './gateway-client.ts';
export { GatewayError, PlainHttpDropped } from './gateway-error.ts';
