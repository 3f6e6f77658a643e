// What moves a factor that the desk has no prices for in the period. The order is a scenario's: the
// market that it is or is said to follow, then its proxy, then a regression on those that move.
import { InputError, mean, type Entries, type IsoDate } from '@tailrace/basics';
import { coMovementOf, type Evaluation } from '@tailrace/evaluation';
import { scenarioSchema } from '@tailrace/events';
import {
  changeBetween,
  fittedChange,
  marketShocks,
  proxiesOf,
  shockedLevel,
  type CoMovement,
  type FactorMove,
  type FactorRegression,
  type MarketShock,
  type Universe,
} from '@tailrace/scenarios';
import { daysOf, type SurveyedPeriod, type PastPeriod } from './past.ts';
import type { ShippedHistory } from './shipped.ts';
import type { Guide } from './stand-ins.ts';

export interface MoveSources {
  readonly shipped?: ShippedHistory;
  /** Selector to the market that it follows. */
  readonly markets?: Entries<string>;
  /** The built-in crisis whose dates these are. */
  readonly crisis?: string;
}

const NO_DRIVERS: FactorRegression = { drivers: [], followsFear: false };

/** The shipped history brings its own days, up to the last that the desk has, if it is used at all. */
export function withGuides(
  at: Evaluation,
  own: SurveyedPeriod,
  { to }: PastPeriod,
  sources: MoveSources,
): SurveyedPeriod {
  const { calendar } = at.state.catalogue;
  const [start, ownDates] = [own.days[0]!, [...own.tradingDates]];
  const shippedDates = (sources.shipped?.dates ?? [])
    .map((date) => calendar.dayAt(calendar.closeTime(date)).date)
    .filter((date) => date > start.date && date <= (ownDates.at(-1) ?? to));
  const guided = (past: SurveyedPeriod): SurveyedPeriod => {
    const guides = guidesFor(at, past, sources);
    const standIns = new Map([...past.standIns].filter(([symbol]) => !guides.has(symbol)));
    return { ...past, guides, standIns };
  };
  const widest = guided({ ...own, ...daysOf(start, [...ownDates, ...shippedDates], calendar) });
  const isShipped = [...widest.guides.values()].some(({ fit }) => !fit);
  return isShipped || widest.tradingDates.size === ownDates.length ? widest : guided(own);
}

function guidesFor(at: Evaluation, past: SurveyedPeriod, sources: MoveSources): Map<string, Guide> {
  const { market } = at.state;
  const universe = at.state.universe();
  const hasOwn = (symbol: string): boolean => past.bases.has(symbol) && past.quotedOn.has(symbol);
  const priced = [...universe.keys()].filter((symbol) => market.factors.get(symbol)!.quote);
  const lacking = priced.filter((symbol) => !hasOwn(symbol));
  const untilOf = (symbol: string): IsoDate | null =>
    [...(past.quotedOn.get(symbol) ?? [])][0] ?? null;
  const changeTo = (symbol: string, level: number): number =>
    changeBetween(universe.get(symbol)!, market.factors.get(symbol)!.quote!.price, level);

  const guides = new Map<string, Guide>();
  const fits = new Map<string, FactorRegression>();
  const coMovement = coMovementOf(at.live, universe);
  const endOf = crisisEnds(at, past, sources);
  const shocksByDay = shippedShocks(past, universe, sources);
  for (const symbol of lacking) {
    const shocks = shocksByDay.flatMap((each) => each.get(symbol) ?? []);
    if (shocks.length < past.days.length) continue;
    const { market: via, isInferred, index } = shocks.at(-1)!;
    const fit = index === undefined ? undefined : coMovement.fitsOn([index])(symbol);
    const today = { ...universe.get(symbol)!, level: market.factors.get(symbol)!.quote!.price };
    const followed = shocks.map(({ shock }) =>
      changeTo(symbol, shockedLevel({ ...today, volatility: NaN }, shock)),
    );
    // Its own move in the library comes before that of a market that it is said to follow.
    const end = isInferred && untilOf(symbol) === null ? endOf(symbol) : undefined;
    const drift = end && !end.isInferred ? changeTo(symbol, end.level) - followed.at(-1)! : 0;
    const path = followed.map((change, day) => change + drift * (day / (followed.length - 1) || 0));
    const source = isInferred ? 'market' : 'shipped';
    if (fit) fits.set(symbol, fit);
    else if (path.every(Number.isFinite))
      guides.set(symbol, { source, via, until: untilOf(symbol), path });
  }

  // A driver's path is whole: its own prices, or the shipped ones from start to end.
  const drivers = priced.filter((symbol) => hasOwn(symbol) || guides.has(symbol));
  if (drivers.length === 0) return guides;
  const changeAtEnd = (symbol: string): number =>
    guides.get(symbol)?.path.at(-1) ??
    changeBetween(universe.get(symbol)!, past.bases.get(symbol)!, past.lasts.get(symbol)!);
  const fitOf = coMovement.fitsOn(drivers);
  for (const symbol of lacking) {
    if (guides.has(symbol) || (past.standIns.has(symbol) && !fits.has(symbol))) continue;
    const [factor, until] = [universe.get(symbol)!, untilOf(symbol)];
    const end = until === null ? endOf(symbol) : undefined;
    const fit =
      fits.get(symbol) ??
      throughProxy(symbol, universe, guides) ??
      [symbol, ...proxiesOf({ universe }, symbol)]
        .filter((each) => universe.get(each)?.returns === factor.returns)
        .map(fitOf)
        .find(Boolean) ??
      (end && NO_DRIVERS);
    if (!fit) continue;

    // The library knows where more markets ended than we have daily prices for.
    const drift = end ? changeTo(symbol, end.level) - fittedChange(fit, factor, changeAtEnd) : 0;
    const path = ownPath(coMovement, symbol, fit, drift, past, until);
    const via = fit.drivers.map((driver) => driver.symbol).join(', ') || (end?.via ?? '');
    if (path.every(Number.isFinite)) guides.set(symbol, { source: 'beta', via, until, fit, path });
  }
  return guides;
}

