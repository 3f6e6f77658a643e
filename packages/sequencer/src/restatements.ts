// Events that could clear a breach with no trade and no new price: they end the day early, rewrite
// the past, or change how a holding is valued. Each check returns what the event would do, in words
// that can begin a sentence, or undefined if it does none of these.
import { isoTime, UNDECLARED_FACTOR, type FactorDefinition } from '@tailrace/basics';
import { attributeIn } from '@tailrace/basics/attributes';
import type { CloseEvent, Definition, HistoryEvent, InputEvent, Settings } from '@tailrace/events';
import {
  holdable,
  PricingContext,
  UNDECLARED_INSTRUMENT,
  type Instrument,
} from '@tailrace/pricing';
import { isSame, pricedBy, type State } from '@tailrace/state';
import { closesByDay } from './history.ts';
import { isRecorded, officialPrices } from './late-closes.ts';
import { eventInQuotedUnit } from './stated-currency.ts';
import { isLeap } from './wild-prints.ts';

export type SecurityDefinition = Extract<Definition, { type: 'factor' | 'instrument' }>;

export function isSecurity(event: { readonly type: string }): event is SecurityDefinition {
  return event.type === 'factor' || event.type === 'instrument';
}

/** A factor's keys that change neither a holding's value nor how its past closes are read. */
const DESCRIPTIVE_KEYS = [
  'tags',
  'market',
  'staleAfter',
  'hours',
  'holidays',
  'exchange',
  'confirmWithin',
];

/**
 * The first such event among those sent together. `now` is the real time, on either clock. A sender
 * who `givesPrices` may also set the terms that a market price implies, since a tick does the same.
 */
export function restatementIn(
  state: State,
  events: readonly InputEvent[],
  now: number,
  givesPrices = false,
): string | undefined {
  const inUse = factorsInUse(state);
  for (const sent of events) {
    // The same number in pence is another close. What does not convert will be rejected anyway.
    const converted =
      sent.type === 'history' && sent.currency ? eventInQuotedUnit(state, sent) : undefined;
    const event = converted?.ok ? converted.value : sent;
    const found =
      (event.type === 'close' ? earlyClose(state, event, now) : leapPastBell(state, event, now)) ??
      (event.type === 'close' ? rewrittenClose(state, event, inUse) : undefined) ??
      (event.type === 'history' ? rewrittenHistory(state, event, inUse) : undefined) ??
      (event.type === 'roll' && inUse.has(event.symbol) ? unlikelyRoll(state, event) : undefined);
    if (found !== undefined) return found;
  }
  const securities = events.filter(isSecurity);
  return securities.length > 0 ? revaluedHolding(state, securities, inUse, givesPrices) : undefined;
}

/** Whether the definitions would revalue these symbols, if they were held. */
export function wouldRevalue(
  state: State,
  securities: readonly SecurityDefinition[],
  symbols: readonly string[],
): boolean {
  const inUse = factorsInUse(state, symbols);
  return revaluedHolding(state, securities, inUse, false, symbols) !== undefined;
}

/** A close takes effect at the time that it states, so that time counts as well as the real one. */
function earlyClose(
  { catalogue }: State,
  { date, time }: CloseEvent,
  now: number,
): string | undefined {
  const { calendar } = catalogue;
  const bell = calendar.closeTime(date);
  if (now >= bell && (time === undefined || calendar.timeOf(time) >= bell)) return undefined;
  return `Closing ${date} before its bell at ${isoTime(bell)}`;
}

/** On the event clock, any event dated after a bell closes that day, even if the bell is yet to ring. */
function leapPastBell(
  { clock, catalogue }: State,
  { type, time }: InputEvent,
  now: number,
): string | undefined {
  if (clock !== 'event' || time === undefined) return undefined;
  const { date, closeTime } = catalogue.calendar.dayAt(now);
  if (catalogue.calendar.timeOf(time) <= closeTime) return undefined;
  return `Closing ${date} before its bell at ${isoTime(closeTime)}, as a ${type} dated later does on the event clock,`;
}

/**
 * A late close is no restatement if it is the newest word on its symbol, as its sender could have
 * given the same price at the bell. That holds once: the official close is then the newest.
 */
