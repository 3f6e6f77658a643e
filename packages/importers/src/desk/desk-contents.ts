// From a desk's files to the definitions and the positions that they stand for:
// factors from the prices, instruments from the stated terms, and then reconciliation.
import { factorSchema, type Day, type IsoDate } from '@tailrace/basics';
import { attributeIn, attributesOf } from '@tailrace/basics/attributes';
import type { Definition, DeskFile, FileEntry } from '@tailrace/events';
import type { Instrument } from '@tailrace/pricing';
import type { Desk } from '@tailrace/sequencer';
import { definitionKey, type History } from '@tailrace/state';
import { isCurrency } from '../cells/currencies.ts';
import type { Loaded } from '../oddities/oddity.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import type { FileReading } from '../reading.ts';
import { StatementMarket } from '../reconciliation/past-market.ts';
import { reconcile, type Reconciliation } from '../reconciliation/reconcile.ts';
import { withDates } from '../reconciliation/statement-date.ts';
import { ClosingMarket } from '../securities/closing-market.ts';
import { hasExpired } from '../securities/entries.ts';
import { makeInstruments, unpriced } from '../securities/instruments.ts';
import { readSecurities } from '../securities/master.ts';
import { withOptionDoubts } from '../securities/option-doubts.ts';
import { repriced } from '../securities/repriced.ts';
import { statedSecurities, type StatedSecurity } from '../securities/securities.ts';
import type { DeskFiles } from './desk-files.ts';
import { factorsInPrices } from './file-factors.ts';
import { NeededSeries } from './needs.ts';

type FiledDefinitions = NonNullable<ReturnType<Desk['load']>['definitions']>;

export interface ContentsSource {
  readonly securities: readonly FileEntry[];
  /** False for files alone, whose currency and factors are worked out from them. */
  readonly hasDesk: boolean;
  /** Which days warm the model. */
  includes(day: Day): boolean;
  /** A running pipeline's closes. The desk's definitions are then the pipeline's, and the master is newer than they are. */
  readonly runningHistory?: History;
}

export interface DeskContents {
  /** The desk, with all that its files add to it. */
  readonly desk: DeskFile;
  /** What the files add. */
  readonly definitions: FiledDefinitions;
  readonly loaded: Loaded;
  readonly securityFiles: readonly FileReading[];
  readonly reconciliation: Reconciliation;
  readonly warnings: readonly string[];
  /** No day of the price files was left out. */
  readonly isWhole: boolean;
}

const NO_MULTIPLIER = 'no row gives its multiplier; add a column headed Multiplier';

/** These hold for a security whoever holds it, so a trade in another book has them too. */
const SECURITY_ATTRIBUTES = ['sector', 'industry', 'issuer', 'country', 'region', 'rating'];

