import type { Entries } from '@tailrace/basics';
import type { Settings } from '@tailrace/events';
import type { CatalogueEntry } from './catalogue.ts';
import type { LastClose } from './frame.ts';
import type { PackedHolding } from './holding.ts';
import type { ImpliedCash } from './implied-cash.ts';
import type { MarketHead, MarketBulk } from './market-head.ts';
import type { PackedParts } from './parts.ts';

/** A state, less its bulk and what only ingest needs. It is plain JSON. */
export interface Outline {
  readonly frame: number;
  readonly time: number;
  readonly lastClose?: LastClose;
  readonly settings: Settings;
  readonly definitions: readonly CatalogueEntry[];
  readonly market: MarketHead;
  readonly books: Entries<readonly PackedHolding[]>;
  /** Missing if no holding has had attributes of its own. */
  readonly parts?: PackedParts;
  readonly impliedCash?: Entries<ImpliedCash>;
}

/** The last close before the present frame or, until there is one, the first frame. */
export interface Baseline {
  readonly outline: Outline;
  /** Copied only when something is about to rewrite it. Otherwise the present market still has it. */
  readonly past?: MarketBulk;
}
