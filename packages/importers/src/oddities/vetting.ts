// No figure may rest on a suspect series and still read `ok`. What is surely no price is dropped. A
// series that is plainly not what it is taken for is withheld. What may be real is kept, in doubt.
import {
  describeOrigin,
  InputError,
  type Calendar,
  type FileOrigin,
  type IsoDate,
  type Moment,
} from '@tailrace/basics';
import { impossiblePrice } from '@tailrace/sequencer';
import type { History, PriceDoubt } from '@tailrace/state';
import type { FiledCloses } from '../prices/filed-closes.ts';
import { withoutEmptyDays } from '../prices/history.ts';
import type { PriceFile } from '../prices/price-file.ts';
import { setting } from '../reading.ts';
import { invertedRate } from './exchange-rates.ts';
import { DAYS_AROUND, jumps } from './jumps.ts';
import { nonPrices } from './non-prices.ts';
import { quotesOf } from './oddities.ts';
import type { Loaded, Oddity, Quotes } from './oddity.ts';
import { looksLikeReturns, returnsAsPrices, RETURNS_ADVICE } from './returns.ts';
import { flatRuns, infrequent, sparseRuns } from './spacing.ts';
import { misscaled, yieldAsPrice } from './yields.ts';

export interface Vetted {
  readonly history: History;
  /** What was dropped or withheld, and why. */
  readonly faults: readonly Oddity[];
  /** By symbol, the dates whose closes were dropped. */
  readonly dropped: ReadonlyMap<string, ReadonlySet<IsoDate>>;
  /** The series that are not what they are taken for, whichever of their days are looked at. */
  readonly unusable: ReadonlySet<string>;
  /** Set if a series that the desk holds or declares has a price that its returns cannot have. */
  readonly refusal?: InputError;
}

type Unvetted = Pick<Loaded, 'files' | 'history' | 'holdings' | 'needs' | 'hasDesk'>;

export function vetted(loaded: Unvetted, filed: FiledCloses): Vetted {
  const { files, history, needs } = loaded;
  const trusted = new Set(files.flatMap(({ reading }) => reading.settings.trust ?? []));
  const misnamed = new Map(files.flatMap(({ doubts }) => [...doubts]));
  const doubts = new Map<string, PriceDoubt[]>([...trusted].map((symbol) => [symbol, []]));
  const faults: Oddity[] = [];
  const dropped = new Map<string, Set<IsoDate>>();
  const [withheld, unusable] = [new Set<string>(), new Set<string>()];
  let refusal: InputError | undefined;
  const withhold = (symbol: string, fault: Oddity): void => {
    faults.push(fault);
    withheld.add(symbol);
    doubts.set(symbol, [{ reason: fault.message, isWithheld: true }]);
  };

  for (const [symbol, whole] of quotesOf(loaded)) {
    const { dates, found } = nonPrices(whole);
    faults.push(...found);
    if (dates.size > 0) dropped.set(symbol, dates);
    const quotes = dates.size > 0 ? only(whole, (date) => !dates.has(date)) : whole;

    const impossible = impossibleClose(quotes, filed);
    if (impossible) {
      if (needs.returns.has(symbol))
        refusal ??= new InputError(impossible.cause, impossible.origin);
      const message = `${describeOrigin(impossible.origin)}: ${impossible.cause}`;
      withhold(symbol, { kind: 'reading', symbol, message });
      continue;
    }
    // Of a bond's or an option's own prices, only the last is used.
    const isInstruments = needs.instruments.has(symbol) && !needs.returns.has(symbol);
    if (trusted.has(symbol) || isInstruments || quotes.prices.length === 0) continue;

    const recent = needs.looksFarBack ? quotes : lastOf(quotes, needs.window + 1 + DAYS_AROUND);
    const [fault] = [
      ...returnsAsPrices(recent),
      ...yieldAsPrice(recent, loaded),
      ...misscaled(recent),
      ...invertedRate(recent),
      ...infrequent(lastOf(quotes, needs.window + 1)),
    ];
    if (fault) {
      const message = `${fault.message}. Its prices are left out; to use them as they are, give ${setting('trust', symbol)}`;
      withhold(symbol, { ...fault, message });
      unusable.add(symbol);
      continue;
    }
    const own: PriceDoubt[] = [
      ...jumps(recent),
      ...flatRuns(recent),
      ...sparseRuns(recent),
    ].flatMap(({ message, step }) => (step ? { reason: message, step } : []));
    const naming = misnamed.get(symbol);
    if (naming !== undefined) {
      own.push({ reason: naming });
      faults.push({ kind: 'reading', symbol, message: naming });
    }
    if (own.length > 0) doubts.set(symbol, own);
  }

  const closes = history.closes.map(([symbol, prices]) => {
    const isKept = (i: number): boolean =>
      !withheld.has(symbol) && !dropped.get(symbol)?.has(history.days[i]!.date);
    const isWhole = !withheld.has(symbol) && !dropped.has(symbol);
    return [
      symbol,
      isWhole ? prices : prices.map((price, i) => (isKept(i) ? price : null)),
    ] as const;
  });
  const kept = { days: history.days, closes, ...(doubts.size > 0 && { doubts: [...doubts] }) };
  return { history: withoutEmptyDays(kept), faults, dropped, unusable, refusal };
}

/** The file as a replay streams it. A price that its factor cannot have is the pipeline's to reject. */
export function withoutFaults(
  file: PriceFile,
  { dropped, unusable }: Vetted,
  calendar: Calendar,
): PriceFile {
  if (![...file.units.keys()].some((symbol) => unusable.has(symbol) || dropped.has(symbol)))
    return file;
  const isLeftOut = (symbol: string, time: Moment): boolean | undefined =>
    unusable.has(symbol) || dropped.get(symbol)?.has(calendar.dayAt(calendar.timeOf(time)).date);
  const rows = {
    *[Symbol.iterator]() {
      for (const row of file.rows) {
        const prices = row.prices.map((price, i) =>
          isLeftOut(row.symbols[i]!, row.time) ? NaN : price,
        );
        yield { ...row, prices };
      }
    },
  };
  return { ...file, rows };
}

/** The first close at or below 0, unless the factor's returns are absolute. */
function impossibleClose(
  { symbol, dates, prices, factor }: Quotes,
  { days, series }: FiledCloses,
): { cause: string; origin: FileOrigin } | undefined {
  const at = factor?.returns === 'absolute' ? -1 : prices.findIndex((price) => price <= 0);
  if (at < 0) return undefined;
  const { slot } = days.find(({ day }) => day.date === dates[at])!;
  const { closes, rows } = series.get(symbol)!;
  const cause = looksLikeReturns(prices)
    ? `${symbol} ${RETURNS_ADVICE}`
    : prices[at] === 0 && prices.slice(at).every((price) => price === 0)
      ? `${symbol} is priced at 0 from ${dates[at]!} on; if that means no price, write N/A, and if it is worthless, remove the position`
      : impossiblePrice(symbol, closes[slot]!, factor?.returns ?? 'relative');
  return { cause, origin: rows[slot]!.origin };
}

function only(quotes: Quotes, keeps: (date: IsoDate) => boolean): Quotes {
  const { dates, prices } = quotes;
  return {
    ...quotes,
    dates: dates.filter(keeps),
    prices: prices.filter((_, i) => keeps(dates[i]!)),
  };
}

function lastOf(quotes: Quotes, count: number): Quotes {
  if (quotes.dates.length <= count) return quotes;
  return { ...quotes, dates: quotes.dates.slice(-count), prices: quotes.prices.slice(-count) };
}
