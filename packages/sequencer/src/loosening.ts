// Which changes loosen control. Each check gives the reason in words, or undefined for one that does not.
// Whatever changes a watched figure counts, since a model that gives more today may give less tomorrow.
import { UNDECLARED_FACTOR } from '@tailrace/basics';
import {
  benchmarkSymbols,
  LIMIT_SUBJECT,
  MEASURE_FIGURES,
  type Definition,
  type Fund,
  type Limit,
  type Settings,
} from '@tailrace/events';
import { definitionKey, isSame, isWatchedBy, NAV_VALID_DAYS, type State } from '@tailrace/state';
import type { Draft } from './draft.ts';
import {
  restatementIn,
  valuationTerms,
  wouldRevalue,
  type SecurityDefinition,
} from './restatements.ts';

/** Long enough for a weekend. */
export const APPROVE_WITHIN_MS = 3 * 86_400_000;

/** A higher value of each is more lenient, and so is none at all. */
const THRESHOLDS = ['max', 'warn', 'clear', 'tolerance', 'escalateAfter'] as const;

/** They decide when a price is stale or wild, and so when a limit reads `unknown`. */
const STALENESS_KEYS = ['staleAfter', 'hours', 'holidays', 'exchange', 'confirmWithin'] as const;

/** For anything but a factor or an instrument. */
export function whyLooser(draft: Draft, entry: Definition): string | undefined {
  const { state } = draft;
  const { defined } = state.catalogue;
  if (entry.type === 'limit') return whyLimitIsLooser(draft, entry.id, entry.definition);
  if (entry.type === 'fund' && isTighterFund(defined.fund.get(entry.id), entry.definition))
    return undefined;
  const { type: kind, id: subject, definition: after } = entry;
  const edit = { kind, subject, before: defined[kind].get(subject), after };
  for (const [id, limit] of defined.limit)
    if (isWatchedBy(state, edit, limit)) return `it alters what the limit ${id} watches`;
  return undefined;
}

function whyLimitIsLooser(draft: Draft, id: string, after: Limit | undefined): string | undefined {
  const { catalogue, increases } = draft.state;
  const before = catalogue.defined.limit.get(id);
  if (!before) return undefined;
  if (!after) return 'it removes the limit';
  const moved = LIMIT_SUBJECT.filter((term) => !isSame(before[term], after[term]));
  if (moved.length > 0) return `it alters what the limit watches: its ${moved.join(', ')}`;
  const eased = THRESHOLDS.find((term) => (after[term] ?? Infinity) > (before[term] ?? Infinity));
  if (eased) return `it ${after[eased] === undefined ? 'drops' : 'raises'} the limit's ${eased}`;

  const { increase } = after;
  if (!increase || increase.max <= before.max) return undefined;
  const end = catalogue.calendar.timeOf(increase.until);
  const isWithinGrant =
    end <= (increases.get(id) ?? -Infinity) && increase.max <= before.increase!.max;
  return end < draft.time || isWithinGrant ? undefined : 'it is a temporary increase';
}

/** A lower NAV, a shorter life for it or a first rule, and nothing else. */
function isTighterFund(before: Fund | undefined, after: Fund | undefined): boolean {
  if (!before || !after || !isSame(before.benchmark, after.benchmark)) return false;
  if ((after.navValidDays ?? NAV_VALID_DAYS) > (before.navValidDays ?? NAV_VALID_DAYS))
    return false;
  const keepsRule = before.rule === after.rule && before.test === after.test;
  const isNoLarger = after.nav === before.nav || (after.nav ?? NaN) < (before.nav ?? NaN);
  return isNoLarger && (keepsRule || before.rule === undefined);
}

