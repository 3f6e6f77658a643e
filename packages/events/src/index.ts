export * from '@tailrace/basics';
export * from './definitions.ts';
export * from './desk.ts';
export * from './inputs.ts';
export { describeMove, multipleOf, type Move } from './move.ts';
export * from './outputs.ts';
export * from './records.ts';
export * from './repeat-filter.ts';
