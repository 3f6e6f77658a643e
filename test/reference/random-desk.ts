// A seeded desk with every kind of instrument, method and scenario, and three days of events for it.
import { join } from 'node:path';
import { RiskEngine } from '@tailrace/sdk';
import { folderWith } from '../testing/files.ts';
import { toCsv, weekdays, type Prices } from '../testing/history.ts';

export interface RandomDesk {
  desk: any;
  prices: Prices;
  /** The events of one step have one time, so they take effect together. */
  steps: Step[];
}

export interface Step {
  time: string;
  events: any[];
}

/** `TAILRACE_SEEDS=1-200` runs many, and `TAILRACE_SEEDS=17` one again. */
export function seeds(byDefault: string): number[] {
  const [first, last = first] = (process.env.TAILRACE_SEEDS ?? byDefault).split('-').map(Number);
  return Array.from({ length: last! - first! + 1 }, (_, i) => first! + i);
}

export function engineFor({ desk, prices }: Omit<RandomDesk, 'steps'>): any {
  const file = join(folderWith({ 'prices.csv': toCsv(prices) }), 'prices.csv');
  return new RiskEngine({ ...desk, prices: file }, { warn: () => undefined });
}

/** Sends events that must all be accepted, and returns what comes out. */
export function send(engine: any, events: any[]): any[] {
  const output = engine.send(events);
  const rejected = output.find(({ type }: any) => type === 'rejected');
  if (rejected) throw new Error(`${rejected.reason}: ${rejected.input}`);
  return output;
}

const HISTORY = weekdays(131);
const TRADING_DAYS = ['2024-06-03', '2024-06-04', '2024-06-05'];
/** Enough for a book of shares to reach the kernels. */
const SHARES = Array.from({ length: 17 }, (_, i) => `S${i}`);

const rate = (curve: string, tenor: string, quote: string) => ({
  kind: 'rate',
  curve,
  tenor,
  quote,
});

const onSurface = (tenor: string, moneyness: string) => ({
  kind: 'volatility',
  surface: 'SMILE',
  tenor,
  moneyness,
});

/** Each factor's last close, daily volatility and definition. */
const FACTORS: Record<string, [level: number, volatility: number, definition: any]> = {
  ...Object.fromEntries(
    SHARES.map((symbol, i) => [symbol, [40 + 10 * i, 0.015, { tags: [`sector${i % 3}`] }]]),
  ),
  SAP: [170, 0.014, {}],
  BP: [480, 0.016, {}],
  OIL: [80, 0.02, { kind: 'commodity' }],
  EURUSD: [1.08, 0.005, { kind: 'fx' }],
  USDJPY: [155, 0.006, { kind: 'fx' }],
  EURGBP: [0.85, 0.004, { kind: 'fx' }],
  US6M: [5.2, 0.006, rate('USD', '6m', 'par')],
  US2Y: [4.8, 0.01, rate('USD', '2y', 'par')],
  US7Y: [4.4, 0.012, rate('USD', '7y', 'par')],
  EU1Y: [3.3, 0.01, rate('EUR', '1y', 'zero')],
  EU12Y: [2.7, 0.015, rate('EUR', '12y', 'zero')],
  CREDIT: [1.5, 0.02, { kind: 'spread' }],
  VOL: [22, 0.04, { kind: 'volatility' }],
  // No shock reaches these columns, where the reference's differences would straddle a kink.
  NEAR_LOW: [38, 0.03, onSurface('1m', '40%')],
  NEAR_HIGH: [17, 0.04, onSurface('1m', '180%')],
  FAR_LOW: [31, 0.02, onSurface('9m', '40%')],
  FAR_HIGH: [20, 0.02, onSurface('9m', '180%')],
  GAS1M: [30, 0.025, { kind: 'commodity', curve: 'GAS', tenor: '1m' }],
  GAS15M: [35, 0.012, { kind: 'commodity', curve: 'GAS', tenor: '15m' }],
  SOFR: [5.3, 0.003, { kind: 'rate', tenor: '1d' }],
};

/**
 * With `beyondReference`, the desk also has what only the engine can compute: a GARCH factor, a young
 * factor with a proxy, a follower, crises, a Pareto tail, simulations and liquidity.
 */
