export { replayInProcess } from './in-process.ts';
export { recordOf, replayIntoLog } from './into-log.ts';
export { timeline, type Period } from './timeline.ts';
