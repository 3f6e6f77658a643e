export * from './currencies.ts';
export * from './holdable.ts';
export type { Pricer } from './pricer.ts';
