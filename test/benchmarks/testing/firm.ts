// The benchmarks' firm: seeded, and shaped like a large equity business.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Calendar } from '@tailrace/basics';
import { deskFile } from '@tailrace/events';
import { seededDraws } from '@tailrace/measures';
import type { Desk } from '@tailrace/sequencer';
import { toCsv, weekdays } from '../../testing/history.ts';

const SECTORS = 20;
export const DAYS = 1000;
const [SCENARIOS, GROUP, BOOKS_A_DESK] = [20, 30, 20];
/** Ten options a book fill ten desks' worth of books, and the bonds as many more. */
const [DERIVATIVES_A_BOOK, OPTION_UNDERLYINGS] = [10, 20];
const SURFACE_MONTHS = [1, 6, 24];
const SURFACE_MONEYNESS = [80, 90, 100, 110, 120];
const TENORS = [1, 2, 3, 5, 7, 10];

export interface Shape {
  factors?: number;
  books?: number;
  positionsABook?: number;
  /** Of each: options, and bonds. */
  derivatives?: number;
  volatility?: 'ewma' | 'garch';
}

export type Firm = ReturnType<typeof makeFirm>;

export function makeFirm(shape: Shape = {}) {
  const { factors = 1000, books = 1000, positionsABook = 100, derivatives = 0 } = shape;
  const draws = seededDraws(1, 'firm');
  const between = (low: number, high: number) => low + (high - low) * draws.uniform();
  const fatTailed = () => draws.normal() * Math.sqrt(2 / draws.chiSquare(4));
  const series = () => Array.from({ length: DAYS }, fatTailed);
  const someFactors = (count: number) => {
    const chosen = new Set<number>();
    while (chosen.size < count) chosen.add(Math.floor(between(0, factors)));
    return [...chosen].sort((a, b) => a - b);
  };

  const symbols = Array.from({ length: factors }, (_, i) => `S${String(i).padStart(4, '0')}`);
  const sectorOf = (i: number) => Math.floor((i * SECTORS) / factors);
  const [market, sectors] = [series(), Array.from({ length: SECTORS }, series)];
  const closes: Record<string, number[]> = {};
  for (const [i, symbol] of symbols.entries()) {
    const volatility = between(0.008, 0.03);
    let price = between(20, 200);
    const step = (shock: number, day: number) => {
      const move =
        volatility * (0.55 * shock + 0.4 * sectors[sectorOf(i)]![day]! + 0.73 * fatTailed());
      return (price = Number((price * Math.exp(move)).toPrecision(7)));
    };
    closes[symbol] = [price, ...market.map(step)];
  }

  const bookNames = Array.from(
    { length: books },
    (_, book) => `desk-${Math.floor(book / BOOKS_A_DESK)}/book-${book}`,
  );
  const sized = (size: number) =>
    Math.ceil(size * Math.exp(draws.normal())) * (draws.uniform() < 0.4 ? -1 : 1);
  const held = bookNames.map(() => someFactors(positionsABook));
  const quantities = held.map((each) => each.map((i) => sized(1e5 / closes[symbols[i]!]!.at(-1)!)));
  const positions = bookNames.flatMap((book, b) =>
    held[b]!.map((i, k) => ({ book, symbol: symbols[i]!, quantity: quantities[b]![k]! })),
  );

  const views = Array.from({ length: SCENARIOS }, () => ({
    moves: sectors.map(() => Number((-1 + 2 * draws.normal()).toFixed(1))),
    multiples: sectors.map(() => Number(between(1, 2.5).toFixed(2))),
    group: someFactors(GROUP),
    to: Number(between(0.7, 0.9).toFixed(2)),
  }));
  const bySector = (values: string[]) =>
    Object.fromEntries(values.map((value, sector) => [`tag:sector-${sector}`, value]));
  const scenarios = views.map(({ moves, multiples, group, to }) => ({
    moves: bySector(moves.map((move) => `${move < 0 ? '' : '+'}${move}%`)),
    volatility: bySector(multiples.map((multiple) => `x${multiple}`)),
    correlation: [{ among: group.map((i) => symbols[i]!), to }],
  }));

  const desk = {
    volatility: { model: shape.volatility ?? 'ewma' },
    factors: Object.fromEntries<object>(
      symbols.map((symbol, i) => [symbol, { tags: [`sector-${sectorOf(i)}`] }]),
    ),
    instruments: {} as Record<string, object>,
    measures: {
      filtered: { method: 'filtered', window: DAYS },
      historical: { method: 'historical', window: DAYS },
      parametric: { method: 'parametric' },
    } as Record<string, object>,
    scenarios: Object.fromEntries(scenarios.map((scenario, s) => [`view-${s}`, scenario])),
    limits: {} as Record<string, object>,
  };

  for (const tenor of derivatives > 0 ? TENORS : []) {
    desk.factors[`R${tenor}`] = { kind: 'rate', curve: 'USD', tenor: `${tenor}y`, quote: 'zero' };
    let rate = 4;
    const step = (shock: number) => (rate += 0.02 * shock + 0.02 * fatTailed());
    closes[`R${tenor}`] = [rate, ...market.map(step)];
  }
  for (let k = 0; k < derivatives; k++) {
    const underlying =
      symbols[(k % OPTION_UNDERLYINGS) * Math.floor(factors / OPTION_UNDERLYINGS)]!;
    const date = (years: number) =>
      new Date(Date.UTC(2024, 5, 1 + 365 * years)).toISOString().slice(0, 10);
    desk.instruments[`O${k}`] = {
      kind: 'option',
      right: k % 2 ? 'call' : 'put',
      underlying,
      strike: between(0.8, 1.2) * closes[underlying]!.at(-1)!,
      expiry: date(between(0.1, 2)),
      impliedVolatility: `${between(15, 60).toFixed(1)}%`,
      rate: '4%',
    };
    desk.instruments[`B${k}`] = {
      kind: 'bond',
      coupon: '4%',
      frequency: 1,
      maturity: date(between(1, 10)),
    };
    const book = Math.floor(k / DERIVATIVES_A_BOOK);
    positions.push({ book: bookNames[book]!, symbol: `O${k}`, quantity: sized(1000) });
    positions.push({ book: bookNames[books - 1 - book]!, symbol: `B${k}`, quantity: sized(1e5) });
  }
  return {
    desk,
    symbols,
    closes,
    dates: weekdays(DAYS + 1),
    bookNames,
    held,
    quantities,
    positions,
    views,
  };
}

