export { almgrenChriss, frontier, leastVar } from './almgren-chriss.ts';
export * from './exit-cost.ts';
export * from './funding.ts';
export * from './liquidation.ts';
export * from './observed.ts';
