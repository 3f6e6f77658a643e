import { isLoopback } from '@tailrace/basics';
import { hasRole, type Caller, type Role } from '@tailrace/events';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { HttpRefusal } from '../refusal.ts';
import { checkHost, checkOrigin, PROTECTIVE_HEADERS } from './other-pages.ts';
import type { Tokens } from './tokens.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** `anyone` is for what holds no data. Of a list, one is enough. A route that names no role needs `administer`. */
    role?: Role | readonly Role[] | 'anyone';
  }
  interface FastifyRequest {
    caller: Caller;
  }
}

export interface Access {
  /** The address that the server listens on. */
  readonly host: string;
  readonly tokens: Tokens;
}

/** Decides who is calling, and whether they may, before any body is read. */
export function guard(server: FastifyInstance, { host, tokens }: Access): void {
  // Without tokens, being on this machine is the only credential there is.
  const trustsLoopback = tokens.size === 0 && isLoopback(host);
  server.decorateRequest('caller');
  server.addHook('onRequest', (request, reply, done) => {
    // On the raw response, so that the stream has them too.
    for (const [name, value] of Object.entries(PROTECTIVE_HEADERS))
      reply.raw.setHeader(name, value);
    if (trustsLoopback) checkHost(request);
    checkOrigin(request);

    const needed = request.is404 ? 'anyone' : (request.routeOptions.config.role ?? 'administer');
    if (needed === 'anyone') {
      done();
      return;
    }
    request.caller = trustsLoopback ? { roles: ['administer'] } : callerOf(request, tokens);
    const enough = [needed].flat();
    if (enough.some((role) => hasRole(request.caller, role))) {
      done();
      return;
    }
    const others = enough.length > 1 ? ` (or ${enough.slice(1).join(' or ')})` : '';
    const held = request.caller.roles.join(',');
    throw new HttpRefusal(
      403,
      `This needs the ${enough[0]!} role${others}, and the token has ${held}`,
    );
  });
}

/** Never from a URL or a cookie: proxies log the one, and browsers send the other for any page. */
function callerOf({ headers }: FastifyRequest, tokens: Tokens): Caller {
  const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  if (token === undefined)
    throw new HttpRefusal(401, 'This needs a token, as Authorization: Bearer');
  const caller = tokens.callerWith(token);
  if (!caller) throw new HttpRefusal(401, 'The token is not known');
  return caller;
}
