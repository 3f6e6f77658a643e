// What writes to a log has entries of its own in package.json, so that the library loads no transport.
export { FeedTally } from './feed-tally.ts';
export { replayInProcess, type InputListener } from './in-process.ts';
export { Pacer } from './pacing.ts';
export { ReplayRecord } from './record.ts';
export type * from './rehearsal/outcome.ts';
export { datesToRead, type PastPeriod } from './rehearsal/past.ts';
export { Rehearsal } from './rehearsal/rehearsal.ts';
export { ShippedHistory } from './rehearsal/shipped.ts';
export { firstTimeIn } from './step-times.ts';
export type * from './summary.ts';