export function readContents(
  given: DeskFile,
  files: DeskFiles,
  source: ContentsSource,
): DeskContents {
  const { hasDesk, runningHistory } = source;
  const securityFiles = files.readingsOf(source.securities);
  const master = securityFiles.flatMap(readSecurities);
  files.report(securityFiles);
  const inMaster = new Map(master.map((row) => [row.symbol, row.terms?.kind]));
  const declared = definitionsOf(given, 'instrument');
  for (const [symbol, { kind }] of runningHistory ? declared : [])
    if (inMaster.has(symbol) || kind === 'unpriced') declared.delete(symbol);

  const holdings = files.positions().holdings.map((holding) => {
    const { symbol, terms: { listedAs = symbol, kind = 'equity' } = {} } = holding;
    const isOwnName = (declared.get(listedAs)?.kind ?? inMaster.get(listedAs)) === kind;
    const isKnown = declared.has(symbol) || inMaster.has(symbol);
    return isOwnName && !isKnown ? { ...holding, symbol: listedAs } : holding;
  });
  const securities = statedSecurities(master, holdings);
  for (const symbol of declared.keys()) securities.delete(symbol);

  // Price files are read with an eye to the symbols that are wanted, which include each underlying.
  const wanting = withDefinitions(given, standIns(securities));
  files.adopt(wanting);
  const factors = hasDesk ? [] : factorDefinitions(files);
  if (factors.length > 0) files.adopt(withDefinitions(wanting, factors));
  const days = !hasDesk && files.tradesAtWeekends() ? 'all' : given.settings.days;
  const settings = { ...given.settings, days };
  if (days !== given.settings.days) files.adopt({ ...withDefinitions(wanting, factors), settings });
  const desk = { ...withDefinitions(given, factors), settings };

  const leftOut = new Set<IsoDate>();
  const includes = (day: Day): boolean => {
    const isIncluded = source.includes(day);
    if (!isIncluded) leftOut.add(day.date);
    return isIncluded;
  };
  const read = files.load(includes);
  const history = runningHistory ? daysOf(runningHistory, includes) : read.history;
  const isWhole = leftOut.size === 0;
  let whole = runningHistory ?? (isWhole ? history : undefined);
  const wholeHistory = (): History => (whole ??= files.load(() => true).history);
  const units = new Map(read.files.flatMap((file) => [...file.units]));

  // An option's price implies its volatility only against the closes of the statement's own day.
  const dated = withDates(holdings, new StatementMarket({ ...desk, history: wholeHistory }));
  const datedSecurities = [...statedSecurities(master, dated).values()].filter(({ symbol }) =>
    securities.has(symbol),
  );

  const held = new Set(holdings.map(({ symbol }) => symbol));
  const defineIn = (currency: string): Defined => {
    const market = new ClosingMarket({
      currency,
      factors: definitionsOf(desk, 'factor'),
      instruments: new Map(declared),
      estimates: new Map(desk.estimates.prices),
      units,
      history,
      wholeHistory,
    });
    const made = makeInstruments(
      [...datedSecurities, ...moneyIn(holdings, securities, market)],
      market,
    );
    const instruments = new Map([
      ...(runningHistory ? repriced(dated, declared, market) : []),
      ...made.instruments,
    ]);
    const reconciliation = reconcile(dated, {
      ...withDefinitions(desk, instrumentDefinitions(instruments)),
      settings: { ...desk.settings, currency },
      history: wholeHistory,
      units,
      isDeclared: (symbol) => declared.has(symbol) || !!securities.get(symbol)?.isSettled,
      withoutMultiplier: made.withoutMultiplier,
      isCurrencyOpen: !hasDesk,
    });
    for (const [symbol, terms] of reconciliation.instruments) instruments.set(symbol, terms);
    for (const symbol of made.withoutMultiplier)
      if (!held.has(symbol)) instruments.set(symbol, unpriced(NO_MULTIPLIER));
    return { instruments, reconciliation };
  };
  let defined = defineIn(desk.settings.currency);
  const { currency } = defined.reconciliation;
  // A row that names no currency is in the desk's, which the holdings have only now decided.
  if (currency !== desk.settings.currency && securities.size > 0) defined = defineIn(currency);

  const { instruments, reconciliation } = defined;
  addAttributes(instruments, holdings, desk);
  const definitions = [
    ...factors,
    ...instrumentDefinitions(instruments).map((entry) => ({
      ...entry,
      statedAs:
        statementOf(
          securities.get(entry.id),
          instruments.get(entry.id)!,
          history.days.at(-1)?.date,
        ) ?? reconciliation.evidenceFor(entry.id, instruments.get(entry.id)!),
    })),
  ];
  const completed = {
    ...withDefinitions(given, definitions),
    settings: { ...desk.settings, currency },
  };
  files.adopt(completed);
  return {
    desk: completed,
    definitions,
    loaded: {
      ...read,
      history: withOptionDoubts(history, securities, instruments),
      holdings,
      needs: new NeededSeries(completed, holdings),
    },
    securityFiles,
    reconciliation,
    warnings: reconciliation.warnings,
    isWhole,
  };
}

interface Defined extends Pick<DeskContents, 'reconciliation'> {
  readonly instruments: Map<string, Instrument>;
}

function daysOf({ days, closes }: History, includes: (day: Day) => boolean): History {
  const kept = days.map(includes);
  return {
    days: days.filter((_, i) => kept[i]),
    closes: closes.map(([symbol, prices]) => [symbol, prices.filter((_, i) => kept[i])]),
  };
}

function standIns(securities: ReadonlyMap<string, StatedSecurity>): Definition[] {
  return instrumentDefinitions(
    new Map(
      [...securities].map(([symbol, { terms }]) => {
        // A bond's own prices are no risk factor, so they need not be daily.
        if (terms.kind === 'bond') return [symbol, unpriced('its terms are not read yet')];
        const underlying = terms.kind === 'fx-forward' ? undefined : terms.underlying;
        return [symbol, { kind: 'equity', multiplier: 1, underlying }];
      }),
    ),
  );
}

function factorDefinitions(files: DeskFiles): Definition[] {
  return [...factorsInPrices(files)].map(([id, entry]) => ({
    type: 'factor',
    id,
    definition: factorSchema.parse(entry),
  }));
}

