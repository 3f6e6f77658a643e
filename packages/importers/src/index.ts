export { openDesk, type DeskSource, type OpenDesk } from './desk-file.ts';
export { readFeed, ticksOf } from './feed-file.ts';
export { readSeries, type Series } from './series-file.ts';