function rewrittenClose(
  state: State,
  event: CloseEvent,
  inUse: ReadonlyMap<string, Use>,
): string | undefined {
  const { market, catalogue } = state;
  const { date } = event;
  if (!market.openDay || date >= market.openDay.date) return undefined;
  const bell = catalogue.calendar.closeTime(date);
  const isLastDay = date >= (market.dates.at(-1) ?? date);
  for (const [symbol, price] of officialPrices(state, event)) {
    const isNewest = isLastDay && (market.factors.get(symbol)?.quote?.time ?? 0) < bell;
    if (isNewest || isRecorded(state, symbol, date, price)) continue;
    const found = rewrittenHistory(state, { symbol, closes: [[date, price]] }, inUse);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Anything but sending the recorded closes again, or giving a symbol closes that nothing rests on yet. */
function rewrittenHistory(
  state: State,
  event: Pick<HistoryEvent, 'symbol' | 'closes'>,
  inUse: ReadonlyMap<string, Use>,
): string | undefined {
  const { market } = state;
  const { symbol } = event;
  const factor = market.factors.get(symbol);
  const firstClose =
    market.dates[factor?.series.closes.findIndex((close) => !Number.isNaN(close)) ?? -1];
  const use = inUse.get(symbol);
  const isHistoryInUse = market.dates.length > 0 && inUse.size > 0;

  for (const { day, price } of closesByDay(state.catalogue.calendar, event)) {
    const { date } = day;
    const recorded = market.recordedClose(symbol, date);
    if (recorded === price) continue;
    if (recorded !== undefined) return `Overwriting ${symbol}'s close of ${date}`;

    // A new day is a new scenario for every book, and the last day is where today's P&L starts.
    if (isHistoryInUse && market.dates[market.daysUpTo(date) - 1] !== date) {
      return `Adding the day ${date} to every symbol's history`;
    }
    if (use && firstClose !== undefined && date > firstClose) {
      return `Filling in ${date} for ${symbol}, whose earlier close has stood for that day,`;
    }
    if (use?.isCarried && firstClose === undefined && factor?.reference !== undefined) {
      return `Giving ${symbol} its first close, which moves the price that today's P&L starts from,`;
    }
  }
  return undefined;
}

/** A roll changes a holding's value with no P&L, which is right only between two like contracts. */
function unlikelyRoll(
  state: State,
  { symbol, from, to }: Extract<InputEvent, { type: 'roll' }>,
): string | undefined {
  const isShare = (held: string): boolean => {
    const instrument = state.holdable(held);
    return !!instrument?.isStatic && !instrument.settlesDaily && pricedBy(instrument) === symbol;
  };
  const isHeldAsShare =
    state.catalogue.factor(symbol).kind === 'equity' &&
    [...state.books.holdings.values()].some((holdings) => [...holdings.keys()].some(isShare));
  if (isHeldAsShare) return `Rolling ${symbol}, which is held as a share and not as a future,`;

  const price = state.market.factors.get(symbol)?.quote?.price;
  if (price === undefined) return undefined;
  const rolled = price + to - from;
  const isWild =
    (price > 0 && rolled <= 0 && state.catalogue.factor(symbol).returns !== 'absolute') ||
    isLeap(state, symbol, from, to) ||
    isLeap(state, symbol, price, rolled);
  return isWild ? `Rolling ${symbol} as far as from ${from} to ${to}` : undefined;
}

/** Scenarios and liquidity terms pick their factors by tag, and a crisis moves a factor as its `market`. */
function regrouped(
  { catalogue }: State,
  id: string,
  before: FactorDefinition,
  after: FactorDefinition,
  isInUse: boolean,
): string | undefined {
  if (isInUse && before.market !== after.market)
    return `Changing the market of ${id}, which decides its move in a crisis,`;
  const changed = [...before.tags, ...after.tags].filter(
    (tag) => before.tags.includes(tag) !== after.tags.includes(tag),
  );
  if (changed.length === 0) return undefined;
  const { scenario, liquidity, funding, counterparty } = catalogue.defined;
  const terms = JSON.stringify([...scenario, ...liquidity, ...funding, ...counterparty]);
  const selected = changed.find((tag) => terms.includes(JSON.stringify(`tag:${tag}`)));
  return (
    selected && `Changing whether ${id} has the tag ${selected}, which a definition selects by,`
  );
}

/** A definition that gives a holding its first value is no restatement. */
function revaluedHolding(
  state: State,
  definitions: readonly SecurityDefinition[],
  inUse: ReadonlyMap<string, Use>,
  givesPrices: boolean,
  symbols: readonly string[] = state.books.positions('total').map(({ symbol }) => symbol),
): string | undefined {
  const { defined, settings } = state.catalogue;
  const marks = state.marksAt(state.time);
  const valued = symbols.flatMap((symbol) => {
    const instrument = state.holdable(symbol);
    return instrument && marks.of(instrument) ? [{ symbol, factors: instrument.factors }] : [];
  });
  const withUnderlyings = (symbol: string): string[] => [
    symbol,
    ...state.catalogue.underlyingsOf(symbol),
  ];
  const restedOn = new Set(valued.flatMap(({ symbol }) => withUnderlyings(symbol)));

  // A holding with no value yet keeps its slice in doubt, so its attributes count too.
  const held = new Set(symbols.flatMap(withUnderlyings));
  const selecting = new Set(
    [...defined.limit.values()].flatMap(({ where = {}, each }) => [...Object.keys(where), each]),
  );

  const factors = new Map(defined.factor);
  const instruments = new Map(defined.instrument);
  for (const { type, id, definition } of definitions) {
    if (type === 'instrument') {
      const before = defined.instrument.get(id);
      const was = before ?? UNDECLARED_INSTRUMENT;
      const isRepriceable = givesPrices && state.quotable(id) !== undefined;
      const termsOf = (terms: Instrument): object =>
        pricingTerms(isRepriceable ? withoutImplied(terms) : terms, settings);
      const isChanged = !definition || !isSame(termsOf(was), termsOf(definition));
      if (isChanged && restedOn.has(id))
        return `Changing the terms of ${id}, on which a holding's value rests,`;
      const selected = changedAttributes(was, definition).find((name) => selecting.has(name));
      if (selected !== undefined && held.has(id))
        return `Changing the ${selected} of ${id}, which a limit selects holdings by,`;
      const isNewVector = definition?.kind === 'pnl-vector' && before?.kind !== 'pnl-vector';
      if (isNewVector && state.market.factors.get(id)?.quote)
        return `Replacing the closes of ${id} with a P&L vector`;
      if (definition) instruments.set(id, definition);
      else instruments.delete(id);
    } else {
      const before = defined.factor.get(id) ?? UNDECLARED_FACTOR;
      const isChanged = !definition || !isSame(valuationTerms(before), valuationTerms(definition));
      if (isChanged && inUse.has(id) && state.market.factors.get(id)?.quote) {
        return `Changing how the prices of ${id}, on which a holding's value rests, are read`;
      }
      // A factor that is not held counts too, since a scenario may infer other moves from its move.
      // So does one with no price, since a holding of the same name takes its tags.
      const regrouping =
        (state.market.factors.get(id)?.quote !== undefined || restedOn.has(id)) &&
        regrouped(state, id, before, definition ?? UNDECLARED_FACTOR, inUse.has(id));
      if (regrouping) return regrouping;
      if (definition) factors.set(id, definition);
      else factors.delete(id);
    }
  }

  // A new point on a curve, or a new currency pair, can take the place of the one in use.
  const context = new PricingContext(settings.currency, factors, instruments);
  const moved = valued.find(({ symbol, factors: before }) => {
    const after = holdable(symbol, instruments.get(symbol) ?? UNDECLARED_INSTRUMENT, context);
    return !after.ok || !isSame(after.value.factors, before);
  });
  return moved && `Changing which prices the holding of ${moved.symbol} is valued from`;
}

/** A security master restates what was already so: the desk's own currency, and labels such as a sector. */
function pricingTerms(terms: object, { currency }: Settings): object {
  return Object.entries(terms).filter(
    ([key, value]) =>
      value !== undefined && key !== 'attributes' && !(key === 'currency' && value === currency),
  );
}

/** Leaves out a stated volatility, spread or basis. A factor that it moves with stays. */
function withoutImplied(terms: Instrument): object {
  if (terms.kind === 'future') return { ...terms, basis: undefined };
  if (terms.kind === 'option') {
    const source = terms.impliedVolatility;
    if (typeof source === 'string') return terms;
    return {
      ...terms,
      impliedVolatility: typeof source === 'number' ? 0 : { ...source, level: 0, asOf: undefined },
    };
  }
  if (!('spread' in terms)) return terms;
  return {
    ...terms,
    extraSpread: undefined,
    ...(typeof terms.spread === 'number' && { spread: 0 }),
  };
}

function changedAttributes(before: Instrument, after: Instrument | undefined): string[] {
  return Object.keys({ ...before.attributes, ...after?.attributes }).filter(
    (name) => attributeIn(before.attributes, name) !== attributeIn(after?.attributes, name),
  );
}

/** A factor's terms, without those that only describe it. */
export function valuationTerms(factor: object): object {
  return Object.fromEntries(
    Object.entries(factor).filter(([key]) => !DESCRIPTIVE_KEYS.includes(key)),
  );
}

interface Use {
  /** Whether some book's P&L for today is measured from the factor's last close. */
  readonly isCarried: boolean;
}

/** The factors that holdings are valued from, with those that they follow or borrow history from. */
function factorsInUse(state: State, alsoHeld: readonly string[] = []): Map<string, Use> {
  const inUse = new Map<string, Use>();
  const add = (symbol: string | undefined, isCarried: boolean): void => {
    const known = symbol === undefined ? undefined : inUse.get(symbol);
    if (symbol === undefined || (known && (known.isCarried || !isCarried))) return;
    inUse.set(symbol, { isCarried });
    const { follows, proxy } = state.catalogue.factor(symbol);
    add(follows, isCarried);
    add(proxy, false);
  };
  // Book by book, since opposite holdings net to nothing in the total.
  for (const holdings of state.books.holdings.values()) {
    for (const { symbol, carried } of holdings.values()) {
      for (const factor of state.holdable(symbol)?.factors ?? []) add(factor, carried !== 0);
    }
  }
  for (const symbol of alsoHeld)
    for (const factor of state.holdable(symbol)?.factors ?? []) add(factor, false);
  return inUse;
}
