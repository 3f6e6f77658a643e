import { COVARIANCE_FACTORS_MAX } from '@tailrace/analysis';
import { didYouMean, fields } from '@tailrace/basics';
import { covarianceAnswer, volatilityAnswer, type FactorVolatility } from '@tailrace/events';
import { wholeHash } from '@tailrace/runtime';
import { HttpRefusal } from '../refusal.ts';
import { listOf } from './query-fields.ts';
import { route, type Route } from './route.ts';

const someFactors = fields.closedObject({
  factors: listOf(fields.name).optional().describe('By default, all'),
});

export const marketRoutes: readonly Route[] = [
  route({
    name: 'volatility',
    method: 'GET',
    path: '/v1/volatility',
    role: 'read',
    summary: "Each factor's price and live daily volatility",
    query: someFactors,
    response: volatilityAnswer,
    refusals: { 422: 'A factor has no price' },
    async handle({ query }, backend) {
      const stored = await backend.stored((store) => wholeHash(store, 'volatility'));
      return (query.factors ?? [...stored.keys()].sort()).map((symbol) => {
        const json = stored.get(symbol);
        if (json !== undefined) return { ...(JSON.parse(json) as FactorVolatility), symbol };
        throw new HttpRefusal(422, `${symbol} has no price${didYouMean(symbol, stored.keys())}`);
      });
    },
  }),
  route({
    name: 'covariance',
    method: 'GET',
    path: '/v1/covariance',
    role: 'read',
    summary: 'The live covariance and correlation of daily returns',
    query: someFactors,
    response: covarianceAnswer,
    refusals: { 422: `A factor has no volatility, or there are over ${COVARIANCE_FACTORS_MAX}` },
    handle: ({ query, signal }, backend) =>
      backend.ask((replica) => replica.covariance(query.factors), { kind: 'question', signal }),
  }),
];