/** As the engine takes it, with no files between. */
export function deskOf({ desk, dates, closes, positions }: Firm): Desk {
  const file = deskFile.parse(desk);
  const calendar = new Calendar(file.settings);
  const days = dates.map((date) => ({ date, closeTime: calendar.closeTime(date) }));
  const history = { days, closes: Object.entries(closes) };
  return { ...file, load: () => ({ history, positions }), locate: () => undefined };
}

/** Writes the desk and its files into a folder that is removed at exit. Returns the desk file. */
export function writeFirm({ desk, dates, closes, positions }: Firm) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'prices.csv'), toCsv({ dates, closes }));
  const rows = positions.map(({ book, symbol, quantity }) => `${book},${symbol},${quantity}`);
  writeFileSync(join(folder, 'positions.csv'), ['book,symbol,quantity', ...rows].join('\n'));
  const file = join(folder, 'desk.json');
  writeFileSync(
    file,
    JSON.stringify({ ...desk, prices: ['prices.csv'], positions: 'positions.csv' }),
  );
  return file;
}

/** Quotes a fifth of the shares in euros, and the curve as par yields. */
export function withForeignShares(firm: Firm) {
  const { desk, closes, symbols } = firm;
  desk.factors.EURUSD = { kind: 'fx' };
  closes.EURUSD = closes[symbols[1]!]!.map((close, _, all) => 1.1 * (close / all[0]!) ** 0.25);
  // The options' underlyings stay at home.
  for (const symbol of symbols.filter((_, i) => i % 5 === 1))
    desk.instruments[symbol] = { currency: 'EUR' };
  for (const tenor of TENORS) Object.assign(desk.factors[`R${tenor}`]!, { quote: 'par' });
  return firm;
}

/** Puts each underlying's options on a surface of its own, which rises as the share falls. */
export function withSurfaces(firm: Firm) {
  const { desk, closes } = firm;
  const draws = seededDraws(1, 'surfaces');
  const options = Object.values<any>(desk.instruments).filter(({ kind }) => kind === 'option');
  for (const option of options) option.impliedVolatility = `${option.underlying}-VOL`;
  for (const underlying of new Set<string>(options.map((option) => option.underlying))) {
    const prices = closes[underlying]!;
    let lift = 0;
    const lifts = prices.map((price, day) => {
      const move = Math.log(price / (prices[day - 1] ?? price));
      return (lift = 0.97 * lift - 2 * move + 0.02 * draws.normal());
    });
    for (const months of SURFACE_MONTHS) {
      for (const percent of SURFACE_MONEYNESS) {
        const point = `${underlying}-${months}M${percent}`;
        const place = { tenor: `${months}m`, moneyness: `${percent}%` };
        desk.factors[point] = { kind: 'volatility', surface: `${underlying}-VOL`, ...place };
        const usual = 30 + 0.3 * (100 - percent);
        closes[point] = lifts.map(
          (each) => usual * Math.exp(each / Math.sqrt(months) + 0.003 * draws.normal()),
        );
      }
    }
  }
  return firm;
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tailrace-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
