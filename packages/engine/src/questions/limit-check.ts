// Whether proposed trades pass their limits. The verdict, the largest size, the hedges and a
// breach's cure all ask here, so that a size that one of them offers is a size that passes.
import { memo, type LimitState, type ProposedTrade, type WhatIfAnswer } from '@tailrace/events';
import { limitState, type BookLimit, type Reading } from '@tailrace/limits';
import type { Evaluation, Figures } from '../evaluate/evaluation.ts';
import { readingOf } from '../evaluate/readings.ts';
import { figuresAfter } from './proposal.ts';

export type LimitLine = WhatIfAnswer['limits'][number];

type LimitUse = LimitLine['before'];

/** A figure that the trades leave as it was can still differ by a rounding. */
const ROUNDING = 1e-12;

export class LimitCheck {
  /** `incidentState` gives the state of a limit's open incident, if it has one. */
  constructor(
    private readonly at: Evaluation,
    readonly limits: readonly BookLimit[],
    private readonly incidentState: (limit: BookLimit) => LimitState | undefined,
  ) {}

  private readonly readingBefore = memo((limit: BookLimit) =>
    readingOf(this.at, limit, this.at.book(limit.book)),
  );

  /** The same check on some of the limits. */
  only(isKept: (limit: BookLimit) => boolean): LimitCheck {
    return new LimitCheck(this.at, this.limits.filter(isKept), this.incidentState);
  }

  /** The first limit that stops the trades. By default, a limit stops them unless it passes. */
  obstacle(
    trades: readonly ProposedTrade[],
    stops = (line: LimitLine): boolean => !line.pass,
  ): LimitLine | undefined {
    const after = memo((book: string) => figuresAfter(this.at, book, trades));
    for (const limit of this.limits) {
      const line = this.judge(limit, after(limit.book));
      if (stops(line)) return line;
    }
    return undefined;
  }

  /** One limit's verdict, given its book's figures after the trades. */
  judge(limit: BookLimit, figures: Figures): LimitLine {
    const { id, book, max } = limit;
    const was = this.readingBefore(limit);
    const reading = readingOf(this.at, limit, figures);
    const before = useOf(limit, was, this.incidentState(limit));
    const after = useOf(limit, reading, before.state);

    // A large trade can dilute stale prices to within the tolerance, but it does not make them
    // current. A limit that is in doubt now is judged only if the trades remove the cause.
    const isStillInDoubt =
      was.doubt !== undefined &&
      readingOf(this.at, { ...limit, tolerance: 0 }, figures).doubt !== undefined;
    const doubt = reading.doubt ?? (isStillInDoubt ? was.doubt : undefined);

    const { verdict, reason } = verdictOf(max, before, after, doubt);
    const pass = verdict === 'pass';
    return { limit: id, book, max, before, after, verdict, pass, ...(reason && { reason }) };
  }
}

/** For a line that has a reason, as every line that does not pass has. */
export function describeLine({ limit, book, reason }: LimitLine): string {
  return `${limit} on ${book} ${reason!}`;
}

function useOf(limit: BookLimit, reading: Reading, previous: LimitState | undefined): LimitUse {
  const { observed } = reading;
  const use = observed === null ? null : observed / limit.max;
  return { observed, use, state: limitState(limit, reading, previous) };
}

/**
 * A new or deeper breach fails even on doubtful data, just as it would raise an alert. A breach
 * that gets no worse passes, because a limit must not block the trades that reduce it.
 */
function verdictOf(
  max: number,
  before: LimitUse,
  after: LimitUse,
  doubt: string | undefined,
): Pick<LimitLine, 'verdict' | 'reason'> {
  const { observed } = after;
  if (observed === null)
    return { verdict: 'unknown', reason: `cannot be judged: ${doubt ?? 'it has no figure'}` };

  const isBreach = after.state === 'breach';
  if (isBreach && before.state !== 'breach')
    return { verdict: 'fail', reason: 'would be breached' };
  if (isBreach && observed > before.observed! * (1 + ROUNDING)) {
    const uncleared = observed <= max ? ' that has not yet cleared' : '';
    return { verdict: 'fail', reason: `is in a breach${uncleared}, and would get worse` };
  }
  if (doubt !== undefined) return { verdict: 'unknown', reason: `cannot be judged: ${doubt}` };
  return { verdict: 'pass', ...(isBreach && { reason: 'stays in breach, but gets no worse' }) };
}
