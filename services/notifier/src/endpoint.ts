import { createHmac } from 'node:crypto';
import { OutboundRoute, type HttpResponse } from '@tailrace/transport/http';
import { RATES } from './pace.ts';
import type { Target } from './target.ts';

export interface DeliveryFailure {
  /**
   * `unavailable`: the endpoint as a whole needs a rest. `failed`: this request may work later.
   * `refused`: it will not, unless someone mends something.
   */
  readonly kind: 'unavailable' | 'failed' | 'refused';
  /** Safe to log. */
  readonly reason: string;
  /** The rest that the endpoint asks for, in its answer or in its documentation. */
  readonly retryAfterMs?: number;
}

/** Enough for Slack's error codes. The connection of a longer answer is dropped. */
const ANSWER_BYTES_MAX = 16_384;

/** Whatever an endpoint asks for, a breach does not wait longer than this for its next try. */
export const RETRY_AFTER_MS_MAX = 600_000;

/** Posts to one target, signing as Standard Webhooks specifies. It never follows a redirect. */
export class Endpoint {
  private readonly route: OutboundRoute;
  private readonly inFlight = new Set<AbortController>();
  private isClosed = false;

  constructor(private readonly target: Target) {
    this.route = new OutboundRoute(target.url);
  }

  /** Resolves with nothing if the endpoint took it. Never rejects. */
  async post(id: string, body: string): Promise<DeliveryFailure | undefined> {
    if (this.isClosed) return { kind: 'unavailable', reason: 'the notifier is stopping' };
    const { format, timeout } = this.target;
    const request = new AbortController();
    const timer = setTimeout(() => request.abort(), timeout);
    this.inFlight.add(request);
    try {
      const answer = await this.route.post(this.headers(id, body), body, request.signal);
      return failureOf(answer, await startOf(answer), RATES[format].throttledMs);
    } catch (error) {
      // An error's message can quote the address, so only its code is kept.
      const { code = 'no answer' } = error as NodeJS.ErrnoException;
      const lost = code === 'UND_ERR_SOCKET' ? 'ECONNRESET' : code;
      const reason = request.signal.aborted ? `no answer in ${timeout} ms` : lost;
      return { kind: 'unavailable', reason: this.route.explain(reason, error) };
    } finally {
      clearTimeout(timer);
      this.inFlight.delete(request);
    }
  }

  /** Cuts off the requests in flight. */
  close(): Promise<void> {
    this.isClosed = true;
    for (const request of this.inFlight) request.abort();
    return this.route.close();
  }

  private headers(id: string, body: string): Record<string, string> {
    const { url, headers, secret } = this.target;
    const login = Buffer.from(decodeURIComponent(`${url.username}:${url.password}`));
    const timestamp = Math.floor(Date.now() / 1000);
    const signatures = secret?.map(
      (key) =>
        `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`,
    );
    return {
      'user-agent': 'Tailrace',
      ...(login.length > 1 && { authorization: `Basic ${login.toString('base64')}` }),
      ...Object.fromEntries(headers.map(([name, value]) => [name.toLowerCase(), value])),
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': String(timestamp),
      ...(signatures && { 'webhook-signature': signatures.join(' ') }),
    };
  }
}

async function startOf({ body }: HttpResponse): Promise<string> {
  let text = '';
  try {
    for await (const chunk of body) {
      text += String(chunk);
      if (text.length > ANSWER_BYTES_MAX) break;
    }
  } catch {
    // The status has already answered.
  }
  return text;
}

function failureOf(
  answer: HttpResponse,
  text: string,
  throttledMs: number,
): DeliveryFailure | undefined {
  const status = answer.statusCode;
  if (status >= 200 && status < 300) return undefined;
  // An error page may echo the address. A bare code, such as Slack's `no_service`, does not.
  const code = /^[a-z]{1,20}(_[a-z]{1,20}){1,4}$/.test(text) ? ` ${text}` : '';
  const reason = `HTTP ${status}${status < 400 ? ', a redirect, which is not followed' : code}`;
  if ([429, 502, 503, 504].includes(status)) {
    const restMs = Math.max(retryAfterMs(answer), status === 429 ? throttledMs : 0);
    return { kind: 'unavailable', reason, ...(restMs > 0 && { retryAfterMs: restMs }) };
  }
  return { kind: status >= 500 || status === 408 ? 'failed' : 'refused', reason };
}

/** The header holds seconds or a date. */
function retryAfterMs({ headers }: HttpResponse): number {
  const text = [headers['retry-after']].flat()[0] ?? '';
  const ms = /^\d+$/.test(text) ? 1000 * Number(text) : Date.parse(text) - Date.now();
  return ms > 0 ? Math.min(ms, RETRY_AFTER_MS_MAX) : 0;
}