export function randomDesk(seed: number, { beyondReference = false } = {}): RandomDesk {
  const random = new Random(seed);
  const prices = randomHistory(random);
  const instruments = randomInstruments(random);
  const symbols = [...SHARES.slice(0, 4), ...Object.keys(instruments)];
  const hold = (book: string, held: string[]) =>
    held.map((symbol) => ({ book, symbol, quantity: randomQuantity(random, instruments[symbol]) }));
  const mixed = ['macro', 'macro/rates', 'macro/fx/spot', 'equities/options'];

  const desk: any = {
    currency: random.pick(['USD', 'USD', 'EUR']),
    volatility: { lambda: random.pick([0.94, 0.97]) },
    confirmWithin: '0s',
    factors: randomFactors(random),
    instruments,
    positions: [
      ...hold('equities/shares', SHARES),
      ...hold('small', ['S0', 'FUTURE', random.pick(['PUT', 'AMERICAN', 'OIL_CALL'])]),
      ...mixed.flatMap((book, i) => hold(book, [SHARES[4 + i]!])),
      ...symbols.flatMap((symbol) => hold(random.pick(mixed), [symbol])),
    ],
    measures: randomMeasures(random),
    headline: random.pick(['filtered', 'parametric', 'deltaGamma']),
    scenarios: randomScenarios(random),
    limits: {
      firm: { max: random.between(4e4, 2e5), warn: '80%' },
      each: { under: 'macro', measure: 'historical', max: random.between(1e4, 6e4) },
      crash: { book: 'equities', scenario: 'selloff', figure: 'loss', max: 1e5 },
    },
  };
  if (beyondReference) goBeyondReference(desk, prices);
  return { desk, prices, steps: randomSteps(random, desk, symbols, beyondReference) };
}

function randomHistory(random: Random): Prices {
  // Volatility comes in spells, so that filtering matters.
  const spells = HISTORY.map((_, day) => Math.exp(0.5 * Math.sin(day / 9)));
  const market = HISTORY.map(() => random.normal());
  const closes = Object.entries(FACTORS).map(([symbol, [last, volatility]]) => {
    const beta = SHARES.includes(symbol) ? 0.6 : random.between(-0.6, 0.6);
    let level = 1;
    const walk = market.map((shock, day) => {
      const move = volatility * spells[day]! * (beta * shock + 0.8 * random.normal());
      return (level *= Math.exp(move));
    });
    const isHoliday = (day: number) => day > 0 && !SHARES.includes(symbol) && random.chance(0.02);
    return [symbol, walk.map((x, day) => (isHoliday(day) ? null : round((last * x) / level)))];
  });
  return { dates: HISTORY, closes: Object.fromEntries(closes) };
}

function randomFactors(random: Random) {
  const factors = Object.entries(FACTORS).map(([symbol, [, , definition]]) => {
    const factor = { ...definition };
    if (factor.kind === 'commodity') factor.returns = random.pick(['absolute', 'relative', 'log']);
    else if (factor.kind !== 'rate' && random.chance(0.2)) factor.returns = 'log';
    if (random.chance(0.15)) factor.volatility = { lambda: 0.9 };
    return [symbol, factor];
  });
  return Object.fromEntries(factors);
}

