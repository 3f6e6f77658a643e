// The readers are imported on first use, so that a program that opens no archive does not load them.
import { existsSync, statSync } from 'node:fs';
import { fields, InputError } from '@tailrace/basics';
import {
  explainRequest,
  EXPORTED_TABLES,
  pastMoment,
  type ExplainAnswer,
  type ExplainInput,
  type ExportedTable,
  type MomentInput,
} from '@tailrace/events';
import * as z from 'zod';
import { answer, valid } from './boundary.ts';

export interface ExportInput {
  readonly what: ExportedTable;
  /** By default `parquet`. */
  readonly format?: 'parquet' | 'csv';
  /** From this time, or from the start of this trading day. By default the first that is kept. */
  readonly from?: MomentInput;
  /** Up to this time, or to this date's close. By default the latest. */
  readonly to?: MomentInput;
  /** Only this book and those below it. */
  readonly under?: string;
  /** Of results, only the closes. */
  readonly closes?: boolean;
}

const exportRequest = fields.closedObject({
  what: z.enum(EXPORTED_TABLES),
  format: z.enum(['parquet', 'csv']).default('parquet'),
  from: pastMoment.optional(),
  to: pastMoment.optional(),
  under: fields.book.optional(),
  closes: z.boolean().optional(),
});

/**
 * Reads an archive's folder, whether or not a pipeline is writing to it.
 *
 * @example
 * const archive = new Archive('.tailrace/desk/archive');
 * const { body } = await archive.export({ what: 'var', format: 'csv', closes: true });
 * await writeFile('var.csv', body);
 */
export class Archive {
  readonly #folder: string;

  constructor(folder: string) {
    valid(z.string().min(1, 'is missing'), folder, "The archive's folder ");
    if (!existsSync(folder) || !statSync(folder).isDirectory())
      throw new InputError('there is no such folder', { file: folder });
    this.#folder = folder;
  }

  /**
   * A table over a period, as a file's bytes. Read `body` to its end, or cancel it. If rows may be
   * missing, `incomplete` says why. The archive holds nothing later than `reaches`.
   */
  async export(request: ExportInput): Promise<{
    body: ReadableStream<Uint8Array>;
    incomplete?: readonly string[];
    reaches: string;
  }> {
    const { exportFromFolder } = await import('@tailrace/archive/export-folder');
    return exportFromFolder(this.#folder, valid(exportRequest, request));
  }

  /** A figure or an alert, derived again from the archive's frames, with what moved it. */
  async explain(request: ExplainInput = {}): Promise<ExplainAnswer> {
    const { Auditor } = await import('@tailrace/runtime/auditor');
    const auditor = new Auditor({ archive: this.#folder });
    return answer(await auditor.explain(valid(explainRequest, request)));
  }
}
