export { Counter, Histogram, Registry, collectDefaultMetrics } from 'prom-client';
export * from './lag.ts';
export * from './measured.ts';
export * from './readings.ts';
