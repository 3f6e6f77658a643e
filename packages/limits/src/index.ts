export * from './incidents.ts';
export * from './limit-state.ts';
