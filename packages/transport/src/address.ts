import { InputError } from '@tailrace/basics';

export interface HostAndPort {
  readonly host: string;
  readonly port: number;
}

/** @throws InputError, which starts with `what`, unless the text is `host:port` */
export function parseAddress(text: string, what: string): HostAndPort {
  const [, host, port] = /^([\w.-]+):(\d+)$/.exec(text) ?? [];
  if (host !== undefined && Number(port) > 0 && Number(port) < 2 ** 16) {
    return { host, port: Number(port) };
  }
  // What is not even like an address may hold a password.
  const given = /^[\w.-]*:?\d*$/.test(text) ? `, not "${text}"` : ', with no scheme or credentials';
  throw new InputError(`${what} is given as host:port${given}`);
}
