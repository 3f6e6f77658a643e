import type { Result } from '@tailrace/basics';
import type { Scenario } from '@tailrace/events';
import type { Currencies } from '@tailrace/pricing';
import type { Universe } from '../selectors.ts';
import type { Shock } from '../shocks.ts';

/** By symbol. */
export type Shocks = ReadonlyMap<string, Shock>;

/** Turns one key of a scenario into shocks, and returns them together with the earlier rules'. */
export type Rule = (
  scenario: Scenario,
  earlier: Shocks,
  universe: Universe,
  currencies: Currencies,
) => Result<Shocks>;
