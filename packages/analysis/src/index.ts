export { analyseBreach, explainBreaches } from './explain/breach.ts';
export { sinceLastClose } from './explain/comparison.ts';
export { findFund, fundRisk } from './funds/fund-risk.ts';
export { liquidity } from './liquidity/report.ts';
export { breakdown } from './questions/breakdown.ts';
export { choices } from './questions/choices.ts';
export { covariance, COVARIANCE_FACTORS_MAX } from './questions/covariance.ts';
export { distribution } from './questions/distribution.ts';
export { explainFigure } from './questions/explain.ts';
export { pnlSplit } from './questions/pnl-split.ts';
export {
  faultInSlicesCost,
  faultInStressCost,
  faultInWhatIfCost,
} from './questions/question-costs.ts';
export { sensitivities } from './questions/sensitivities.ts';
export { slices } from './questions/slices.ts';
export { volatility } from './questions/volatility.ts';
export { whatIf } from './questions/what-if.ts';
export { worstCase, type WorstCaseAnswer } from './questions/worst-case.ts';
export { keyRisks } from './stress-tests/key-risks.ts';
export { stress } from './stress-tests/run.ts';
export { positions } from './questions/positions.ts';
