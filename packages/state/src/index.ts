export { adjustedPrice, adjustedTrade, adjustmentsAfter, pricedBy } from './adjustment-terms.ts';
export { apply, applyChange, finishFrame } from './apply.ts';
export { applyAdjustment } from './apply/adjustments.ts';
export { pastAt } from './baseline.ts';
export type { Baseline } from './outline.ts';
export { TOTAL, withParents } from './books.ts';
export { definitionKey } from './catalogue.ts';
export {
  faultInMeasureCost,
  faultInScenarioCost,
  isOutgrown,
  noteOutgrown,
  whyOutgrown,
} from './cost/definition-costs.ts';
export {
  inWords,
  isSimulated,
  measureCost,
  OPERATIONS_MAX,
  PER_REVALUATION,
  scenarioOperations,
  sumOf,
  VIEW_FACTORS_MAX,
  VIEW_PATHS,
} from './cost/estimates.ts';
export { marksAtBell } from './day-start.ts';
export { depthAfter, type DepthChange } from './depth.ts';
export { isDistressed } from './distress.ts';
export { deskSizeOf, type DeskSize } from './desk-size.ts';
export { DESK_FILE, editOf, type Edit } from './edits.ts';
export { Factor } from './factor.ts';
export type {
  Adjustment,
  BookedTrade,
  Change,
  Clock,
  Cursor,
  Feed,
  RefitOutcome,
  Frame,
  History,
  Signed,
  StatedPart,
  Statement,
} from './frame.ts';
export { cashAfterTrade, NAV_VALID_DAYS, staleNavDate } from './fund-nav.ts';
export { balanceOf, faultInCash, NO_IMPLIED_CASH } from './implied-cash.ts';
export { attributesOfHolding } from './holding-attributes.ts';
export {
  attributesOfTrade,
  dividedAs,
  partKey,
  partSizes,
  summed,
  type PartSize,
} from './parts.ts';
export {
  faultInSlicedFigure,
  faultInSlicedNames,
  isSliced,
  limitsOver,
  onEachSlice,
  slicedBy,
  whyNothingToSelect,
} from './sliced-limits.ts';
export {
  faultInAttribute,
  isInSlice,
  positionsAt,
  sliceOfPart,
  SLICES_MAX,
  slicesOf,
  type Values,
} from './slices.ts';
export { stateFrom } from './from-outline.ts';
export {
  addLot,
  emptyHolding,
  netQuantity,
  netted,
  nettedWith,
  placeIn,
  type Position,
} from './holding.ts';
export { CLOCK_DOUBT_MS, JUST_AFTER_MS, TRADE_MEMORY_CLOSES } from './ledger.ts';
export { limitsOn } from './limits-in-force.ts';
export { FACTORS_MAX, Market, recordedClose } from './market.ts';
export { Marks, pnlSinceClose, type Mark, type MarkedMarket } from './marks.ts';
export { isLongerThanAnyHoliday, skippedDates } from './missed-days.ts';
export type { Calibration, Implied, Pace, Print, Quote, Rhythm, Suspect } from './quotes.ts';
export { noteOf, type HeldChange, type Proposal } from './proposals.ts';
export { isSame } from './same.ts';
export { restore, takeSnapshot, type SnapshotHead } from './snapshot.ts';
export { cursorKey, State } from './state.ts';
export { Touched, type LimitEdit, type ScenarioEdit } from './touched.ts';
export { isUnidentified, whyNotAPrice } from './undeclared.ts';
export { isWatchedBy } from './watched.ts';
export { openDoubts, type DoubtedStep, type PriceDoubt } from './price-doubts.ts';
