import { checkNotInClear } from '@tailrace/basics/private-network';
import { asJson, INCOMPLETE_HEADER, type RefusalAnswer } from '@tailrace/events';
import { GatewayError, PlainHttpDropped } from './gateway-error.ts';
import { mayWantTls, tlsCure } from './tls-cure.ts';

export interface ClientOptions {
  /** By default `http://127.0.0.1:8080`. A page that the gateway serves gives `location.origin`. */
  readonly url?: string;
  readonly token?: string;
  /** Lets the token go to an `http` URL off this machine, since a proxy or the network keeps it private. */
  readonly privateNetwork?: boolean;
}

type Value = string | number | boolean;
export type Query = Readonly<Record<string, Value | readonly string[] | undefined>>;

/** One page of a list, the newest first. */
export type Listed<Item> = Item[] & {
  /** If there are more, give this as `before`. */
  readonly next?: string;
  /** Each damaged file or gap that may hold part of the list. */
  readonly incomplete?: readonly string[];
};

interface Call {
  readonly query?: Query;
  readonly body?: unknown;
  readonly headers?: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
}

/** Longer than the gateway waits for its log, so that its own answer comes first. */
const ANSWER_MS_MAX = 60_000;

/** Requests to one gateway. It needs only `fetch`, so it runs in a browser too. */
export class Connection {
  readonly url: string;
  /** Hidden from `console.log` and loggers. */
  readonly #headers: Readonly<Record<string, string>>;

  constructor({ url = 'http://127.0.0.1:8080', token, privateNetwork }: ClientOptions) {
    if (!/^https?:\/\/./i.test(url) || !URL.canParse(url)) {
      throw new GatewayError('The url must be one such as http://127.0.0.1:8080', 400);
    }
    const address = new URL(url);
    // `fetch` would refuse a login too, but its error would quote the password.
    if (address.username !== '' || address.password !== '') {
      throw new GatewayError('The url must hold no user or password. Give a token instead', 400);
    }
    this.url = url.replace(/\/$/, '');
    // `fetch` would refuse it too, but by quoting it.
    if (token && !/^[\x21-\x7e]+$/.test(token)) {
      throw new GatewayError('A token holds only ASCII characters, and no spaces', 401);
    }
    if (token) checkTokenNotInClear(address, privateNetwork);
    this.#headers = token ? { authorization: `Bearer ${token}` } : {};
  }

  async json<Answer>(path: string, call: Pick<Call, 'query' | 'body'> = {}): Promise<Answer> {
    return (await this.answer(path, call)).body as Answer;
  }

  async list<Item>(path: string, query: Query): Promise<Listed<Item>> {
    const { body, headers } = await this.answer(path, { query });
    const link = /<(\?[^>]*)>; rel="next"/.exec(headers.get('link') ?? '')?.[1];
    const next = new URLSearchParams(link).get('before') ?? undefined;
    // They are not enumerable, so the list still prints and compares as a plain array.
    const more = { next: { value: next }, incomplete: { value: incompleteIn(headers) } };
    return Object.defineProperties(body, more) as Listed<Item>;
  }

  private async answer(path: string, call: Call): Promise<{ body: unknown; headers: Headers }> {
    const response = await this.open(path, { ...call, signal: AbortSignal.timeout(ANSWER_MS_MAX) });
    const body: unknown = await response.json().catch((error: unknown) => {
      throw this.unreachable(error);
    });
    return { body, headers: response.headers };
  }

  /** A POST if it has a body. Resolves with the headers of a success. */
  async open(path: string, { query = {}, body, headers, signal }: Call): Promise<Response> {
    const isPost = body !== undefined;
    const response = await fetch(this.url + path + queryString(query), {
      method: isPost ? 'POST' : 'GET',
      headers: {
        ...this.#headers,
        ...headers,
        ...(isPost && { 'content-type': 'application/json' }),
      },
      body: isPost ? bodyOf(body) : undefined,
      signal,
    }).catch((error: unknown) => {
      throw this.unreachable(error);
    });
    if (response.ok) return response;

    const refusal = (await response.json().catch(() => null)) as Partial<RefusalAnswer> | null;
    const { error = `The gateway answered ${response.status}`, reasons, kept } = refusal ?? {};
    const message = reasons?.[0] ? `${error}: ${reasons[0].reason}` : error;
    throw new GatewayError(message, response.status, reasons, kept);
  }

  unreachable(error: unknown): GatewayError {
    const { code, message } = ((error as Error).cause ?? error) as Error & { code?: unknown };
    const cause = typeof code === 'string' ? code : message;
    const fault = `Cannot reach the gateway at ${this.url} (${cause})`;
    const cure = tlsCure(cause);
    // Trying again will not mend a wrong setting.
    if (cure) return new GatewayError(`${fault}. ${cure}`, 400);
    return mayWantTls(this.url, cause) ? new PlainHttpDropped(fault) : new GatewayError(fault);
  }
}

function checkTokenNotInClear(
  { protocol, hostname, origin }: URL,
  isPrivateNetwork?: boolean,
): void {
  // A page that the gateway served may call it back: the gateway made this check at its start.
  if (origin === (globalThis as { origin?: string }).origin) return;
  const crossing = {
    secret: 'The token',
    host: hostname,
    isEncrypted: protocol === 'https:',
    cure: 'Use an https URL',
    waiver: '--private-network (in a program, privateNetwork: true)',
  };
  checkNotInClear(crossing, isPrivateNetwork);
}

export function incompleteIn(headers: Headers): string[] | undefined {
  const json = headers.get(INCOMPLETE_HEADER);
  return json === null ? undefined : (JSON.parse(json) as string[]);
}

function queryString(query: Query): string {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (value === undefined) continue;
    const items = typeof value === 'object' && value.map((item) => item.replaceAll(',', '\\,'));
    // An empty list is refused by the gateway. Left out, it would mean everything.
    if (items) for (const item of items.length > 0 ? items : ['']) parameters.append(name, item);
    else parameters.append(name, String(value));
  }
  const text = parameters.toString();
  return text && `?${text}`;
}

function bodyOf(value: unknown): string {
  try {
    return asJson(value);
  } catch (error) {
    throw new GatewayError(`${(error as Error).message}. Nothing was sent`, 400);
  }
}
