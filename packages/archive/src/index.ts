export { Damaged, type Damage } from './folder/damage.ts';
export type { Gap } from './folder/layout.ts';
export { readHead } from './folder/records.ts';
export {
  ArchiveQuestions,
  type Cutoff,
  type ArchiveExtent,
  type Paging,
  type Partly,
} from './questions/archive-questions.ts';
export type { TableExport, TableRequest } from './questions/export-folder.ts';
export { isAskedFor, type ChangeFilter, type LimitFilter } from './questions/filters.ts';
export {
  describeKept,
  describeMoment,
  faultInBook,
  faultInPeriod,
  isKept,
  keptRange,
} from './questions/kept.ts';
export type { ExportQuery } from './reading/export.ts';
export type { FramePoint } from './reading/frames.ts';
export { isBefore, pageOf, type ListPage } from './reading/pages.ts';
export { ArchiveReader, ArchiveView } from './reading/reader.ts';
export { POINTS_DEFAULT } from './reading/results.ts';
export { isIn, overlaps, type TimeRange } from './reading/search.ts';
export type { TableRecords } from './tables.ts';
export { Thinner, type KeptResult } from './thinning.ts';
export type { ArchiveBatch } from './writing/batch.ts';
export { DEFAULT_RETENTION, type Retention } from './writing/expiry.ts';
export { ArchiveWriter, Deposed } from './writing/writer.ts';
