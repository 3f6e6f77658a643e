import { isoTime } from '@tailrace/basics';
import type { Evaluation } from '@tailrace/evaluation';
import type { Monitor } from '@tailrace/monitor';
import type { Follower } from '@tailrace/runtime';
import type { Touched } from '@tailrace/state';

/** Has the slow measures computed in another thread. The frames alone decide when their results count. */
export class SlowRuns {
  private readonly running = new Set<Promise<void>>();
  private fault?: Error;

  constructor(
    private readonly follower: Follower,
    monitors: readonly Monitor[],
  ) {
    for (const { slow } of monitors) slow.orders = [];
  }

  /** While one is, a checkpoint would lack its results. */
  get isRunning(): boolean {
    return this.running.size > 0 || this.fault !== undefined;
  }

  /** Whether `before` has anything to wait for. */
  holdsUp({ slowMeasures, slowEnds, everything }: Touched): boolean {
    const needsRuns = this.running.size > 0 && (everything || slowEnds.size > 0);
    return slowMeasures.size > 0 || needsRuns || this.fault !== undefined;
  }

  /** Waits for whatever these monitors will need in order to observe the frame. */
  async before(at: Evaluation, touched: Touched, monitors: readonly Monitor[]): Promise<void> {
    const { slowMeasures, slowEnds, everything } = touched;
    if (everything || slowMeasures.size + slowEnds.size > 0) await Promise.all(this.running);
    if (this.fault) throw this.fault;
    if (slowMeasures.size === 0 || monitors.length === 0) return;

    const { state } = at;
    const books = monitors.flatMap((monitor) => monitor.booksIn(state));
    const orders = books.flatMap((book) => Array.from(slowMeasures, (id) => ({ book, id })));
    const results = await this.follower.ask((replica) => replica.measure(orders), state.frame);
    for (const [k, { book, id }] of orders.entries()) {
      at.give(book, state.catalogue.defined.measure.get(id)!, results[k]!);
    }
  }

  /** Starts the runs that the monitors have just asked for. */
  after({ state }: Evaluation, monitors: readonly Monitor[]): void {
    const [frame, time] = [state.frame, isoTime(state.time)];
    for (const { slow } of monitors) {
      const orders = slow.orders!.splice(0);
      if (orders.length === 0) continue;
      const run: Promise<void> = this.follower
        .ask((replica) => replica.measure(orders), frame)
        .then((results) =>
          orders.forEach((order, k) => slow.fill(order, { ...results[k]!, frame, time })),
        )
        .catch((error: unknown) => {
          this.fault = error as Error;
        })
        .finally(() => this.running.delete(run));
      this.running.add(run);
    }
  }
}
