export * from './ewma-covariance.ts';
export { fitGarch, type GarchFit, type GarchSpec } from './fit/fit-garch.ts';
export { GrowingArray } from './growing-array.ts';
export * from './nearest-correlation.ts';
export * from './return-series.ts';
export * from './returns.ts';
export * from './variance-model.ts';
export * from './runs.ts';
