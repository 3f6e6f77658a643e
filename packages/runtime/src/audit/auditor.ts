// Runs questions about the past on a thread of their own, which reads the log through this one.
import { Damaged } from '@tailrace/archive';
import { failure, InputError, success, type Moment, type Result } from '@tailrace/basics';
import type {
  BookRow,
  ExplainAnswer,
  ExplainRequest,
  LimitStatus,
  PositionRow,
  ResultEvent,
} from '@tailrace/events';
import { NoSuchTopic, OffsetOutOfRange, type Log, type LogReader } from '@tailrace/transport';
import { IDENTITY_TOPIC } from '../identity.ts';
import { readToEnd } from '../read-to-end.ts';
import { bufferOf } from '../replica/replica.ts';
import { openThread, ThreadStopped, type Remote } from '../threads.ts';
import { Turns } from '../turns.ts';
import { Audit } from './audit.ts';
import { AuditRecords } from './records.ts';

/** What a trim takes from the log is in the archive by then, so a second try is nearly always the last. */
const ATTEMPTS_MAX = 3;

/** Give a log, an archive's folder, or both. */
export interface AuditorOptions {
  readonly log?: Log;
  readonly archive?: string;
  /** A script that calls `serveReplica`. Without one the work is done on this thread. */
  readonly thread?: URL;
}

type Question = 'explain' | 'positions' | 'limits' | 'result' | 'books';

/** All that an audit needs of the log. */
export type LogReads = Pick<Log, 'bounds'> & Pick<LogReader, 'read'>;

/**
 * Each question loads states of its own, so they take turns. A failure says what is kept, or which
 * file is damaged. A question throws `ThreadStopped` if its signal aborts, or at `close`.
 */
export class Auditor {
  private readonly turns = new Turns();
  private readonly closing = new AbortController();

  constructor(private readonly options: AuditorOptions) {}

  /** A figure or an alert derived again and checked, or else as it was published. */
  explain(request: ExplainRequest, signal?: AbortSignal): Promise<Result<ExplainAnswer>> {
    return this.ask('explain', [request], signal);
  }

  positions(book: string, at: Moment, signal?: AbortSignal): Promise<Result<PositionRow[]>> {
    return this.ask('positions', [book, at], signal);
  }

  /** Each limit's terms and figure. They know of no incident, so `state` is not the one that was published. */
  limits(at: Moment, signal?: AbortSignal): Promise<Result<LimitStatus[]>> {
    return this.ask('limits', [at], signal);
  }

  /** Derived at the last frame up to that moment. */
  result(
    type: ResultEvent['type'],
    book: string,
    at: Moment,
    signal?: AbortSignal,
  ): Promise<Result<ResultEvent>> {
    return this.ask('result', [type, book, at], signal);
  }

  books(at: Moment, signal?: AbortSignal): Promise<Result<BookRow[]>> {
    return this.ask('books', [at], signal);
  }

  close(): void {
    this.closing.abort();
  }

  private ask<Name extends Question>(
    question: Name,
    terms: Parameters<Audit[Name]>,
    signal?: AbortSignal,
  ): Promise<Result<Awaited<ReturnType<Audit[Name]>>>> {
    return this.turns.take(async () => {
      const signals = [this.closing.signal, ...(signal ? [signal] : [])];
      for (let attempt = 1; attempt <= ATTEMPTS_MAX; attempt++) {
        const answer = await this.attempt(question, terms, signals);
        if (answer) return answer as Result<Awaited<ReturnType<Audit[Name]>>>;
      }
      return failure('it has just left the log');
    });
  }

  /** Undefined if the log was trimmed meanwhile. Ending the thread frees its states, and is the only way to interrupt it. */
  private async attempt(
    question: Question,
    terms: readonly unknown[],
    signals: readonly AbortSignal[],
  ): Promise<Result<unknown> | undefined> {
    const { log, archive, thread } = this.options;
    const identity = log && archive !== undefined ? await storedIdentity(log) : undefined;
    if (signals.some(({ aborted }) => aborted)) throw new ThreadStopped('It was cancelled');
    const reader = log?.reader();
    // An error loses its class between threads.
    let logFault: unknown;
    const noted = <T>(call: Promise<T>): Promise<T> =>
      call.catch((error: unknown) => {
        throw (logFault = error);
      });
    const { remote, stop } = openThread<Audits, LogReads>({
      script: thread,
      local: auditsOver,
      offered: {
        bounds: (topic) => noted(log!.bounds(topic)),
        read: (positions, waitMs) => noted(reader!.read(positions, waitMs)),
      },
      remedy: 'Ask about a smaller book',
    });
    for (const signal of signals) signal.addEventListener('abort', stop);
    try {
      return await remote.audit({ hasLog: log !== undefined, identity, archive, question, terms });
    } catch (error) {
      if (error instanceof ThreadStopped) throw error;
      if (logFault instanceof OffsetOutOfRange) return undefined;
      throw logFault ?? error;
    } finally {
      for (const signal of signals) signal.removeEventListener('abort', stop);
      stop();
      await reader?.close();
    }
  }
}

/** Unlike `identityOf` it never writes, since an auditor may have only the right to read. */
async function storedIdentity(log: Log): Promise<string | undefined> {
  try {
    for await (const { value } of readToEnd(log, IDENTITY_TOPIC.name))
      return JSON.parse(String(value)) as string;
  } catch (error) {
    if (!(error instanceof NoSuchTopic)) throw error;
  }
  return undefined;
}

interface Audits {
  audit(task: {
    readonly hasLog: boolean;
    readonly identity?: string;
    readonly archive?: string;
    readonly question: Question;
    readonly terms: readonly unknown[];
  }): Promise<Result<unknown>>;
}

/** The thread's side. */
export function auditsOver(reads: Remote<LogReads>): Audits {
  return {
    async audit({ hasLog, identity, archive, question, terms }) {
      const ask = (audit: Audit): Promise<unknown> =>
        (audit[question] as (...terms: readonly unknown[]) => Promise<unknown>)(...terms);
      try {
        const log = hasLog ? logOver(reads) : undefined;
        return success(
          await AuditRecords.read({ log, identity, folder: archive }, (records) =>
            Audit.over(records, ask),
          ),
        );
      } catch (error) {
        if (error instanceof InputError || error instanceof Damaged) return failure(error.message);
        throw error;
      }
    },
  };
}

/** An audit makes one call at a time, so all its readers can share the one on the other thread. */
function logOver(reads: Remote<LogReads>): Log {
  const reader: LogReader = {
    read: async (positions, waitMs) =>
      (await reads.read(positions, waitMs)).map((batch) => ({
        ...batch,
        records: batch.records.map((each) => ({
          ...each,
          value: each.value && bufferOf(each.value),
        })),
      })),
    close: () => Promise.resolve(),
  };
  const log: Pick<Log, 'bounds' | 'reader'> = {
    bounds: (topic) => reads.bounds(topic),
    reader: () => reader,
  };
  return log as Log;
}
