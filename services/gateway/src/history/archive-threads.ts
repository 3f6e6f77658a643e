import { EventEmitter, once } from 'node:events';
import { ArchiveQuestions } from '@tailrace/archive';
import { openThread, type Remote } from '@tailrace/runtime';

/** A thread caches catalogs, so one that nobody asks is stopped. */
const IDLE_MS_MAX = 5 * 60_000;

/** Only an export's first call can be long: it checks every file of the period. */
const REMEDY = 'Ask for a shorter period';

export type RemoteArchive = Remote<ArchiveQuestions>;

interface Thread {
  readonly remote: RemoteArchive;
  readonly stop: () => void;
  retirement?: NodeJS.Timeout;
}

export interface ArchiveAccess {
  readonly folder?: string;
  /** The log's identity. */
  readonly log: () => Promise<string>;
  readonly script?: URL;
}

/** Gives each task a thread to itself, so that stopping the thread cancels that task alone. */
export class ArchiveThreads {
  private readonly idle = new Set<Thread>();
  private busy = 0;
  private readonly events = new EventEmitter().setMaxListeners(0);

  constructor(
    private readonly place: ArchiveAccess,
    /** Further tasks wait. */
    private readonly busyMax: number,
  ) {}

  async ask<T>(signal: AbortSignal, task: (archive: RemoteArchive) => Promise<T>): Promise<T> {
    while (this.busy === this.busyMax) await once(this.events, 'free', { signal });
    signal.throwIfAborted();
    const [spare] = this.idle;
    const thread: Thread =
      spare ??
      openThread({
        script: this.place.script,
        local: () => new ArchiveQuestions(),
        remedy: REMEDY,
      });
    this.busy++;
    this.idle.delete(thread);
    clearTimeout(thread.retirement);
    signal.addEventListener('abort', thread.stop);
    try {
      if (!spare) {
        await this.place
          .log()
          .then((log) => thread.remote.archiveOpen(this.place.folder, log))
          .catch(thread.stop);
      }
      return await task(thread.remote);
    } finally {
      signal.removeEventListener('abort', thread.stop);
      if (!thread.remote.$closed) {
        this.idle.add(thread);
        thread.retirement = setTimeout(() => this.retire(thread), IDLE_MS_MAX);
      }
      this.busy--;
      this.events.emit('free');
    }
  }

  /** Abort the tasks in hand first. */
  close(): void {
    for (const thread of this.idle) this.retire(thread);
  }

  private retire(thread: Thread): void {
    clearTimeout(thread.retirement);
    this.idle.delete(thread);
    thread.stop();
  }
}