/** A row of EUR is euros, unless there are prices of a share by that name, or no sign that it is money. */
function moneyIn(
  holdings: readonly StatedHolding[],
  securities: ReadonlyMap<string, StatedSecurity>,
  market: ClosingMarket,
): StatedSecurity[] {
  const { factors, instruments, currency: own } = market.source;
  const hasRates = [...factors.values()].some(({ kind }) => kind === 'fx');
  return holdings.flatMap(({ symbol, currency }) => {
    if (!isCurrency(symbol) || securities.has(symbol) || instruments.has(symbol)) return [];
    const isConverted = hasRates && market.exchangeRate(symbol, own) > 0;
    const isMoney = factors.has(symbol)
      ? factors.get(symbol)!.kind === 'fx'
      : !market.hasPrices(symbol) && (currency === symbol || isConverted);
    return isMoney ? { symbol, terms: { kind: 'cash' }, isInMaster: false, isSettled: false } : [];
  });
}

/** Gives an instrument the facts about it on which all of its rows agree. */
function addAttributes(
  instruments: Map<string, Instrument>,
  holdings: readonly StatedHolding[],
  desk: DeskFile,
): void {
  const declared = new Set(
    desk.definitions.flatMap(({ type, id }) =>
      type === 'factor' || type === 'instrument' ? id : [],
    ),
  );
  const labelled = new Map<string, StatedHolding[]>();
  for (const row of holdings.filter(({ attributes }) => attributes))
    labelled
      .set(row.symbol, labelled.get(row.symbol) ?? [])
      .get(row.symbol)!
      .push(row);
  for (const [symbol, rows] of labelled) {
    const terms = instruments.get(symbol);
    // To define a plain share would change how a strict desk, or one with a factor of that name, takes it.
    if (!terms && (declared.has(symbol) || desk.settings.strict)) continue;
    const agreed = SECURITY_ATTRIBUTES.flatMap((name) => {
      const [value, ...others] = new Set(
        rows.flatMap((row) => attributeIn(row.attributes, name) ?? []),
      );
      return value === undefined || others.length > 0 ? [] : [[name, value] as const];
    });
    if (agreed.length === 0) continue;
    const attributes = attributesOf([...agreed, ...Object.entries(terms?.attributes ?? {})]);
    instruments.set(symbol, { ...(terms ?? { kind: 'equity', multiplier: 1 }), attributes });
  }
}

const RESTS_ON_CLOSES = ['option', 'bond', 'zero-bond', 'future', 'fx-forward'];
const IMPLIED_KEYS =
  'impliedVolatility level beta asOf spread extraSpread basis rate foreignRate'.split(' ');

/**
 * All that a definition was worked out from, except the closes: what the rows state, and then the
 * terms that were made of it. Later closes alone can leave a price unexplained or an instrument
 * expired, so those have only the first part. Undefined for a kind that no close bears on.
 */
function statementOf(
  security: StatedSecurity | undefined,
  made: Instrument,
  lastDate: IsoDate | undefined,
): string | undefined {
  if (!security || !RESTS_ON_CLOSES.includes(security.terms.kind ?? '')) return undefined;
  const { terms, currency, price, asOf } = security;
  const stated = JSON.stringify([terms, currency, price, asOf]);
  if (made.kind === 'unpriced' || hasExpired(made, { lastDate })) return stated;
  const shape = JSON.stringify(made, (key, value: unknown) =>
    typeof value === 'number' && IMPLIED_KEYS.includes(key) ? 0 : value,
  );
  return stated + shape;
}

type DefinitionOf<Type> = NonNullable<Extract<Definition, { type: Type }>['definition']>;

function definitionsOf<Type extends 'factor' | 'instrument'>(
  { definitions }: DeskFile,
  wanted: Type,
): Map<string, DefinitionOf<Type>> {
  return new Map(
    definitions.flatMap(({ type, id, definition }) =>
      type === wanted && definition ? [[id, definition as DefinitionOf<Type>] as const] : [],
    ),
  );
}

function instrumentDefinitions(instruments: ReadonlyMap<string, Instrument>): Definition[] {
  return [...instruments].map(([id, definition]) => ({ type: 'instrument', id, definition }));
}

/** Each added definition replaces any of its name. */
function withDefinitions(desk: DeskFile, added: readonly Definition[]): DeskFile {
  const byKey = new Map(
    [...desk.definitions, ...added].map((entry) => [definitionKey(entry), entry]),
  );
  return { ...desk, definitions: [...byKey.values()] };
}
