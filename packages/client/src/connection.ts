import { asJson, type RefusalAnswer } from '@tailrace/events';
import { GatewayError } from './gateway-error.ts';

export interface ClientOptions {
  /** By default `http://127.0.0.1:8080`. A page that the gateway serves gives `location.origin`. */
  readonly url?: string;
  readonly token?: string;
}

type Value = string | number | boolean;
export type Query = Readonly<Record<string, Value | readonly string[] | undefined>>;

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

  constructor({ url = 'http://127.0.0.1:8080', token }: ClientOptions) {
    if (!/^https?:\/\/./i.test(url)) {
      throw new GatewayError('The url must be one such as http://127.0.0.1:8080', 400);
    }
    this.url = url.replace(/\/$/, '');
    // `fetch` would refuse it too, but by quoting it.
    if (token && !/^[\x21-\x7e]+$/.test(token)) {
      throw new GatewayError('A token holds only ASCII characters, and no spaces', 401);
    }
    this.#headers = token ? { authorization: `Bearer ${token}` } : {};
  }

  async json<Answer>(path: string, call: Pick<Call, 'query' | 'body'> = {}): Promise<Answer> {
    const response = await this.open(path, { ...call, signal: AbortSignal.timeout(ANSWER_MS_MAX) });
    return (await response.json().catch((error: unknown) => {
      throw this.unreachable(error);
    })) as Answer;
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
    const { error = `The gateway answered ${response.status}`, reasons } = refusal ?? {};
    const message = reasons?.[0] ? `${error}: ${reasons[0].reason}` : error;
    throw new GatewayError(message, response.status, reasons);
  }

  unreachable(error: unknown): GatewayError {
    const { code, message } = ((error as Error).cause ?? error) as Error & { code?: unknown };
    const cause = typeof code === 'string' ? code : message;
    return new GatewayError(`Cannot reach the gateway at ${this.url} (${cause})`);
  }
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