function randomInstruments(random: Random): Record<string, any> {
  // Some instruments expire or pay a coupon during the three days.
  const expiry = () => random.pick(['2024-06-04', '2024-07-19', '2024-12-20', '2025-06-20']);
  const maturity = () => random.pick(['5y', '2027-06-03', '2029-12-04', '2033-02-15']);
  const option = (underlying: string, level: number, terms: object) => ({
    kind: 'option',
    right: random.pick(['call', 'put']),
    underlying,
    strike: round(level * random.between(0.94, 1.06)),
    expiry: expiry(),
    impliedVolatility: random.pick([
      'VOL',
      '28%',
      { level: '33%', movesWith: 'VOL', beta: 0.6 },
      { level: '25%', movesWith: 'VOL', asOf: HISTORY[100] },
    ]),
    ...terms,
  });
  const dayCount = () => random.pick(['actual/actual', 'actual/360', '30/360']);
  const pnl = HISTORY.slice(1).map((date) => [date, Math.round(900 * random.normal())]);
  return {
    SAP: { currency: 'EUR' },
    BP: { currency: 'GBp', multiplier: 20 },
    EUR: { kind: 'cash', currency: 'EUR' },
    USD: { kind: 'cash', currency: 'USD' },
    JPY: { kind: 'cash', currency: 'JPY' },
    FUTURE: { kind: 'future', underlying: 'OIL', currency: 'EUR', multiplier: 10 },
    SHARE_FUTURE: { kind: 'future', underlying: 'S3', currency: 'USD', expiry: expiry() },
    GAS_FUTURE: { kind: 'future', underlying: 'GAS', multiplier: 10, expiry: expiry() },
    FORWARD: { kind: 'fx-forward', pair: 'EUR/USD', strike: 1.09, expiry: expiry() },
    YEN_FORWARD: { kind: 'fx-forward', pair: 'USD/JPY', strike: 152, expiry: expiry(), rate: '1%' },
    ZERO: { kind: 'zero-bond', currency: 'EUR', maturity: maturity() },
    BOND: {
      kind: 'bond',
      currency: 'USD',
      maturity: maturity(),
      coupon: '5%',
      spread: 'CREDIT',
      dayCount: dayCount(),
    },
    SWAP: {
      kind: 'swap',
      currency: random.pick(['USD', 'EUR']),
      side: random.pick(['pay-fixed', 'receive-fixed']),
      fixedRate: '4%',
      dayCount: dayCount(),
      ...random.pick([{}, { fixing: '4.5%' }, { fixing: 'US6M' }, { fixing: 'SOFR' }]),
      maturity: maturity(),
    },
    PUT: option('S0', 40, { right: 'put', expiry: '2024-09-20', multiplier: 10 }),
    AMERICAN: option('S1', 50, { exercise: 'american', dividendYield: '3%', multiplier: 10 }),
    SMILE_OPTION: option('S0', 40, { impliedVolatility: 'SMILE', multiplier: 10 }),
    // On one point of the curve. Between two, gamma has a cross term that the reference does not take.
    GAS_OPTION: option('GAS', 30, { expiry: '2024-06-25', multiplier: 10 }),
    SAP_OPTION: option('SAP', 170, { multiplier: 5 }),
    OIL_CALL: option('FUTURE', 80, { right: 'call' }),
    YEN_OPTION: option('USDJPY', 155, { impliedVolatility: '11%', rate: '1%', multiplier: 500 }),
    NOTE: {
      kind: 'sensitivities',
      currency: random.pick(['USD', 'EUR']),
      value: 300,
      factors: {
        S2: { per: '1%', delta: 2, gamma: random.pick([0, -0.2, 0.1]) },
        US7Y: { per: '1bp', delta: -0.3 },
      },
    },
    VECTOR: { kind: 'pnl-vector', value: 50_000, pnl: Object.fromEntries(pnl) },
  };
}

/** A whole number of units, long or short, that carries about as much risk as any other position. */
function randomQuantity(random: Random, { kind = 'equity', currency }: any = {}): number {
  const sizes: Record<string, number> = {
    cash: currency === 'JPY' ? 5e7 : 5e5,
    'fx-forward': 5e5,
    'zero-bond': 1e6,
    bond: 1e6,
    swap: 1e6,
    'pnl-vector': 3,
  };
  return random.pick([-1, 1, 1]) * Math.ceil((sizes[kind] ?? 1000) * random.between(0.1, 1));
}

function randomMeasures(random: Random) {
  const any = () => ({
    confidence: random.pick([0.95, 0.975, 0.99]),
    horizon: random.pick([1, 1, 10]),
  });
  const sample = () => ({
    ...any(),
    window: random.pick([110, 113, 120]),
    scaling: random.pick(['overlapping', 'overlapping', 'square-root-of-time']),
    quantile: random.pick(['ceiling', 'floor-plus-one', 'linear']),
  });
  const aboutMean = () => (random.chance(0.4) ? { relativeTo: 'mean' } : {});
  const stressed = random.pick([{ from: HISTORY[10], to: HISTORY[70] }, { worst: 60 }]);
  return {
    parametric: { method: 'parametric', ...any() },
    student: { method: 'parametric', distribution: 'student-t', degreesOfFreedom: 6, ...any() },
    deltaGamma: { method: 'delta-gamma', ...any(), ...aboutMean() },
    historical: { method: 'historical', ...sample(), ...aboutMean() },
    filtered: { method: 'filtered', ...sample() },
    aged: { method: random.pick(['historical', 'filtered']), window: 120, decay: 0.99, ...any() },
    stressed: { method: 'historical', window: stressed, confidence: 0.95, every: '0s' },
    merged: {
      method: random.pick(['historical', 'filtered', 'parametric', 'delta-gamma']),
      window: 120,
      scenarios: true,
      ...any(),
    },
  };
}

