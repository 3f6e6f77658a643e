// Any page open in the user's browser can send requests to loopback. These checks refuse them.
import { isLoopback } from '@tailrace/basics';
import type { FastifyRequest } from 'fastify';
import { HttpRefusal } from '../refusal.ts';

/** No other page may frame an answer, embed it, or keep a handle on its window. */
export const PROTECTIVE_HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy':
    "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; " +
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** A page whose own name has been pointed at 127.0.0.1 passes for our origin, but for its Host. */
export function checkHost({ host }: FastifyRequest): void {
  if (host === '' || isLoopback(URL.parse(`http://${host}`)?.hostname ?? '')) return;
  throw new HttpRefusal(403, 'With no tokens, the gateway answers only as localhost or 127.0.0.1');
}

export function checkOrigin({ headers, host, method }: FastifyRequest): void {
  const { origin, referer, 'sec-fetch-site': site } = headers;
  // Following a link is harmless, since the page that had it cannot see where it led.
  const isLink = method === 'GET' && headers['sec-fetch-dest'] === 'document';
  // Browsers say where a request is from, except over plain HTTP to another machine.
  const isForeign =
    site === undefined
      ? origin !== undefined && URL.parse(origin)?.host !== host
      : site !== 'same-origin' && site !== 'none' && !isLink;
  if (isForeign) throw new HttpRefusal(403, 'Requests from other web pages are refused');

  // A form or a beacon cannot claim this type. Other clients may claim any, as curl does.
  const isFromBrowser = (origin ?? referer ?? site) !== undefined;
  const isJson = /^application\/json\s*(;|$)/i.test(headers['content-type'] ?? '');
  if (method === 'POST' && isFromBrowser && !isJson) {
    throw new HttpRefusal(415, 'A web page must post its body as application/json');
  }
}
