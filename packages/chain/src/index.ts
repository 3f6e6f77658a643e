export * from './checkpoints.ts';
export { sha256, slices } from './chunks.ts';
export * from './frame-chain.ts';
export * from './outputs.ts';
export * from './read-to-end.ts';
export * from './service.ts';
export * from './snapshots.ts';
export * from './store-writer.ts';
export * from './topics.ts';
