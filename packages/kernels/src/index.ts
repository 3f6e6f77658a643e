export { blackScholesAt } from './black-scholes.ts';
export { runningBuild } from './builds.ts';
export { dropLasting } from './machine.ts';
export { Panel, PANEL_WIDTH } from './panel.ts';
export { QuadraticForm, Scaling, SymmetricMatrix, type Weights } from './quadratic-form.ts';
export { Table, TABLE_WIDTH } from './table.ts';
export { blackScholes, millsRatio, type EuropeanTerms } from './twins/black-scholes.ts';
export type { PastMoves } from './twins/decayed-products.ts';
export { addWeighted, Excerpt, Vector } from './weighted-sum.ts';
