export * from './horizon.ts';
export * from './normal.ts';
export * from './tail.ts';
