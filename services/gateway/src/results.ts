import type { ResultEvent } from '@tailrace/events';
import { storedField, wholeHash } from '@tailrace/runtime';
import type { Store } from '@tailrace/transport';

type ResultType = ResultEvent['type'];

/** Another shard's results may be this many closes behind the total's. The store has them even then. */
const CLOSES_OF_GRACE = 1;

/**
 * Each book's latest results. The store has every book; the log may be a little ahead of it, and
 * still flows when the store is down. So the later of the two is the answer.
 */
export class LatestResults {
  /** Whether the log was read from its very first result, so that it has shown every book. */
  hasSeenAll = false;
  private readonly closeFrames: number[] = [];
  private readonly seen = {
    var: new Map<string, ResultEvent>(),
    'scenario-var': new Map<string, ResultEvent>(),
  };

  constructor(private readonly store: Store) {}

  add(event: ResultEvent): void {
    this.seen[event.type].set(event.book, event);
    if (event.type !== 'var') return;
    if (event.book === 'total' && event.closeDate !== undefined) this.dropForgotten(event.frame);
  }

  /** Every book has a result at every close, so one that has had none for several closes is gone. */
  private dropForgotten(closeFrame: number): void {
    if (this.closeFrames.push(closeFrame) <= CLOSES_OF_GRACE) return;
    const oldest = this.closeFrames.shift()!;
    for (const [book, { frame }] of this.seen.var) {
      if (frame >= oldest) continue;
      this.seen.var.delete(book);
      this.seen['scenario-var'].delete(book);
    }
  }

  /** Rejects only if the store cannot say and the log has not shown this book. */
  async latest(type: ResultType, book: string): Promise<ResultEvent | undefined> {
    const json = await storedField(this.store, type, book).catch((error: unknown) => {
      if (!this.seen[type].has(book)) throw error;
      return undefined;
    });
    const seen = this.seen[type].get(book);
    const stored = json === undefined ? undefined : (JSON.parse(json) as ResultEvent);
    return stored && stored.frame > (seen?.frame ?? 0) ? stored : seen;
  }

  /** What the log has shown. The stream goes on from exactly here. */
  shown(type: ResultType): ResultEvent[] {
    return [...this.seen[type].values()];
  }

  /** The books that have been quiet for so long that only the store has them. Rejects if it may lack some. */
  async quiet(type: ResultType): Promise<ResultEvent[]> {
    if (this.hasSeenAll) return [];
    const stored = await wholeHash(this.store, type);
    return [...stored]
      .filter(([book]) => !this.seen[type].has(book))
      .map(([, json]) => JSON.parse(json) as ResultEvent);
  }

  /** Every book's. Rejects rather than leave some out. */
  async all(type: ResultType): Promise<ResultEvent[]> {
    return [...(await this.quiet(type)), ...this.shown(type)];
  }
}
