// Why Redis will not let us in. In our own words, since a server's may quote the password back.
import { once } from 'node:events';
import { connect, type ConnectionOptions } from 'node:tls';
import { tlsRefusal } from '../tls-refusal.ts';
import type { RedisTarget } from './target.ts';

const HANDSHAKE_MS_MAX = 2000;

const REFUSALS: readonly (readonly [RegExp, string])[] = [
  [/WRONGPASS|invalid password/, 'refused the user or password (WRONGPASS)'],
  [/NOAUTH/, 'needs a password (NOAUTH)'],
  [/unknown command .(auth|hello)/i, 'does not take AUTH'],
  [/No such master/, 'knows no master of that name'],
  [/DB index is out of range/, 'has no database of that number'],
  [/DENIED Redis is running in protected mode/, 'is in protected mode, and takes no other host'],
  [
    /NOPERM/,
    "does not let this user run the commands that we need on the namespace's keys (NOPERM). Give it the ACL rule in docs/reference/redis.md",
  ],
  [
    /CROSSSLOT|CLUSTERDOWN|^MOVED|not allowed in cluster mode/,
    'is in cluster mode, which is not supported. Give --redis a server with cluster mode off; for failover, use --sentinels',
  ],
];

/** ioredis says this after each round of the sentinels, whatever they answered. */
export const isOfSentinels = ({ message }: Error): boolean => message.startsWith('All sentinels');

/** Undefined if the fault may be an outage. */
export function refusalIn(error: NodeJS.ErrnoException): string | undefined {
  // Thrown by our own check of an address that a sentinel gave.
  const inClear = /The \w+ password would cross.*/.exec(error.message)?.[0];
  if (inClear !== undefined) return inClear.replace('The', 'the');
  const refusal = REFUSALS.find(([pattern]) => pattern.test(error.message))?.[1];
  if (refusal === undefined) return tlsRefusal(error);
  return `${isOfSentinels(error) ? 'a sentinel' : 'it'} ${refusal}`;
}

/**
 * Shakes hands with the server, or the first sentinel, and only listens. ioredis does not say why
 * TLS to a sentinel failed, and its first write can bury a server's alert under a reset.
 */
export async function handshakeRefusal({ options }: RedisTarget): Promise<string | undefined> {
  if (!options.tls) return undefined;
  const { host, port } = options.sentinels?.[0] ?? options;
  const socket = connect({ ...(options.tls as ConnectionOptions), host, port });
  // A TLS socket can fail twice, and `once` hears only the first.
  socket.on('error', () => undefined);
  try {
    await once(socket.resume(), 'end', { signal: AbortSignal.timeout(HANDSHAKE_MS_MAX) });
    return undefined;
  } catch (error) {
    return tlsRefusal(error as NodeJS.ErrnoException);
  } finally {
    socket.destroy();
  }
}
