import { StoreWriter } from '@tailrace/chain';
import type { OutputEvent, ResultEvent } from '@tailrace/events';
import type { Store } from '@tailrace/transport';
import type { Logger } from 'pino';

/** With nothing to write, how often to check that the store still has what was written. */
const CHECK_INTERVAL_MS = 1000;

const RESULT_TYPES = ['var', 'scenario-var'] as const;

/** Keeps each book's latest results in the store, in the background. */
export class ResultMirror {
  private readonly writer: StoreWriter;
  private readonly waiting = new Map<string, ResultEvent>();
  private lastWriteAt = 0;
  private writing?: Promise<void>;

  /**
   * `allLatest` gives every book's results, for a refill. A worker that `ownsAll` the books also
   * clears out any others, which an earlier pipeline in the namespace may have left.
   */
  constructor(
    store: Store,
    markKey: string,
    logger: Logger,
    private readonly ownsAll: boolean,
    private readonly allLatest: () => ResultEvent[],
  ) {
    this.writer = new StoreWriter(store, markKey, logger);
  }

  note(events: readonly OutputEvent[]): void {
    for (const event of events) {
      if (event.type === 'var' || event.type === 'scenario-var') {
        this.waiting.set(`${event.type}:${event.book}`, event);
      }
    }
  }

  /** Starts a write if one is due. Call it only while no result is being held back. */
  update(): void {
    if (this.writing) return;
    const { needsRefill } = this.writer;
    // A refill evaluates every book, so a store that is down is not tried on every frame.
    const isUrgent = this.waiting.size > 0 && !needsRefill;
    if (!isUrgent && Date.now() - this.lastWriteAt < CHECK_INTERVAL_MS) return;
    if (needsRefill) this.note(this.allLatest());
    this.writing = this.write().finally(() => (this.writing = undefined));
  }

  /** Waits for the write in hand, which goes on until nothing is waiting. */
  async flush(): Promise<void> {
    await this.writing;
  }

  private async write(): Promise<void> {
    do {
      const events = [...this.waiting.values()];
      this.waiting.clear();
      this.lastWriteAt = Date.now();
      const replace = this.ownsAll && this.writer.needsRefill;
      await this.writer.write(
        RESULT_TYPES.map((hash) => {
          const ofType = events.filter(({ type }) => type === hash);
          return {
            hash,
            replace,
            fields: new Map(ofType.map((event) => [event.book, JSON.stringify(event)])),
          };
        }),
      );
    } while (this.waiting.size > 0 && !this.writer.needsRefill);
  }
}
