// Whether the feed as a whole has stopped. This is known sooner than that any one price is stale.
import type { Factor, Feed, Rhythm, State } from '@tailrace/state';
import { afterOpenFor } from './learned-hours.ts';
import { FEED_WAIT_MS_MIN, feedWaitMs, priceWaitMs, SAMPLE_MS } from './rhythm.ts';

/** A factor of unknown pace counts as part of the feed if it ticked this close to the feed's last tick. */
const ACTIVE_MS = 30 * 60_000;

/** Working out one factor's hours takes a while, and this many are enough to judge the feed by. */
const WITNESSES_MAX = 50;

/** A closed market is asked about all night, and its deadline changes only with a tick or a definition. */
const deadlines = new WeakMap<Feed, { terms: readonly unknown[]; quietMs: number }>();

/** Whether a feed that was ticking has stopped while its market was open. Only on the wall clock. */
export function isFeedSilent(state: State, now: number): boolean {
  const { clock, market, catalogue } = state;
  const { feed } = market;
  if (clock !== 'wall' || !feed?.rhythm) return false;
  // Ticks may have come for one sampling period after the last that was sampled.
  const quietMs = now - feed.rhythm[0] - SAMPLE_MS;
  if (quietMs <= FEED_WAIT_MS_MIN) return false;

  const terms = [catalogue.settings, ...catalogue.defined.factor.values()];
  let known = deadlines.get(feed);
  if (known?.terms.length !== terms.length || known.terms.some((term, i) => term !== terms[i]))
    deadlines.set(feed, (known = { terms, quietMs: quietMsAllowed(state, feed) }));
  return quietMs > known.quietMs;
}

/** The factors that were ticking up to the feed's last tick. */
export function factorsInFeed({ market }: State): Factor[] {
  const lastTick = market.feed?.lastTick ?? Infinity;
  return [...market.factors.values()].filter(
    ({ rhythm }) => rhythm && lastTick - rhythm[0] <= Math.min(priceWaitMs(rhythm), ACTIVE_MS),
  );
}

/** Until the markets behind most of the latest ticks have been open for the feed's wait. */
function quietMsAllowed(state: State, { lastTick, rhythm }: Feed): number {
  const ofFeed = feedWaitMs(rhythm);
  const active = factorsInFeed(state);
  // A feed that has only just come back has no pace of its own yet, but its factors have theirs.
  const waitMs = Math.min(ofFeed, ...active.map((factor) => feedWaitMs(factor.rhythm)));
  if (waitMs === Infinity) return Infinity;

  // The fastest factors speak for the feed, so that a slow one that trades all night raises no alarm.
  const fastest = active
    .sort((a, b) => gapOf(a.rhythm!) - gapOf(b.rhythm!))
    .slice(0, WITNESSES_MAX);
  const witnesses = fastest
    .map((factor) => ({
      weight: 1 / gapOf(factor.rhythm!),
      quietMs: afterOpenFor(state, factor, lastTick, waitMs) - lastTick,
    }))
    .sort((a, b) => a.quietMs - b.quietMs);
  let left = witnesses.reduce((sum, { weight }) => sum + weight, 0) / 2;
  return witnesses.find(({ weight }) => (left -= weight) <= 0)?.quietMs ?? Infinity;
}

function gapOf([, gaps, longestGapMs]: Rhythm): number {
  return gaps > 0 ? longestGapMs : ACTIVE_MS;
}
