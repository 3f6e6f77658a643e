// OAuth's client credentials grant (RFC 6749, section 4.4).
import { checkNotInClear, InputError } from '@tailrace/basics';
import * as oauth from 'oauth4webapi';
import { checkProxy, OutboundRoute } from '../../http/route.ts';
import { KnownFault, LoginRefused, rootOf } from '../faults.ts';
import type { Token } from './renewed-token.ts';

const REQUEST_MS_MAX = 10_000;
/** For an issuer that does not say how long its tokens last. */
const LIFE_SECONDS_DEFAULT = 300;

export interface ClientCredentials {
  readonly tokenUrl: string;
  readonly clientId: string;
  readonly clientSecret: string;
  readonly scope?: string;
}

/**
 * Returns the function that asks for a token. None of its faults quotes a secret.
 * @throws InputError if the URL is malformed, or would show the secret to the network
 */
export function clientCredentials(
  { tokenUrl, clientId, clientSecret, scope }: ClientCredentials,
  isPrivateNetwork?: boolean,
): () => Promise<Token> {
  const url = URL.parse(tokenUrl);
  if (!url || !/^https?:$/.test(url.protocol) || url.username !== '' || url.password !== '') {
    throw new InputError('--kafka-token-url must be an http or https URL, with no credentials');
  }
  const crossing = {
    secret: 'The client secret',
    host: url.hostname,
    isEncrypted: url.protocol === 'https:',
    cure: 'Give an https --kafka-token-url',
  };
  checkNotInClear(crossing, isPrivateNetwork);
  checkProxy(url, isPrivateNetwork);

  const route = new OutboundRoute(url);
  const name = `the token server at ${url.origin}`;
  const server = { issuer: url.origin, token_endpoint: url.href };
  const client = { client_id: clientId };
  // The library's own Basic also escapes - _ and . which a server that expects Kafka's Java client may not undo.
  const basic = btoa([clientId, clientSecret].map(encodeURIComponent).join(':'));
  const authenticate: oauth.ClientAuth = (_server, _client, _body, headers) =>
    headers.set('authorization', `Basic ${basic}`);

  return async () => {
    const response = await oauth
      .clientCredentialsGrantRequest(server, client, authenticate, scope ? { scope } : {}, {
        signal: AbortSignal.timeout(REQUEST_MS_MAX),
        [oauth.customFetch]: (address, init) => route.fetch(address, init),
        // eslint-disable-next-line @typescript-eslint/no-deprecated -- Plain HTTP was judged above.
        [oauth.allowInsecureRequests]: true,
      })
      .catch((error: unknown) => {
        const { message, code } = rootOf(error);
        const reason = route.explain(message || String(code), error);
        throw new KnownFault('unreachable', `${name} does not answer: ${reason}`);
      });
    const { status } = response;
    if (status >= 500 || status === 408 || status === 429) {
      await response.body?.cancel();
      throw new KnownFault('unreachable', `${name} answers HTTP ${status}`);
    }
    if (status !== 200) {
      const reason = (await reasonIn(response)).replaceAll(clientSecret, '…');
      throw new LoginRefused(
        `${name} gave no token (${reason}). Check --kafka-token-url, --kafka-user, its secret and --kafka-scope`,
      );
    }
    const granted = await oauth
      .processClientCredentialsResponse(server, client, response)
      .catch((error: unknown) => {
        const why = (error as Error).message;
        throw new LoginRefused(`${name} gave no token (${why}). Check --kafka-token-url`);
      });
    return {
      value: granted.access_token,
      lifeMs: 1000 * (granted.expires_in ?? LIFE_SECONDS_DEFAULT),
    };
  };
}

/** The library drops the body of a refusal that also has a challenge, as a 401 must. */
async function reasonIn(response: Response): Promise<string> {
  const body = (await response.json().catch(() => null)) as Record<string, unknown> | null;
  const words = [`HTTP ${response.status}`, body?.error, body?.error_description];
  return words
    .filter((word) => typeof word === 'string')
    .join(': ')
    .replace(/\s+/g, ' ');
}
