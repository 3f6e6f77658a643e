export { FirmTopics } from './inputs/firm-topics.ts';
export { Ingest } from './ingest.ts';
