export * from './input-error.ts';
export * from './result.ts';
