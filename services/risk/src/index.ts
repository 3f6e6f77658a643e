export { Risk } from './risk.ts';
export type { RiskOptions } from './worker.ts';
