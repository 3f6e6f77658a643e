import { failure, firstFew, type Result } from '@tailrace/basics';
import { contained, type Evaluation } from '@tailrace/evaluation';
import type { Explanation, FigureChange } from '@tailrace/events';
import { covers, type BookLimit } from '@tailrace/limits';
import { isSame, type Touched } from '@tailrace/state';
import { baseSumsOf, sumTogether } from '../questions/estimated-figures.ts';
import { sinceLastClose } from './comparison.ts';
import { contributionsTo, topContributors } from './contributors.ts';
import { searchForCure, uncheckedFor } from './cure.ts';

export const NO_EARLIER_FRAME = 'there is no earlier frame to compare with';

/** A larger batch would make the sums no quicker, and each breach holds on to its search until its batch ends. */
const BREACHES_AT_ONCE = 128;

export interface Breach {
  readonly limit: BookLimit;
  readonly observed: number;
}

type Analysis = Omit<Explanation, 'cause'>;

/** Why each limit is in breach at this frame, and what would end it. None depends on the others, or on anything else. */
export function explainBreaches(
  at: Evaluation,
  breaches: readonly Breach[],
  touched: Touched,
): Explanation[] {
  if (breaches.length > 1)
    contained(() => sinceLastClose(at)?.prepare(breaches.map(({ limit }) => limit)));
  const explanations: Explanation[] = [];
  for (let first = 0; first < breaches.length; first += BREACHES_AT_ONCE) {
    const batch = breaches.slice(first, first + BREACHES_AT_ONCE);
    for (const [k, analysis] of analyseTogether(at, batch).entries())
      explanations.push({ cause: causeOfBreach(at, batch[k]!, analysis, touched), ...analysis });
  }
  return explanations;
}

/** The part of an explanation that can be had at any frame while the breach lasts. */
export function analyseBreach(at: Evaluation, limit: BookLimit, observed: number): Analysis {
  return analyseTogether(at, [{ limit, observed }])[0]!;
}

/**
 * Takes each step for all of the breaches before the next step, so that their sums are made in batches and
 * a step's tables stay in the processor's cache.
 */
function analyseTogether(at: Evaluation, breaches: readonly Breach[]): Analysis[] {
  const changes = breaches.map(({ limit, observed }) =>
    attempt(() => sinceLastClose(at)?.split(limit, observed) ?? failure(NO_EARLIER_FRAME)),
  );

  // Each batch only saves time. If it throws, each breach makes its own sums and gives its own reason.
  contained(() =>
    sumTogether(
      at,
      breaches.map(({ limit }) => [limit, baseSumsOf(at, at.place(limit))]),
    ),
  );
  const started = breaches.map(({ limit, observed }) => {
    const found = contained(() => contributionsTo(at, limit));
    const search = found.ok
      ? attempt(() => searchForCure(at, limit, observed, found.value))
      : found;
    const contributors = contained(() =>
      topContributors(found.ok ? found.value : [], limit, sinceLastClose(at)?.start),
    );
    return { limit, search, contributors };
  });

  contained(() =>
    sumTogether(
      at,
      started.flatMap(({ limit, search }) =>
        search.ok && search.value.likeliest ? [[limit, search.value.likeliest.sums] as const] : [],
      ),
    ),
  );
  return started.map(({ limit, search, contributors }, k) => {
    const change = changes[k]!;
    const cure = search.ok ? attempt(() => search.value.finish()) : search;
    const reasons = [change, cure].flatMap((result) => (result.ok ? [] : result.reason));
    const unchecked = cure.ok ? uncheckedFor(at, limit) : [];
    if (unchecked.length > 0)
      reasons.push(`the cure is not checked against ${firstFew(unchecked)}; try it as a what-if`);
    return {
      change: change.ok ? change.value : null,
      contributors: contributors.ok ? contributors.value : [],
      cure: cure.ok ? cure.value : null,
      ...(reasons.length > 0 && { reason: reasons.join('; ') }),
    };
  });
}

/** The alert matters more than its explanation, so no part of that may hold it up by throwing. */
function attempt<T>(work: () => Result<T>): Result<T> {
  const result = contained(work);
  return result.ok ? result.value : result;
}

function causeOfBreach(
  at: Evaluation,
  { limit, observed }: Breach,
  { change }: Analysis,
  touched: Touched,
): Explanation['cause'] {
  // The first frame defines every limit, and none of them is a change.
  if (at.state.frame === 1) return 'start';
  if (wasTightened(limit, observed, touched)) return 'definitions';
  if (change) return causeOf(change, limit.max);
  return touched.books.has(limit.book) ? 'trader' : 'market';
}

/** Whether this frame set the limit, or changed it from one that the figure would have kept to. */
function wasTightened(limit: BookLimit, observed: number, { limits }: Touched): boolean {
  const edit = limits.find(({ id }) => id === limit.id);
  if (!edit) return false;
  const { before, maxBefore = Infinity } = edit;
  const isSameFigure = (
    ['where', 'each', 'figure', 'measure', 'scenario', 'bucket', 'unit'] as const
  ).every((key) => isSame(before?.[key], limit[key]));
  return !before || !covers(before, limit.book) || !isSameFigure || observed <= maxBefore;
}

/**
 * People are the cause if there would be no breach but for what they did since the close, however
 * much of the way the market went. If the breach would have come anyway, the market is.
 */
function causeOf({ to, parts }: FigureChange, max: number): Explanation['cause'] {
  const { trades, definitions, prices, volatilities, correlations, window } = parts;
  const market = prices + volatilities + correlations + window;
  const byPeople = Math.max(trades, 0) + Math.max(definitions, 0);
  if (market > 0 && to - byPeople > max) return 'market';
  if (definitions > Math.max(trades, 0)) return 'definitions';
  // With nothing pushing it up, the book was over at the close, came under, and has gone back.
  return trades === 0 ? 'market' : 'trader';
}