function randomScenarios(random: Random) {
  const move = (from: number, to: number, unit: string) => {
    const size = random.between(from, to).toFixed(2);
    return `${size.startsWith('-') ? '' : '+'}${size}${unit}`;
  };
  const weight = () => random.pick([0.25, 0.6, 0.9]);
  const group = (among: string[], from: number, to: number) => ({
    among,
    to: round(random.between(from, to)),
  });
  const start = random.pick([20, 55, 90]);
  return {
    selloff: {
      moves: {
        'kind:equity': move(-12, -3, '%'),
        'tag:sector1': move(-0.2, -0.05, 'log'),
        S1: move(-4, -1, 'sd'),
        OIL: move(-9, 9, 'abs'),
        'curve:USD': move(-80, 80, 'bp'),
        'kind:fx': move(-6, 6, '%'),
        VOL: 'x1.4',
        NEAR_LOW: 'x1.2',
        'curve:GAS': move(-9, 9, 'abs'),
      },
      probability: 0.004,
    },
    steeper: {
      twist: { 'curve:EUR': move(20, 90, 'bp') },
      moves: { CREDIT: move(10, 90, 'bp'), USDJPY: move(-5, 5, '%') },
      impliedVolatility: { S0: move(2, 9, 'abs'), SAP: 'x1.3' },
      weight: random.pick([0.5, 1]),
    },
    nervous: {
      moves: { S0: move(-8, 8, '%') },
      volatility: { 'kind:equity': 'x1.5', 'tag:sector2': move(20, 150, '%'), EURUSD: '+0.3log' },
      correlation: [group(['tag:sector0'], 0.5, 0.9), group(['S0', 'S1', 'OIL', 'SAP'], 0, 0.7)],
      weight: weight(),
      ...(random.chance(0.5) && { covarianceWeight: weight() }),
      probability: 0.013,
    },
    pair: { correlation: [['S0', 'OIL', round(random.between(-0.5, 0.5))]] },
    predicted: {
      moves: { S2: move(-7, -2, '%'), EU12Y: move(-12, 12, 'bp') },
      others: 'predicted',
      weight: random.pick([0.5, 1]),
    },
    past: {
      from: HISTORY[start],
      to: HISTORY[start + 15],
      ...(random.chance(0.5) && { covariance: { from: HISTORY[15], to: HISTORY[95] } }),
    },
    fraud: { loss: { 'macro/rates': 90_000, 'macro/fx/spot': 40_000 }, probability: 0.002 },
    doubted: {
      moves: { 'kind:equity': move(-6, -1, '%') },
      volatility: { 'tag:sector0': 'x2' },
      model: random.pick(['mixture', 'student-t']),
      weight: weight(),
    },
  };
}

/** GARCH fits need 250 returns. This history goes back that far, by retracing its own prices. */
export function lengthened({ dates, closes }: Prices): Prices {
  const longer = Object.entries(closes).map(([symbol, series]) => [
    symbol,
    [...series, ...series.toReversed(), ...series],
  ]);
  return { dates: weekdays(3 * dates.length), closes: Object.fromEntries(longer) };
}

function goBeyondReference(desk: any, prices: Prices) {
  const { factors, measures, scenarios } = desk;
  const { closes } = Object.assign(prices, lengthened(prices));
  factors.S5.volatility = { model: 'gjr', refitEvery: 2 };
  factors.S6.proxy = 'S7';
  closes.S6 = closes.S6!.map((close, day) => (day < prices.dates.length - 30 ? null : close));
  factors.S8.follows = 'S9';

  const slow = { paths: 400, confidence: 0.95, every: '0s' };
  measures.simulated = { method: 'monte-carlo', distribution: 'student-t', ...slow };
  measures.bootstrap = { method: 'bootstrap', window: 300, horizon: 3, ...slow };
  measures.pareto = { method: 'filtered', window: 300, tail: 'pareto' };
  measures.sellOut = { method: 'parametric', liquidity: true };
  scenarios.lehman = { crisis: 'lehman-2008', markets: { 'kind:equity': 'us-equities' } };
  scenarios.simulated = { moves: { S1: '-6%' }, model: 'monte-carlo', paths: 400 };
  scenarios.dry = { moves: { OIL: '-5%' }, liquidity: { spread: 'x3' } };
  desk.liquidity = { 'kind:equity': { spread: '0.1%', volume: 5000 } };
  desk.funding = { total: { cash: 1e6, capital: 5e6 } };
}

