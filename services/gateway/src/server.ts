import type { Socket } from 'node:net';
import { finished } from 'node:stream/promises';
import type { SecureContextOptions } from 'node:tls';
import type { Registry } from '@tailrace/runtime/metrics';
import { RECORD_BYTES_MAX } from '@tailrace/transport';
import { fastify, type FastifyBaseLogger, type FastifyError, type FastifyInstance } from 'fastify';
import { guard, type Access } from './access/guard.ts';
import { HttpRefusal } from './refusal.ts';

/** How long the rest of a body that is too large is read and thrown away. */
const DISCARD_MS_MAX = 10_000;

/**
 * In MB. Node refuses new HTTP/2 requests on a connection with more than this waiting to be sent.
 * One large answer would pass Node's default of 10.
 */
const SESSION_MEMORY_MAX = 256;

export const TOO_LARGE = tooLarge(RECORD_BYTES_MAX);

function tooLarge(bytesMax: number): string {
  return `A body may hold ${bytesMax} bytes at most; send the events in parts`;
}

const OPTIONS = { bodyLimit: RECORD_BYTES_MAX, forceCloseConnections: true } as const;

export interface Probes {
  readonly registry: Registry;
  /** Undefined if the process is ready. */
  whyNotReady(): Promise<string | undefined>;
}

/** An HTTP server with the health and metrics routes that every service answers. */
export function createServer(
  logger: FastifyBaseLogger,
  access: Access,
  probes: Probes,
  tls?: SecureContextOptions,
): FastifyInstance {
  const server = tls ? secureServer(tls) : fastify(OPTIONS);
  guard(server, access);

  // A body goes into the log as it came, whatever type it claims.
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, body));

  server.setErrorHandler(async (error: FastifyError, request, reply) => {
    const status = error.statusCode ?? 500;
    if (error instanceof HttpRefusal) {
      if (status === 401) reply.header('www-authenticate', 'Bearer');
      return reply.code(status).send({ error: error.message, ...error.details });
    }
    if (status >= 500) logger.error({ err: error }, 'A request failed');
    if (status === 413) {
      // Hanging up on a client that is still sending gives it a broken pipe instead of our answer.
      const signal = AbortSignal.timeout(DISCARD_MS_MAX);
      await finished(request.raw.resume(), { signal }).catch(() => undefined);
    }
    const message = status === 413 ? tooLarge(request.routeOptions.bodyLimit) : error.message;
    return reply.code(status).send({ error: message });
  });
  server.setNotFoundHandler((_, reply) =>
    reply.code(404).send({ error: 'There is no such route; /v1/openapi.json lists them' }),
  );

  const open = { config: { role: 'anyone' } } as const;
  server.get('/healthz', open, () => ({ status: 'ok' }));
  server.get('/readyz', open, async (_, reply) => {
    const reason = await probes.whyNotReady();
    if (reason === undefined) return { status: 'ready' };
    return reply.code(503).send({ status: 'not ready', reason });
  });
  // A process with no tokens is either on loopback or has no gateway, whose metrics tell of limits.
  const role = access.tokens.size > 0 ? 'read' : 'anyone';
  server.get('/metrics', { config: { role } }, async (_, reply) =>
    reply.type(probes.registry.contentType).send(await probes.registry.metrics()),
  );
  return server;
}

/** HTTP/2, and HTTP/1.1 for the clients that lack it. */
function secureServer(tls: SecureContextOptions): FastifyInstance {
  const https = { ...tls, allowHTTP1: true, maxSessionMemory: SESSION_MEMORY_MAX };
  const server = fastify({ ...OPTIONS, http2: true, https });
  // Node waits for open HTTP/2 requests at a close, so one stalled reader would hold up a shutdown.
  const sockets = new Set<Socket>();
  server.server.on('connection', (socket: Socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
  });
  server.addHook('preClose', (done) => {
    for (const socket of sockets) socket.destroy();
    done();
  });
  // An HTTP/2 body need state neither a type nor a length, and Fastify would then not read it.
  server.addHook('onRequest', ({ raw }, _, done) => {
    raw.headers['content-type'] ??= 'application/octet-stream';
    done();
  });
  // Fastify sets `connection: close` when it refuses a body. HTTP/2 forbids that header, and Node
  // would print a warning among the log's JSON lines.
  server.addHook('onError', (request, reply, _, done) => {
    if (request.raw.httpVersionMajor === 2) reply.removeHeader('connection');
    done();
  });
  // The routes use only what the two protocols share, and open-answer.ts.
  return server as unknown as FastifyInstance;
}