/** For each of the past's days, what the markets' moves so far give each factor. */
function shippedShocks(
  { days }: SurveyedPeriod,
  universe: Universe,
  { shipped, markets = [] }: MoveSources,
): Map<string, MarketShock>[] {
  return days.map(({ date }) => {
    const moves = shipped?.movesBetween(days[0]!.date, date) ?? {};
    const shocks = marketShocks({ moves }, markets, universe);
    if (!shocks.ok) throw new InputError(`--market (in a program, \`markets\`): ${shocks.reason}`);
    return shocks.value;
  });
}

/** One for one with the nearest proxy that the shipped history moves. */
function throughProxy(
  symbol: string,
  universe: Universe,
  guides: ReadonlyMap<string, Guide>,
): FactorRegression | undefined {
  const isAbsolute = (each: string): boolean => universe.get(each)?.returns === 'absolute';
  const proxy = proxiesOf({ universe }, symbol).find(
    (each) => guides.has(each) && !guides.get(each)!.fit && isAbsolute(each) === isAbsolute(symbol),
  );
  return proxy === undefined ? undefined : { ...NO_DRIVERS, drivers: [{ symbol: proxy, beta: 1 }] };
}

/** Each factor's level in the crisis as a scenario, if the rehearsal is of the whole of one. */
function crisisEnds(
  at: Evaluation,
  { days }: SurveyedPeriod,
  { crisis, markets = [] }: MoveSources,
): (symbol: string) => FactorMove | undefined {
  if (crisis === undefined) return () => undefined;
  const model = at.scenarioModel(
    scenarioSchema.parse({ crisis, markets: Object.fromEntries(markets) }),
  );
  return (symbol) => {
    const factor = at.live.factor(symbol);
    if (!model.ok || !factor.ok || model.value.targets.period!.to > days.at(-1)!.date) return;
    const move = model.value.moveOf[factor.value.id];
    return move?.ok && move.value.source !== 'uncovered' ? move.value : undefined;
  };
}

/**
 * With nothing but their betas, shares would soon be perfectly correlated, and a hedged book's VaR
 * would melt away. So each keeps what its drivers did not explain on the desk's latest days, shifted
 * to add up to `drift`. All factors take the same days, which keeps the ties between them.
 */
function ownPath(
  coMovement: CoMovement,
  symbol: string,
  { drivers }: FactorRegression,
  drift: number,
  { days, tradingDates }: SurveyedPeriod,
  until: IsoDate | null,
): number[] {
  const dates = [...tradingDates].filter((date) => until === null || date <= until);
  const residuals = coMovement.dailyChanges(symbol, tradingDates.size);
  for (const { symbol: driver, beta } of drivers) {
    const changes = coMovement.dailyChanges(driver, tradingDates.size);
    for (const [k, change] of changes.entries()) residuals[k]! -= beta * change;
  }
  // A history shorter than the period is gone through again.
  const steps = dates.map((_, k) => residuals[k % residuals.length] || 0);
  const shift = drift / steps.length - mean(steps);
  let [sum, taken] = [0, 0];
  return days.map(({ date }) => {
    if (tradingDates.has(date) && taken < steps.length) sum += steps[taken++]! + shift;
    return sum;
  });
}