export function whySettingsAreLooser(before: Settings, after: Settings): string | undefined {
  if (!after.approvals) return 'it turns approvals off';
  const isTighter: Partial<Record<string, boolean>> = {
    approveWithin:
      (after.approveWithin ?? APPROVE_WITHIN_MS) <= (before.approveWithin ?? APPROVE_WITHIN_MS),
    staleAfter: (after.staleAfter ?? NaN) < (before.staleAfter ?? NaN),
    strict: after.strict,
    maxGap: true,
  };
  const keys = Object.keys({ ...before, ...after }) as (keyof Settings)[];
  const altered = keys.filter((key) => !isSame(before[key], after[key]) && !isTighter[key]);
  return altered.length > 0 ? `it alters the desk's ${altered.join(', ')}` : undefined;
}

/** Whether it could change a figure. A security that is new and has no price cannot, unless it joins a curve or is a currency. */
export function mayRevalue({ catalogue, market }: State, entry: SecurityDefinition): boolean {
  const before = catalogue.defined[entry.type].get(entry.id);
  if (isSame(before, entry.definition)) return false;
  if (before !== undefined || market.factors.has(entry.id)) return true;
  if (entry.type === 'instrument') return entry.definition?.kind === 'pnl-vector';
  // An instrument takes its tags from the factor of the same name.
  if (catalogue.defined.instrument.has(entry.id)) return true;
  return entry.definition?.tenor !== undefined || entry.definition?.kind === 'fx';
}

/** For securities that were sent together. It values every holding, so ask once for them all. */
export function whySecuritiesAreLooser(
  state: State,
  securities: readonly SecurityDefinition[],
): string | undefined {
  const { defined } = state.catalogue;
  if (defined.limit.size === 0) return undefined;
  const restated = restatementIn(state, securities, state.time);
  if (restated !== undefined)
    return `it alters what limits watch: ${restated[0]!.toLowerCase()}${restated.slice(1).replace(/,$/, '')}`;

  // Only a symbol's last terms are judged. If those were then refused, its earlier ones would apply unjudged.
  const versions = new Map<string, SecurityDefinition>();
  for (const entry of securities) {
    const earlier = versions.get(definitionKey(entry));
    if (earlier && !isSame(earlier.definition, entry.definition) && mayRevalue(state, earlier))
      return `it gives ${entry.id} two sets of terms`;
    versions.set(definitionKey(entry), entry);
  }

  const onScenario = limitOnScenario(state);
  const benchmarked = new Set(
    [...defined.fund.values()].flatMap((it) => benchmarkSymbols(it.benchmark)),
  );
  for (const { type, id, definition } of securities) {
    if (!state.market.factors.get(id)?.quote && !defined.instrument.has(id)) continue;
    const terms = (of?: object): object => ({ ...of, attributes: undefined });
    if (benchmarked.has(id) && !isSame(terms(defined[type].get(id)), terms(definition)))
      return `it alters ${id}, which is in a fund's benchmark`;
    if (type !== 'factor') continue;
    const [before, after] = [state.catalogue.factor(id), definition ?? UNDECLARED_FACTOR];
    const key = STALENESS_KEYS.find((each) => !isSame(before[each], after[each]));
    if (key) return `it alters the ${key} of ${id}, which decides when its price is in doubt`;
    const isReadAlike =
      before.market === after.market && isSame(valuationTerms(before), valuationTerms(after));
    if (onScenario !== undefined && !isReadAlike)
      return `it alters how the prices of ${id} are read, which a scenario of the limit ${onScenario} may rest on`;
  }
  return benchmarked.size > 0 && wouldRevalue(state, securities, [...benchmarked])
    ? "it alters what a fund's benchmark is valued from"
    : undefined;
}

/** A scenario can infer a holding's move from any priced factor, held or not. */
function limitOnScenario({ catalogue }: State): string | undefined {
  const { defined, headline } = catalogue;
  for (const [id, { figure, scenario, measure = headline[0] }] of defined.limit) {
    const isOfMeasure = MEASURE_FIGURES.includes(figure);
    if (scenario !== undefined || (isOfMeasure && defined.measure.get(measure)?.scenarios))
      return id;
  }
  return undefined;
}
