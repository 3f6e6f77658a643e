export { CRISES, type Crisis } from './crises.ts';
export { MARKETS, type CrisisMarket } from './markets.ts';
