// The engine against numpy and arch, turn and turn about, on the same firm and the same moves.
import type { Wanted } from '@tailrace/evaluation';
import { seededDraws } from '@tailrace/measures';
import type { Frame } from '@tailrace/state';
import { fitGarch } from '@tailrace/volatility';
import { DAYS, deskOf, makeFirm } from './testing/firm.ts';
import { startPeer, type Timed } from './testing/python-peer.ts';
import { cpuTimed, mean, median, reportRatio } from './testing/timing.ts';
import { TradingDay } from './testing/trading-day.ts';

const [WARM_UPS, ROUNDS] = [10, 20];
const [CALM, CRASH] = [0.0005, 0.03];
/** As a share of the largest such figure. Two orders of adding up differ by far less. */
const TOLERANCE = 1e-9;

const firm = makeFirm();
const day = new TradingDay(firm);
const { measure: measures, scenario: scenarios } = day.state.catalogue.defined;
const desks = [...new Set(firm.bookNames.map((book) => book.split('/')[0]!))];
const books = [...firm.bookNames, ...desks, 'total'];
const options = optionsOf();
const series = garchSeries();
const closes = firm.symbols.map((symbol) => firm.closes[symbol]);
const { held, quantities, views } = firm;
const peer = await startPeer({ closes, held, quantities, views, options: options.terms, series });
console.log(`Node ${process.version}; ${peer.versions}`);

const market = () => [[...day.prices], day.state.market.elapsedAt(day.pricedAt)];
const burst = (deviation: number) => () => day.burst(deviation);
const historical = measures.get('historical')!;
const alone = (id: string): Wanted => ({ measures: [measures.get(id)!], scenarios: [] });
const everything: Wanted = {
  measures: [historical, measures.get('parametric')!],
  scenarios: [...scenarios.values()],
};
/** In one batch, as a worker evaluates a frame. The first measure gives its ES too. */
const figuresOf = (paths: readonly string[], wanted: Wanted) => {
  day.at.evaluateBooks(paths, wanted);
  return paths.map((path) => {
    const figures = day.at.book(path);
    const [first, ...others] = [
      ...wanted.measures.map(figures.measure),
      ...wanted.scenarios.map(figures.scenario),
    ];
    return [first!.var!, first!.es!, ...others.map((result) => result.var!)];
  });
};
const ALL = ['all by factor', 'all by class'];
const HISTORICAL = ['historical dense', 'historical sparse'];

await compare(
  'All prices move: parametric, historical and scenarios',
  burst(CALM),
  everything,
  ALL,
  1.5,
);
await compare('All prices move: filtered', burst(CALM), alone('filtered'), ['filtered']);
await compareTrades();
let fall = -CRASH;
await compare(
  'A crash, 3% a frame: historical',
  () => day.burst(CRASH / 3, (fall = -fall)),
  alone('historical'),
  HISTORICAL,
  2,
);
await compareRuns(
  'Revaluing 2,000 options on 1,000 days',
  options.revalue,
  () => peer.run('options', 0.04),
  3,
);
for (const [model, asymmetry] of [
  ['garch', 0],
  ['gjr', 1],
] as const) {
  const fitAll = () => [
    series.map((returns) => {
      const fit = fitGarch(Float64Array.from(returns), {
        model,
        distribution: 'normal',
        mean: 'zero',
      });
      if (!fit.ok) throw new Error(fit.reason);
      return fit.value.logLikelihood;
    }),
  ];
  await compareRuns(
    `20 ${model} fits of 2,500 returns`,
    fitAll,
    () => peer.run('fits', asymmetry),
    25,
    1e-6,
  );
}
peer.stop();

/** Ours is the mean, so that it takes in the garbage collector's runs. The peer's is its fastest way's median. */
async function compare(
  what: string,
  nextFrame: () => Frame,
  wanted: Wanted,
  ways: readonly string[],
  target?: number,
) {
  const [ours, theirs] = [[] as number[], ways.map((): number[] => [])];
  for (let round = -WARM_UPS; round < ROUNDS; round++) {
    const frame = nextFrame();
    const { ms, result } = cpuTimed(() => {
      day.apply(frame);
      return figuresOf(books, wanted);
    });
    if (round < 0) continue;
    ours.push(ms);
    for (const [i, way] of ways.entries()) {
      const answer = await peer.run(way, ...market());
      checkSame(what, byFigure(result), answer.figures);
      theirs[i]!.push(answer.ms);
    }
  }
  reportRatio(what, mean(ours), Math.min(...theirs.map(median)), target);
}

