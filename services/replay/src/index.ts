export { replayInProcess } from './in-process.ts';
export { recordOf, replayIntoLog } from './into-log.ts';
