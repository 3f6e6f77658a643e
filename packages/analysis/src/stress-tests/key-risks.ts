import { heading, scenarioPnl, type Evaluation } from '@tailrace/evaluation';
import { scenarioSchema, type KeyRisksAnswer, type Scenario } from '@tailrace/events';
import { libraryScenarios } from './crises.ts';
import { factorLosses } from './explore.ts';

/** Of the desk's own and of the library's, as a crisis would otherwise crowd out the desk's views. */
const SHOWN_OF_EACH = 2;
const DRIVERS_SHOWN = 3;
/** A factor with less than this share of the loss drives nothing. */
const DRIVER_SHARE_MIN = 0.05;

/** For each book its VaR, the scenarios and crises in which it loses most, and what drives them. */
export function keyRisks(at: Evaluation): KeyRisksAnswer {
  const { catalogue, books } = at.state;
  const own = [...catalogue.defined.scenario];
  const library = libraryScenarios({})
    .filter(({ name }) => !own.some(([id, { crisis }]) => id === name || crisis === name))
    .map(({ name, definition }) => [name, scenarioSchema.parse(definition)] as const);
  const scenarios = [...own, ...library];
  return {
    type: 'key-risks',
    ...heading(at.state),
    measure: catalogue.headline[0],
    books: books.paths().map((book) => risksOf(at, book, scenarios)),
  };
}

function risksOf(
  at: Evaluation,
  book: string,
  scenarios: readonly (readonly [string, Scenario])[],
): KeyRisksAnswer['books'][number] {
  const figures = at.book(book);
  const { portfolio } = figures;
  const results = scenarios.map(([name, scenario]) => {
    const found = at.scenarioModel(scenario);
    const model = found.ok ? found.value : undefined;
    // Only a scenario that shocks liquidity needs more than its P&L.
    const result = scenario.liquidity
      ? figures.scenario(scenario)
      : model && scenarioPnl(at, portfolio, model);
    return { name, model, ...result, pnl: result?.pnl ?? null };
  });

  const losing = results
    .filter(({ pnl }) => pnl !== null && pnl < 0)
    .sort((a, b) => a.pnl! - b.pnl!);
  const isOwn = ({ name }: { name: string }): boolean =>
    at.state.catalogue.defined.scenario.has(name);
  const worst = losing
    .filter(
      (each) =>
        losing.filter((other) => isOwn(other) === isOwn(each)).indexOf(each) < SHOWN_OF_EACH,
    )
    .map(({ name, model, pnl, inferred, uncovered, constants }) => {
      const drivers = factorLosses(model!, portfolio)
        .filter(({ loss }) => loss >= DRIVER_SHARE_MIN * -pnl!)
        .slice(0, DRIVERS_SHOWN);
      return { name, loss: -pnl!, drivers, inferred, uncovered, constants };
    });
  const unmeasured = results.filter(({ pnl }) => pnl === null).map(({ name }) => name);
  return {
    book,
    var: figures.measure(at.state.catalogue.headline[1]).var,
    scenarios: worst,
    unmeasured: unmeasured.length > 0 ? unmeasured : undefined,
  };
}
