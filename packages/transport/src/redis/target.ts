import { isIP } from 'node:net';
import type { SecureContext } from 'node:tls';
import { checkNotInClear, InputError } from '@tailrace/basics';
import type { RedisOptions } from 'ioredis';
import { parseAddress } from '../address.ts';

/** Where Redis is, and how to get in. */
export interface RedisAccess {
  /** `rediss://` means TLS. With `sentinel`, its host is the name of the master. */
  readonly url: string;
  /** For a URL that has none. */
  readonly password?: string;
  /** Whom we trust, and our own certificate. By default, Node's authorities and none. */
  readonly tls?: SecureContext;
  /** The operator says that a proxy or the network keeps passwords private without TLS. */
  readonly isPrivateNetwork?: boolean;
  readonly sentinel?: {
    /** Each is `host:port`. */
    readonly addresses: readonly string[];
    readonly username?: string;
    readonly password?: string;
  };
}

export interface RedisTarget {
  /** Safe to log. The URL is not: it may hold a password. */
  readonly name: string;
  readonly options: Omit<RedisOptions, 'replyMapping'>;
}

/** @throws InputError, which never quotes the URL */
export function targetOf(access: RedisAccess): RedisTarget {
  const { url, password, tls, sentinel, isPrivateNetwork } = access;
  const { host, port, isTls, ...login } = parseUrl(url);
  if (password !== undefined && login.password !== undefined) {
    throw new InputError('Redis has a password in its URL and another beside it; give one');
  }
  if (tls && !isTls)
    throw new InputError('Certificates for Redis need a URL that starts rediss://');
  const common = { ...login, password: password ?? login.password };
  const secure = isTls ? { secureContext: tls } : undefined;
  const checkHost = (to: string): void => {
    const crossing = { host: to, isEncrypted: isTls, cure: 'Start the --redis URL with rediss://' };
    if (common.password !== undefined)
      checkNotInClear({ ...crossing, secret: 'The Redis password' }, isPrivateNetwork);
    if (sentinel?.password !== undefined)
      checkNotInClear({ ...crossing, secret: 'The Sentinel password' }, isPrivateNetwork);
  };

  if (!sentinel) {
    checkHost(host);
    const named = secure && { ...secure, servername: isIP(host) ? undefined : host };
    return {
      name: `Redis at ${host}:${port ?? 6379}`,
      options: { ...common, host, port: port ?? 6379, tls: named },
    };
  }
  if (port !== undefined) {
    throw new InputError(
      "With Sentinel, the Redis URL has the master's name as its host, and no port",
    );
  }
  const sentinels = sentinel.addresses.map((address) => parseAddress(address, 'A sentinel'));
  for (const address of sentinels) checkHost(address.host);
  return {
    name: `Redis master ${host} of the sentinels at ${sentinel.addresses.join(',')}`,
    options: {
      ...common,
      name: host,
      sentinels,
      sentinelUsername: sentinel.username,
      sentinelPassword: sentinel.password,
      tls: secure,
      sentinelTLS: secure,
      enableTLSForSentinelMode: isTls,
      // ioredis passes each master and sentinel that it learns of through here, before it connects.
      natMap: (address: string) => {
        checkHost(address.replace(/:\d+$/, ''));
        return null;
      },
      // Otherwise we stay with a deposed master for as long as it answers.
      failoverDetector: true,
    },
  };
}

interface ParsedUrl {
  readonly host: string;
  readonly port?: number;
  readonly isTls: boolean;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
}

function parseUrl(text: string): ParsedUrl {
  const malformed = new InputError(
    'A Redis URL has the form redis[s]://[user[:password]@]host[:port][/db], ' +
      'with any special characters in the password percent-encoded',
  );
  const url = URL.parse(text);
  // An unescaped `/`, `?` or `#` in a password would put part of it where the host belongs.
  const isSound = url?.hostname && /^(\/\d*)?$/.test(url.pathname + url.search + url.hash);
  if (!isSound || !['redis:', 'rediss:'].includes(url.protocol)) throw malformed;
  try {
    return {
      host: url.hostname.replace(/^\[|\]$/g, ''),
      port: url.port === '' ? undefined : Number(url.port),
      isTls: url.protocol === 'rediss:',
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || undefined,
    };
  } catch {
    throw malformed;
  }
}
