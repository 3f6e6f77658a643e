// Whether a fund's VaR is the one that its rule asks for. If not, a figure within the limit is no pass.
import { dayNumber, firstFew } from '@tailrace/basics';
import { RULES, type Limit, type Measure, type FundRule } from '@tailrace/events';
import { percent } from '@tailrace/measures';
import type { ReturnSeries } from '@tailrace/volatility';
import { rangeOf } from '../basis/past-days.ts';
import { shareOfGross } from '../results/weak-shares.ts';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import { METHODS } from '../tails/methods.ts';

/** Years of closes may begin and end beside a weekend and a holiday. */
const SLACK_DAYS = 7;

/** For a limit on a fund that watches the measure of the fund's rule. `rows` are those that it reads. */
export function doubtUnderRule(
  at: Stages,
  { book, measure: id, tolerance }: Limit,
  rows: readonly Portfolio[],
): string | undefined {
  const { defined } = at.state.catalogue;
  const name = id === undefined ? undefined : defined.fund.get(book)?.rule;
  const measure = name === id && name && defined.measure.get(name);
  if (!measure) return undefined;
  const rule = RULES[name];
  const fault = faultInMeasure(rule, measure) ?? faultInHistory(at, rule, measure, rows, tolerance);
  return fault && `${rule.title} asks for ${fault}`;
}

function faultInMeasure({ confidence, horizon }: FundRule, measure: Measure): string | undefined {
  if (measure.confidence !== confidence || measure.horizon !== horizon)
    return `${percent(confidence)} over ${horizon} days, and the measure is ${percent(measure.confidence)} over ${measure.horizon}`;
  if (METHODS[measure.method].pastDays === 'none')
    return `a window of history, and ${measure.method} has none; use historical, filtered or bootstrap`;
  return typeof measure.window === 'number' ? undefined : 'recent history, not a stressed period';
}

function faultInHistory(
  at: Stages,
  { history: asked }: FundRule,
  measure: Measure,
  rows: readonly Portfolio[],
  tolerance: number,
): string | undefined {
  const { history } = at.live;
  const { dates } = history;
  const range = rangeOf(history, measure.window);
  if (!range.ok) return range.reason;
  // The return of day `first` starts from the close before it.
  const isEnough = (first: number): boolean =>
    'days' in asked
      ? dates.length - first >= asked.days
      : first < dates.length &&
        dayNumber(dates.at(-1)!) - dayNumber(dates[Math.max(0, first - 1)]!) >=
          365 * asked.years - SLACK_DAYS;
  const wanted =
    'days' in asked ? `${asked.days} days of history` : `${asked.years} years of history`;

  const { first, count } = range.value;
  if (!isEnough(first)) {
    const from = count > 0 ? `, from ${dates[first]}` : '';
    const remedy = count === measure.window ? 'lengthen it' : 'load a longer history';
    return `${wanted}, and the window has ${count} days${from}; ${remedy}`;
  }

  // One long series makes the desk's history long, whatever the fund's own prices cover.
  const covers = (series: ReturnSeries | undefined): boolean =>
    series !== undefined && isEnough(series.missing);
  for (const portfolio of rows) {
    const young = new Set(
      portfolio.factors.filter((each) => !covers(each.source.series) && !covers(each.proxySeries)),
    );
    if (young.size === 0) continue;
    const held = portfolio.held.filter(({ unit }) => unit.factors.some((each) => young.has(each)));
    const share = shareOfGross(
      at,
      portfolio,
      'notional',
    )(new Set(held.map(({ symbol }) => symbol)));
    if (share !== null && share <= tolerance) continue;
    const symbols = firstFew([...young].map(({ symbol }) => symbol));
    return `${wanted}, and there is less for ${symbols}; load more, or name a proxy that has it`;
  }
  return undefined;
}
