import { randomUUID } from 'node:crypto';
import type { HashEdit, Store } from '@tailrace/transport';
import type { Logger } from 'pino';

/**
 * Keeps part of the store current. Each write swaps a mark, so a flush, a restart from an old save
 * or a rival's write shows at the next one, and the caller then writes everything again.
 */
export class StoreWriter {
  /** Whether the next write must hold everything, rather than what has changed. */
  needsRefill = true;
  private lastMark?: string;
  private isFailing = false;

  constructor(
    private readonly store: Store,
    private readonly markKey: string,
    private readonly logger: Logger,
  ) {}

  /** Never rejects: risk must keep flowing while the store is down. One call at a time. */
  async write(edits: readonly HashEdit[], alongside?: () => Promise<void>): Promise<void> {
    const mark = { key: this.markKey, value: randomUUID() };
    try {
      const [previous] = await Promise.all([this.store.edit(edits, mark), alongside?.()]);
      this.needsRefill = !this.needsRefill && previous !== this.lastMark;
      this.lastMark = mark.value;
      this.isFailing = false;
      if (this.needsRefill) this.logger.warn('The store lost data; refilling it');
    } catch (error) {
      if (!this.isFailing)
        this.logger.warn(`Cannot write to the store: ${(error as Error).message}`);
      this.needsRefill = true;
      this.isFailing = true;
    }
  }
}
