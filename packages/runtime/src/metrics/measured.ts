import type { LogPosition } from '@tailrace/transport';
import type { Registry } from 'prom-client';

export interface Measured {
  /** The value of the `service` label. */
  readonly name: string;
  /** Nothing waits for its work, so its lag does not make a process unready. */
  readonly mayLag?: boolean;
  /**
   * The next offset to work on, in each partition that it follows. Undefined while it is not at
   * work: starting, or standing by.
   */
  positions(): readonly LogPosition[] | undefined;
  /** Adds its own metrics. */
  measure(registry: Registry): void;
}
