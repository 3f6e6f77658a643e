import { randomUUID } from 'node:crypto';
import type { HashEdit, Store } from '@tailrace/transport';
import type { Logger } from 'pino';

const LOST_DATA =
  'The store lost data; refilling it. If this repeats, another pipeline is writing the same Redis keys: give each its own --namespace';

/**
 * Keeps part of the store current. Each write swaps a mark, so a flush, a restart from an old save
 * or a rival's write shows at the next one, and the caller then writes everything again.
 */
export class StoreWriter {
  /** Whether the next write must hold everything, rather than what has changed. */
  needsRefill = true;
  /** Whether the last call failed. A refill is costly, so `probe` until this clears. */
  isFailing = false;
  private lastMark?: string;
  private hasWarned = false;

  /** Any two writers of the same data must have a mark key in common. */
  constructor(
    private readonly store: Store,
    private readonly markKeys: readonly [string, ...string[]],
    private readonly logger: Logger,
  ) {}

  /**
   * Never rejects: risk must keep flowing while the store is down. One call at a time.
   * `afterwards` writes under the cover of the mark, so the loss of its data shows too.
   */
  async write(edits: readonly HashEdit[], afterwards?: () => Promise<void>): Promise<void> {
    const [key, ...alsoKeys] = this.markKeys;
    const mark = { key, alsoKeys, value: randomUUID() };
    try {
      const previous = await this.store.edit(edits, mark);
      await afterwards?.();
      this.needsRefill = !this.needsRefill && previous !== this.lastMark;
      this.lastMark = mark.value;
      if (this.needsRefill) this.logger.warn(LOST_DATA);
      this.hasWarned = false;
    } catch (error) {
      if (!this.hasWarned)
        this.logger.warn(`Cannot write to the store: ${(error as Error).message}`);
      this.needsRefill = this.isFailing = this.hasWarned = true;
    }
  }

  /** Finds out whether the store is back. Never rejects. */
  async probe(): Promise<void> {
    this.isFailing = await this.store.value(this.markKeys[0]).then(
      () => false,
      () => true,
    );
  }
}
