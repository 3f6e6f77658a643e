import { breakdown, whatIf, type Evaluation } from '@tailrace/engine';
import { check, describeProblem, whatIfRequest, type Result } from '@tailrace/events';
import type { Log } from '@tailrace/transport';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { Follower } from './follower.ts';

export function questionRoutes(server: FastifyInstance, log: Log, isOpen: () => boolean): void {
  const follower = new Follower(log);
  const respond = async (
    reply: FastifyReply,
    question: (at: Evaluation) => Result<object>,
  ): Promise<FastifyReply> => {
    const answer = isOpen() ? await follower.ask(question) : undefined;
    if (!answer) return reply.code(503).send({ error: "The pipeline's state is not available" });
    return answer.ok ? reply.send(answer.value) : reply.code(422).send({ error: answer.reason });
  };

  server.post<{ Body: Buffer | undefined }>('/v1/what-if', async (request, reply) => {
    let body: unknown;
    try {
      body = JSON.parse(request.body?.toString() ?? '');
    } catch (error) {
      return reply.code(400).send({ error: `The body is not JSON: ${(error as Error).message}` });
    }
    const proposal = check(whatIfRequest, Array.isArray(body) ? { trades: body } : body);
    if (proposal.ok) return respond(reply, (at) => whatIf(at, proposal.value));
    return reply.code(400).send({ error: proposal.problems.map(describeProblem).join('; ') });
  });

  server.get<{ Querystring: { book?: unknown; measure?: unknown } }>(
    '/v1/breakdown',
    async (request, reply) => {
      const { book = 'total', measure } = request.query;
      if (typeof book !== 'string' || (measure !== undefined && typeof measure !== 'string')) {
        return reply.code(400).send({ error: 'Name one book and one measure' });
      }
      return respond(reply, (at) => breakdown(at, book, measure));
    },
  );
}
