export { Gateway } from './gateway.ts';
export { createServer } from './server.ts';
