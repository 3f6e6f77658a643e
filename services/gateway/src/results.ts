import type { BacktestLine } from '@tailrace/engine';
import { isResult, RepeatFilter, type OutputEvent, type ResultEvent } from '@tailrace/events';
import type { Store } from '@tailrace/transport';
import { Subject, type Observable } from 'rxjs';

type ResultType = ResultEvent['type'];

/**
 * The pipeline's output as the gateway knows it. The store has every book; the log may be a little
 * ahead of it, and still flows when the store is down. So the later of the two is the answer.
 */
export class Results {
  private readonly subject = new Subject<OutputEvent>();
  private readonly repeats = new RepeatFilter();
  private readonly seen = {
    var: new Map<string, ResultEvent>(),
    'scenario-var': new Map<string, ResultEvent>(),
  };

  constructor(private readonly store: Store) {}

  get events(): Observable<OutputEvent> {
    return this.subject;
  }

  add(event: OutputEvent): void {
    if (!this.repeats.isNew(event)) return;
    if (isResult(event)) this.seen[event.type].set(event.book, event);
    this.subject.next(event);
  }

  end(): void {
    this.subject.complete();
  }

  /** Rejects only if the store is down and the log has not shown this book. */
  async latest(type: ResultType, book: string): Promise<ResultEvent | undefined> {
    const stored = await this.store.field(type, book).catch((error: unknown) => {
      if (!this.seen[type].has(book)) throw error;
      return undefined;
    });
    return later(this.seen[type].get(book), stored);
  }

  /** The book's running backtest. There is none before its first close. */
  async scores(book: string): Promise<BacktestLine[] | undefined> {
    const stored = await this.store.field('backtest', book);
    return stored === undefined ? undefined : (JSON.parse(stored) as BacktestLine[]);
  }

  /** Every book's, or as many as the log has shown if the store is down. */
  async all(type: ResultType): Promise<ResultEvent[]> {
    const stored = await this.store.fields(type).catch(() => new Map<string, string>());
    const books = [...new Set([...stored.keys(), ...this.seen[type].keys()])].sort();
    return books.map((book) => later(this.seen[type].get(book), stored.get(book))!);
  }
}

function later(seen: ResultEvent | undefined, json: string | undefined): ResultEvent | undefined {
  const stored = json === undefined ? undefined : (JSON.parse(json) as ResultEvent);
  return stored && stored.frame > (seen?.frame ?? 0) ? stored : seen;
}
