export type { Correlation } from './finger.ts';
export type { Universe } from './selectors.ts';
export { correlationInputs, reaches, resolveTargets, type Targets } from './targets.ts';
export * from './view.ts';
