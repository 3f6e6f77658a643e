// A table over a period, as one file. It is streamed, and a fault cuts the connection, so that no
// reader takes part of a file for the whole.
import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { faultInBook, type TimeRange, type TableRecords } from '@tailrace/archive';
import { Calendar, fields } from '@tailrace/basics';
import { EXPORTED_TABLES, type ExportedTable } from '@tailrace/events';
import { OUTPUT_TOPICS, type ClosedDaysAtFrame } from '@tailrace/runtime';
import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import * as z from 'zod';
import type { Backend } from '../backend.ts';
import { incompleteHeader } from '../history/incomplete-header.ts';
import { periodFields } from '../history/lists.ts';
import type { Inquiry } from '../history/past.ts';
import { breakOff } from '../open-answer.ts';
import { HttpRefusal } from '../refusal.ts';
import { parsed } from './add-route.ts';
import { bookOrTotal, OUTSIDE } from './query-fields.ts';

export const CONTENT_TYPES = {
  parquet: 'application/vnd.apache.parquet',
  csv: 'text/csv; charset=utf-8',
};

export const EXPORT = {
  name: 'export',
  method: 'GET',
  path: '/v1/export',
  role: 'read',
  summary: "One of the archive's tables over a period, as a Parquet or CSV file",
  query: fields.closedObject({
    what: z.enum(EXPORTED_TABLES),
    format: z.enum(['parquet', 'csv']).default('parquet'),
    ...periodFields,
    under: bookOrTotal.describe('Only this book and those below it'),
    closes: z.stringbool().optional().describe('Of results, only the closes'),
  }),
  refusals: {
    404: 'The record has no such book',
    422: `${OUTSIDE}, or the table needs an archive`,
  },
} as const;

/** The archiver commits about two seconds after a close. */
const CLOSE_WAIT_MS = 10_000;

/** A caller that reads nothing for this long is cut off, since it holds a thread. */
const STALL_MS_MAX = 60_000;

export function addExport(server: FastifyInstance, backend: Backend, logger: Logger): void {
  const options = { config: { role: EXPORT.role }, exposeHeadRoute: false };
  server.get(EXPORT.path, options, async (request, reply) => {
    const query = parsed(EXPORT.query, { ...(request.query as object) });
    const { what: table, format, under, closes: closesOnly } = query;
    const connection = new AbortController();
    const { signal } = connection;
    reply.raw.once('close', () => connection.abort());
    const days = await backend.closedDays();

    const send = async (inquiry: Inquiry): Promise<void> => {
      const { archive } = inquiry;
      const period = await inquiry.periodOf(query, days.calendar);
      await checkBook(inquiry, backend, under);
      const { records, missing } = await unarchived(inquiry, table, { ...period, under }, days);
      const selection = { table, format, ...period, under, closesOnly };
      const { incomplete } = await archive.archiveExport(selection, records);
      reply.hijack();
      reply.raw.writeHead(200, {
        'content-type': CONTENT_TYPES[format],
        'content-disposition': `attachment; filename="${table}.${format}"`,
        ...incompleteHeader([...incomplete, ...missing]),
      });
      await pour(() => archive.archiveExportNext(), reply.raw, signal).catch((error: unknown) => {
        if (!signal.aborted) logger.error({ err: error }, 'An export failed');
        breakOff(reply.raw);
        // This stops the thread, which may be in the middle of a file.
        connection.abort();
      });
    };
    await backend.past.ask(signal, send, 'export');
  });
}

async function checkBook(inquiry: Inquiry, backend: Backend, book: string): Promise<void> {
  if (book === 'total') return;
  const { books: archived, incomplete } = await inquiry.archive.archiveBooks();
  const current = backend.results.shown('var').map((event) => event.book);
  const fault = faultInBook(book, [...archived, ...current]);
  if (fault === undefined) return;
  // A book may have come and gone since the archiver last wrote.
  for await (const logged of inquiry.tail.results('var', { book }))
    if (logged.book === book) return;
  throw new HttpRefusal(404, inquiry.told(fault, incomplete));
}

async function pour(
  next: () => Promise<Uint8Array | undefined>,
  response: ServerResponse,
  signal: AbortSignal,
): Promise<void> {
  for (let bytes = await next(); bytes; bytes = await next()) {
    if (response.write(bytes)) continue;
    const stall = setTimeout(() => breakOff(response), STALL_MS_MAX);
    await once(response, 'drain', { signal }).finally(() => clearTimeout(stall));
  }
  response.end();
}

/** What the log has that the archive lacks, and a sentence on anything that neither can give. */
async function unarchived(
  inquiry: Inquiry,
  table: ExportedTable,
  query: TimeRange & { under: string },
  days: ClosedDaysAtFrame,
): Promise<{ records: TableRecords; missing: string[] }> {
  const { tail } = inquiry;
  if (table === 'positions' || table === 'backtest')
    return { records: {}, missing: await closesToCome(inquiry, query, days) };
  const missing = await tail.losses(table, query);
  if (table === 'changes') return { records: { changes: await tail.changes() }, missing };
  const alerts = await tail.alerts();
  if (table === OUTPUT_TOPICS.alert) return { records: { alerts }, missing };
  return { records: { results: await tail.thinned(table, query, alerts) }, missing };
}

/** Only the archiver makes these rows, so it is given a moment to catch up with the last close. */
async function closesToCome(
  inquiry: Inquiry,
  { to = Infinity }: TimeRange,
  { calendar: rule, open, frame }: ClosedDaysAtFrame,
): Promise<string[]> {
  if (inquiry.extent.framesTime === undefined) {
    const reason = 'Only an archive has positions and the backtest, and the gateway finds none';
    throw new HttpRefusal(422, inquiry.told(reason));
  }
  if (open === undefined) return [];
  const last = new Calendar(rule).dayBefore(open);
  const deadline = performance.now() + CLOSE_WAIT_MS;
  for (let { extent } = inquiry; ; extent = await inquiry.archive.archiveExtent()) {
    const { framesTime = 0, lastFrame = 0, lastClose } = extent;
    // A pipeline that starts at the end of its price files has the time of a close that it never made.
    const hasEveryFrame = lastFrame >= frame;
    if (hasEveryFrame || lastClose === last.date || framesTime > Math.min(to, last.closeTime))
      return [];
    if (performance.now() > deadline)
      return [`the archiver is behind, and lacks the closes after ${lastClose ?? 'the start'}`];
    await sleep(100);
  }
}
