export { Basis } from './basis/basis.ts';
export { ClosingCovariance } from './basis/closing-covariance.ts';
export { returnsOver, type MarketHistory } from './basis/past-days.ts';
export type { DeskState } from './basis/rows.ts';
export { contained } from './contained.ts';
export type { Wanted } from './evaluate.ts';
export { Evaluation } from './evaluation.ts';
export { MarketFigures, type Figures } from './figures.ts';
export { fundResult, slowFundFigures } from './funds/fund-result.ts';
export { bookAfter, fundAt, fundOver, weighedAt, type FundAtFrame } from './funds/fund.ts';
export { yearlyDeviation } from './funds/tracking-error.ts';
export { lossByFactor, NOW, slopesAt, unitPnlAt, type Point } from './instruments/point.ts';
export type { Priced } from './instruments/unit.ts';
export { accountsOf } from './liquidity/accounts.ts';
export { charged } from './liquidity/charges.ts';
export { isInstrumentKind } from './liquidity/dealing.ts';
export {
  costGaps,
  describeGaps,
  exitOf,
  exitsOf,
  longestExit,
  totalCost,
  type Exit,
} from './liquidity/exits.ts';
export { liquidityInputs } from './liquidity/figures.ts';
export { callsOf, financingOf, fundingVarOf } from './liquidity/funding.ts';
export { fundingOf, statedUnder, unusedTerms } from './liquidity/terms.ts';
export { factorVolatility } from './market/factor-volatility.ts';
export { inSymbolOrder, type LiveFactor } from './market/live-factor.ts';
export { LiveMarket, type FactorRecord } from './market/live-market.ts';
export { bucketContribution, isBucketed } from './results/bucket-readings.ts';
export { withIncompleteDay } from './results/incomplete-day.ts';
export { awaitsReopening } from './results/not-in-var/unseen-moves.ts';
export { qualityChecker } from './results/quality.ts';
export {
  evaluateWatched,
  figureOf,
  inMoney,
  measureOf,
  readingOf,
  unitSizeOf,
  wholeFigureOf,
  type Subject,
} from './results/readings.ts';
export {
  byId,
  heading,
  measuresOf,
  scenariosOf,
  scenarioVarEvent,
  totalsFields,
  varEvent,
} from './results/result-events.ts';
export { standAloneRisks, swingOf } from './results/stand-alone.ts';
export { shareOfGross } from './results/weak-shares.ts';
export { constantRateNotes, hasConstantRate, hasConstantVolatility } from './scenarios/coverage.ts';
export {
  crisisDeviations,
  isMaterialGap,
  riskOfFactors,
  termsGapOf,
  whyTermsSpoil,
  type TermsGap,
} from './scenarios/gap-size.ts';
export { likelyScenarios } from './scenarios/integrated.ts';
export { coMovementOf } from './scenarios/past-market.ts';
export { ScenarioModel } from './scenarios/scenario-model.ts';
export { scenarioPnl, scenarioResult } from './scenarios/scenario-result.ts';
export { scenarioTail, tailNeeds } from './scenarios/scenario-tail.ts';
export { VIEW_PARTS, WeightedView, type ViewPart, type Weights } from './scenarios/view.ts';
export { stagesOf } from './stages.ts';
export { bucketsOf } from './sums/buckets.ts';
export { covarianceOf, expansionOf } from './sums/linear-risk.ts';
export { Portfolio, type Held } from './sums/portfolio.ts';
export { sizeOf } from './sums/position-size.ts';
export { BaseSums } from './sums/shifted-sums.ts';
export { pnlAt, sumsOf, type Sums } from './sums/sums.ts';
export { dayPnlOf, type Totals } from './sums/totals.ts';
export { bootstrap, bootstrapRun } from './tails/bootstrap.ts';
export { distributionOf, type Attribution, type Estimate } from './tails/estimate.ts';
export {
  estimate,
  estimateFrom,
  horizonScale,
  measureNeeds,
  measureResult,
  METHODS,
} from './tails/methods.ts';
export { ranksOf, worstOf } from './tails/sample-estimate.ts';
export { tooFewPaths } from './tails/too-few-paths.ts';
