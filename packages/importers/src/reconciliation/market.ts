import type { Desk } from '@tailrace/sequencer';
import type { History } from '@tailrace/state';

/** What holdings are reconciled against: a desk's own files, or a running pipeline. */
export interface ReferenceMarket extends Pick<Desk, 'settings' | 'definitions' | 'estimates'> {
  /** Every close that is known, whichever days warm the model. It is asked for only if it is needed. */
  history(): History;
  /** The currency, `$` or `%` that a series' own file states. */
  readonly units?: ReadonlyMap<string, string | undefined>;
  /** Whether the user gave the instrument its terms, which are then never amended. */
  isDeclared(symbol: string): boolean;
  /** The futures and options whose multiplier nobody states. Their rows must show it. */
  readonly withoutMultiplier?: ReadonlySet<string>;
  /** No desk names the currency of the figures, so the holdings decide it. */
  readonly isCurrencyOpen?: boolean;
}
