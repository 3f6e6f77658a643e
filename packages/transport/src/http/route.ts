// The services' outgoing HTTP, which honours HTTP_PROXY, HTTPS_PROXY and NO_PROXY.
import { checkNotInClear, InputError, isLoopback } from '@tailrace/basics';
import type * as undici from 'undici';

export type HttpResponse = undici.Dispatcher.ResponseData;

interface ProxySetting {
  readonly variable: string;
  /** It may hold a password: never log it. */
  readonly url: URL;
}

/** The way to one server: through the proxy that the environment names for it, or else direct. */
export class OutboundRoute {
  private readonly proxy?: ProxySetting;
  private agent?: Promise<undici.Dispatcher>;

  /** Call `checkProxy` at the start, so that a wrong setting is reported before any request. */
  constructor(private readonly url: URL) {
    this.proxy = proxyFor(url);
  }

  async fetch(address: string, init: undici.RequestInit): Promise<Response> {
    const { fetch } = await loadUndici();
    return fetch(address, { ...init, dispatcher: await this.open() });
  }

  /** Unlike `fetch`, it sends only the headers given, and to any port. It follows no redirect. */
  async post(
    headers: Record<string, string>,
    body: string,
    signal: AbortSignal,
  ): Promise<HttpResponse> {
    const { origin, pathname, search } = this.url;
    const agent = await this.open();
    signal.throwIfAborted();
    // The signal is the only deadline for the answer.
    const options = { origin, path: pathname + search, headers, body, signal, headersTimeout: 0 };
    return new Promise((resolve, reject) => {
      // undici heeds a signal only once it has connected, and a proxy can keep it waiting.
      signal.addEventListener('abort', () => reject(signal.reason as Error));
      agent.request({ ...options, method: 'POST' }).then(resolve, reject);
    });
  }

  /** The reason for a failed request, with what to check if a proxy may be the cause. */
  explain(reason: string, error: unknown): string {
    if (!this.proxy) return reason;
    const { variable } = this.proxy;
    let root = error as Error;
    while (root.cause instanceof Error) root = root.cause;
    // undici gives a proxy's status only in its message.
    const status = /^Proxy .*\((\d{3})\)/.exec(root.message)?.[1];
    if (status === '407')
      return `the proxy wants a login: check the user and password in ${variable}`;
    const cause = status === undefined ? reason : `the proxy answered HTTP ${status}`;
    return `${cause}: check ${variable}, or list the host in NO_PROXY`;
  }

  /** Drops its connections. */
  async close(): Promise<void> {
    await (await this.agent)?.destroy();
  }

  private open(): Promise<undici.Dispatcher> {
    const uri = this.proxy?.url.href;
    return (this.agent ??= loadUndici().then(({ Agent, ProxyAgent }) =>
      // Most proxies tunnel only to port 443, so plain HTTP is forwarded instead.
      uri === undefined ? new Agent() : new ProxyAgent({ uri, proxyTunnel: false }),
    ));
  }
}

/** @throws InputError if the proxy for the URL is malformed, or its password would go in clear */
export function checkProxy(url: URL, isPrivateNetwork?: boolean): void {
  const proxy = proxyFor(url);
  if (!proxy?.url.password) return;
  const crossing = {
    secret: `The password in ${proxy.variable}`,
    host: proxy.url.hostname,
    isEncrypted: proxy.url.protocol === 'https:',
    cure: 'Give the proxy an https URL',
  };
  checkNotInClear(crossing, isPrivateNetwork);
}

/** It is large, so it loads with the first request. In the bundle it has only a default export. */
async function loadUndici(): Promise<typeof undici> {
  return (await import('undici')).default as unknown as typeof undici;
}

function proxyFor(server: URL): ProxySetting | undefined {
  const { protocol, hostname } = server;
  const name = protocol === 'https:' ? 'https_proxy' : 'http_proxy';
  const variable = [name, name.toUpperCase()].find((each) => process.env[each]);
  if (variable === undefined || isInNoProxy(server)) return undefined;
  const text = process.env[variable]!.trim();
  // As in curl, a bare `host:port` is an HTTP proxy.
  const url = URL.parse(text.includes('://') ? text : `http://${text}`);
  if (!url || !/^https?:$/.test(url.protocol) || !hasReadableLogin(url)) {
    throw new InputError(
      `${variable} must be an http or https URL, such as http://proxy.example:3128, with any password percent-encoded`,
    );
  }
  // Another machine's loopback is not ours, and a secret meant for ours would cross the network.
  return isLoopback(hostname) && !isLoopback(url.hostname) ? undefined : { variable, url };
}

/** undici's own reading of NO_PROXY is private, and the checks at the start need the answer too. */
function isInNoProxy({ protocol, hostname, port }: URL): boolean {
  const list = [process.env.no_proxy, process.env.NO_PROXY].find(Boolean) ?? '';
  const names = [hostname, `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`];
  return (list.toLowerCase().match(/[^,\s]+/g) ?? [])
    .map((entry) => entry.replace(/^\*?\./, ''))
    .some((entry) => entry === '*' || names.some((name) => `.${name}`.endsWith(`.${entry}`)));
}

/** Whether the URL's user and password, if it has any, can be decoded. A stray `%` cannot. */
export function hasReadableLogin({ username, password }: URL): boolean {
  try {
    decodeURIComponent(`${username}:${password}`);
    return true;
  } catch {
    return false;
  }
}
