export { FirmTopics } from './firm-topics.ts';
export { Ingest } from './ingest.ts';
