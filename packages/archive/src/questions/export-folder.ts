import { InputError, type Moment } from '@tailrace/basics';
import type { ExportedTable } from '@tailrace/events';
import { ArchiveQuestions } from './archive-questions.ts';
import { faultInBook, faultInPeriod, keptRange } from './kept.ts';

export interface TableRequest {
  readonly what: ExportedTable;
  readonly format: 'parquet' | 'csv';
  readonly from?: Moment;
  readonly to?: Moment;
  readonly under?: string;
  readonly closes?: boolean;
}

export interface TableExport {
  /** The file's bytes. The stream fails if the file is cut short. */
  readonly body: ReadableStream<Uint8Array>;
  /** Present if rows may be missing. Each sentence names a damaged file or a gap. */
  readonly incomplete?: readonly string[];
  /** The archive holds nothing later than this time. */
  readonly reaches: string;
}

/**
 * A table over a period, from an archive's folder alone.
 * @throws InputError if the folder holds no archive, or the archive lacks the period or the book.
 */
export async function exportFromFolder(
  folder: string,
  request: TableRequest,
): Promise<TableExport> {
  const archive = new ArchiveQuestions();
  archive.archiveOpen(folder);
  const extent = await archive.archiveExtent();
  if (!extent.calendar) {
    const hint = "it holds no archive. A data folder's is the folder called archive inside it";
    throw new InputError(extent.incomplete[0] ?? hint, { file: folder });
  }
  const period = await archive.archivePeriod(request, { calendar: extent.calendar });
  const kept = keptRange(extent, extent.framesTime ?? 0);
  const fault = faultInPeriod(request, period, kept);
  if (fault) throw new InputError([fault.reason, ...extent.incomplete].join('. But '));

  const { what: table, format, under, closes: closesOnly } = request;
  const known = await archive.archiveBooks();
  const unknown = faultInBook(under ?? 'total', known.books);
  if (unknown) throw new InputError([unknown, ...known.incomplete].join('. But '));

  const selection = { table, format, ...period, under, closesOnly };
  const { incomplete } = await archive.archiveExport(selection, {});
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const bytes = await archive.archiveExportNext();
      if (bytes) controller.enqueue(bytes);
      else controller.close();
    },
    cancel: archive.archiveExportCancel,
  });
  return { body, ...(incomplete.length > 0 && { incomplete }), reaches: kept.to };
}