async function compareTrades() {
  const [ours, running, afresh] = [[] as number[], [] as number[], [] as number[]];
  figuresOf(books, everything);
  await peer.run('start running', ...market());
  for (let round = -5 * WARM_UPS; round < 5 * ROUNDS; round++) {
    const { book, factor, quantity, frame } = day.trade();
    const path = [books[book]!, books[book]!.split('/')[0]!, 'total'];
    const { ms, result } = cpuTimed(() => {
      day.apply(frame);
      return figuresOf(path, everything);
    });
    const answer = await peer.run('running trade', book, factor, quantity);
    checkSame('One trade', byFigure(result), answer.figures);
    await peer.run('book trade', book, factor, quantity);
    if (round < 0) continue;
    ours.push(ms);
    running.push(answer.ms);
    if (round % 10 === 0) afresh.push((await peer.run('all by class', ...market())).ms);
  }
  reportRatio('One trade, against numpy recomputing', mean(ours), median(afresh), 20);
  reportRatio('One trade, against running sums in numpy', mean(ours), median(running));
}

async function compareRuns(
  what: string,
  run: () => number[][],
  runPeer: () => Promise<Timed>,
  target: number,
  tolerance?: number,
) {
  const [ours, theirs] = [[] as number[], [] as number[]];
  for (let round = 0; round < WARM_UPS; round++) run();
  for (let round = 0; round < 7; round++) {
    const [{ ms, result }, answer] = [cpuTimed(run), await runPeer()];
    checkSame(what, result, answer.figures, tolerance);
    ours.push(ms);
    theirs.push(answer.ms);
  }
  reportRatio(what, median(ours), median(theirs), target);
}

function byFigure(byBook: number[][]) {
  return byBook[0]!.map((_, figure) => byBook.map((figures) => figures[figure]!));
}

function checkSame(what: string, ours: number[][], theirs: number[][], tolerance = TOLERANCE) {
  if (ours.flat().length !== theirs.flat().length)
    throw new Error(`${what}: the peer has other figures`);
  for (const [figure, values] of ours.entries()) {
    const allowed = tolerance * Math.max(...values.map(Math.abs));
    for (const [k, value] of values.entries()) {
      if (Math.abs(value - theirs[figure]![k]!) <= allowed) continue;
      throw new Error(
        `${what}: figure ${figure} of ${k} is ${value}, and the peer's ${theirs[figure]![k]}`,
      );
    }
  }
}

/** The second workload's options, by the pricers that a historical VaR calls. */
function optionsOf() {
  const withOptions = makeFirm({ derivatives: 2000 });
  const { definitions } = deskOf(withOptions);
  const today = day.at.marks.valuation;
  const found = definitions.flatMap(({ id, definition: terms }) =>
    terms && 'strike' in terms && 'right' in terms ? { id, terms } : [],
  );
  day.decide(
    found.map(({ id }) => ({ type: 'instrument', id, ...withOptions.desk.instruments[id] })),
  );
  const instruments = found.map(({ id }) => day.state.holdable(id)!);
  day.decide(found.map(({ id }) => ({ type: 'instrument', id, removed: true })));

  const levelsOf = (symbol: string) => {
    const past = firm.closes[symbol]!;
    return Float64Array.from({ length: DAYS }, (_, k) => (past.at(-1)! * past[k + 1]!) / past[k]!);
  };
  const levels = new Map(found.map(({ terms }) => [terms.underlying, levelsOf(terms.underlying)]));
  const spare = new Float64Array(DAYS);
  const revalue = () => {
    const ends = instruments.map((instrument) => {
      const values = instrument
        .unit(today)
        .values([levels.get(instrument.underlying!)!], DAYS, spare);
      return [values[0]!, values[DAYS - 1]!];
    });
    return byFigure(ends);
  };
  const terms = found.map(({ terms }) => ({
    factor: firm.symbols.indexOf(terms.underlying),
    sign: terms.right === 'call' ? 1 : -1,
    strike: terms.strike,
    years: (terms.expiry - today.day) / 365,
    implied: terms.impliedVolatility,
  }));
  return { revalue, terms };
}

/** Returns in percent, from a GJR process with Student-t shocks. */
function garchSeries() {
  const { normal, chiSquare } = seededDraws(1, 'garch');
  return Array.from({ length: 20 }, () => {
    let variance = 1;
    return Array.from({ length: 2500 }, () => {
      const move = Math.sqrt((variance * 4) / chiSquare(6)) * normal();
      variance = 0.03 + (move < 0 ? 0.13 : 0.03) * move * move + 0.89 * variance;
      return move;
    });
  });
}
