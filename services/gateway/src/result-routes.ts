import type { FastifyInstance } from 'fastify';
import type { Results } from './results.ts';

export function resultRoutes(server: FastifyInstance, results: Results): void {
  for (const type of ['var', 'scenario-var', 'backtest'] as const) {
    server.get<{ Querystring: { book?: unknown } }>(`/v1/${type}`, async (request, reply) => {
      const { book = 'total' } = request.query;
      if (typeof book !== 'string') return reply.code(400).send({ error: 'Name one book' });
      try {
        const path = book || 'total';
        const found = await (type === 'backtest'
          ? results.scores(path)
          : results.latest(type, path));
        if (found) return found;
        return await reply
          .code(404)
          .send({ error: `There is no ${type} result for a book called ${book}` });
      } catch {
        return reply.code(503).send({ error: 'The store of latest results is not reachable' });
      }
    });
  }
}
