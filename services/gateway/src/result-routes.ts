import type { FastifyInstance } from 'fastify';
import type { Results } from './results.ts';

export function resultRoutes(server: FastifyInstance, results: Results): void {
  for (const type of ['var', 'scenario-var'] as const) {
    server.get<{ Querystring: { book?: unknown } }>(`/v1/${type}`, async (request, reply) => {
      const { book = 'total' } = request.query;
      if (typeof book !== 'string') return reply.code(400).send({ error: 'Name one book' });
      try {
        const event = await results.latest(type, book || 'total');
        if (event) return event;
        return await reply
          .code(404)
          .send({ error: `There is no result for a book called ${book}` });
      } catch {
        return reply.code(503).send({ error: 'The store of latest results is not reachable' });
      }
    });
  }
}
