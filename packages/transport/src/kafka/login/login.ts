// How each connection logs in to its broker, at first and again before the broker's session ends.
import { checkNotInClear } from '@tailrace/basics';
import type kafkajs from 'kafkajs';
import Encoder from 'kafkajs/src/protocol/encoder.js';
import type { Logger } from 'pino';
import { LoginRefused, rootOf } from '../faults.ts';
import type { KafkaEndpoint } from '../session.ts';
import { clientCredentials, type ClientCredentials } from './client-credentials.ts';
import { mskToken } from './msk-token.ts';
import { RenewedToken } from './renewed-token.ts';

export type Sasl = Readonly<
  | { mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512'; username: string; password: string }
  | ({ mechanism: 'oauthbearer'; extensions?: readonly string[] } & ClientCredentials)
  | { mechanism: 'aws-msk-iam'; region: string }
>;

export interface LoginOptions {
  /** The brokers that we were given. */
  readonly hosts: readonly string[];
  readonly isEncrypted: boolean;
  readonly isPrivateNetwork?: boolean;
  readonly logger: Logger;
  /** Ends the renewal of tokens. */
  readonly signal: AbortSignal;
}

/** Sends the one message of a login, and returns the broker's reply. */
type Send = (message: string) => Promise<string>;

/** @throws InputError if a secret would cross the network in clear */
export function loginFor(sasl: Sasl, options: LoginOptions): KafkaEndpoint['sasl'] {
  const { logger, signal, isPrivateNetwork } = options;
  switch (sasl.mechanism) {
    case 'plain':
      return revealing('plain', 'The Kafka password', options, async (send) => {
        await send(`\0${sasl.username}\0${sasl.password}`);
      });
    case 'oauthbearer': {
      const token = new RenewedToken(clientCredentials(sasl, isPrivateNetwork), logger, signal);
      const cure =
        "Check --kafka-scope and --kafka-extensions, and that it trusts the token's issuer";
      return bearing(token, sasl.extensions ?? [], cure, options);
    }
    case 'aws-msk-iam': {
      const token = new RenewedToken(() => mskToken(sasl.region), logger, signal);
      const cure = 'Check --kafka-region, and that the AWS identity may kafka-cluster:Connect';
      return bearing(token, [], cure, options);
    }
    default:
      // SCRAM proves that we know the password without sending it.
      return sasl as KafkaEndpoint['sasl'];
  }
}

/** OAUTHBEARER, by RFC 7628. kafkajs's own takes a broker's refusal of the token for success. */
function bearing(
  token: RenewedToken,
  extensions: readonly string[],
  cure: string,
  options: LoginOptions,
): kafkajs.Mechanism {
  return revealing('oauthbearer', 'The Kafka token', options, async (send) => {
    const value = await token.current();
    const pairs = [`auth=Bearer ${value}`, ...extensions].map((pair) => `${pair}\x01`);
    // Kafka gives its reason as a reply, and Amazon MSK as an error.
    const reason = await send(`n,,\x01${pairs.join('')}\x01`).catch((error: unknown) => {
      if (error instanceof LoginRefused) return error.message;
      throw error;
    });
    if (reason === '') return;
    token.discard(value);
    throw new LoginRefused(`it refused the token (${reason.replaceAll(value, '…')}). ${cure}`);
  });
}

/** A mechanism that sends the secret itself. */
function revealing(
  mechanism: string,
  secret: string,
  { hosts, isEncrypted, isPrivateNetwork }: LoginOptions,
  logIn: (send: Send) => Promise<void>,
): kafkajs.Mechanism {
  const check = (host: string): void =>
    checkNotInClear({ secret, host, isEncrypted, cure: 'Give --kafka-tls' }, isPrivateNetwork);
  hosts.forEach(check);
  return {
    mechanism,
    authenticationProvider: ({ host, saslAuthenticate }) => ({
      async authenticate() {
        try {
          // A broker on loopback can send us on to others that are not.
          check(host);
        } catch (error) {
          throw new LoginRefused((error as Error).message);
        }
        await logIn((message) => exchange(saslAuthenticate, message));
      },
    }),
  };
}

async function exchange(
  saslAuthenticate: kafkajs.AuthenticationProviderArgs['saslAuthenticate'],
  message: string,
): Promise<string> {
  try {
    const reply = await saslAuthenticate({
      // Both ways, the bytes follow their length.
      request: { encode: () => new Encoder().writeBytes(Buffer.from(message)).buffer },
      response: { decode: (bytes) => bytes.subarray(4), parse: (bytes) => bytes.toString() },
    });
    return reply ?? '';
  } catch (error) {
    const fault = rootOf(error);
    throw fault.type === 'SASL_AUTHENTICATION_FAILED' ? new LoginRefused(fault.message) : error;
  }
}