function randomSteps(random: Random, desk: any, symbols: string[], keepsVector: boolean): Step[] {
  const levels = Object.fromEntries(Object.entries(FACTORS).map(([id, [level]]) => [id, level]));
  const lots = [...desk.positions];
  const books = [...new Set<string>(lots.map(({ book }) => book))];

  const ticks = (share: number, size: number) =>
    Object.entries(FACTORS)
      .filter(([symbol]) => symbol === 'OIL' || random.chance(share))
      .map(([symbol, [, volatility]]) => {
        levels[symbol] = round(levels[symbol]! * Math.exp(size * volatility * random.normal()));
        return { type: 'tick', symbol, price: levels[symbol] };
      });
  const trade = (book: string, symbol: string, quantity?: number) => {
    const terms = desk.instruments[symbol];
    const lot = { book, symbol, quantity: quantity ?? randomQuantity(random, terms) };
    const quoted = priceNear(
      terms,
      levels[terms?.underlying === 'GAS' ? 'GAS1M' : (terms?.underlying ?? symbol)],
    );
    const price = quoted && random.chance(0.6) && round(quoted * random.between(0.99, 1.01));
    return { type: 'trade', id: `t${lots.push(lot)}`, ...lot, ...(price && { price }) };
  };
  const closeOut = ({ book, symbol }: any) => {
    const held = lots.filter((lot) => lot.book === book && lot.symbol === symbol);
    const quantity = held.reduce((total, lot) => total + lot.quantity, 0);
    return quantity === 0 ? [] : [trade(book, symbol, -quantity)];
  };
  const trades = (date: string) => {
    const isLive = (symbol: string) =>
      symbol !== 'VECTOR' && !(desk.instruments[symbol]?.expiry < date);
    const others = books.filter((book) => book !== 'equities/shares');
    const closable = lots.filter(({ symbol }) => symbol in desk.instruments && isLive(symbol));
    return [
      trade(random.pick([...books, 'macro/new']), random.pick(SHARES)),
      trade(random.pick(others), random.pick(symbols.filter(isLive))),
      ...(random.chance(0.6) ? [trade(random.pick(['small', 'macro']), 'FUTURE')] : []),
      ...(random.chance(0.5) ? closeOut(random.pick(closable)) : []),
    ];
  };

  const steps: Step[] = [];
  for (const date of TRADING_DAYS) {
    // Times are whole minutes, so that it makes no difference if valuation time is rounded to one.
    const add = (minute: number, events: any[]) => {
      const time = new Date(Date.parse(date) + 60_000 * Math.floor(minute)).toISOString();
      steps.push({ time, events: events.map((event) => ({ ...event, time })) });
    };
    const isCrash = random.chance(0.3);
    add(random.between(60, 600), ticks(random.pick([0.1, 0.9]), isCrash ? 3 : 0.6));
    add(random.between(660, 1400), [
      ...(random.chance(0.5) ? ticks(0.3, 0.4) : []),
      ...trades(date),
    ]);
    if (date === TRADING_DAYS.at(-1)) break;
    // Days after a P&L vector's last entry are filled by draws, which the reference cannot repeat.
    const vector = lots.find(({ symbol }) => symbol === 'VECTOR');
    if (!keepsVector)
      steps
        .at(-1)!
        .events.push(...closeOut(vector).map((event) => ({ ...event, time: steps.at(-1)!.time })));
    const official = ticks(0.9, 0.5).map(({ symbol, price }) => [symbol, price]);
    add(1440, [{ type: 'close', date, prices: Object.fromEntries(official) }]);
  }
  return steps;
}

/** A plausible price to trade at, in the way that the instrument is quoted. */
function priceNear({ kind = 'equity', strike, value }: any = {}, level?: number) {
  const prices: Record<string, number | undefined> = {
    equity: level,
    future: level,
    'fx-forward': strike,
    'zero-bond': 85,
    bond: 98,
    swap: 0.5,
    option: 0.04 * strike,
    sensitivities: value,
  };
  return prices[kind];
}

const round = (amount: number) => Number(amount.toPrecision(6));

/** Park and Miller's generator. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = 1 + Math.floor(2147483645 * Math.abs((1e4 * Math.sin(seed)) % 1));
  }

  between(low: number, high: number): number {
    this.state = (this.state * 48271) % 2147483647;
    return low + ((high - low) * this.state) / 2147483647;
  }

  chance(probability: number): boolean {
    return this.between(0, 1) < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.between(0, choices.length))]!;
  }

  normal(): number {
    const radius = Math.sqrt(-2 * Math.log(this.between(0, 1)));
    return radius * Math.cos(this.between(0, 2 * Math.PI));
  }
}
