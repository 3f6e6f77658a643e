// A password or token crosses a network only over TLS, or where the operator says that it is private.
import { InputError } from './input-error.ts';

/** A secret that is about to be sent or accepted. */
export interface SecretInTransit {
  /** As a sentence starts: "The Kafka password". */
  readonly secret: string;
  /** The other end, or the address listened on. It is quoted, so it holds no credentials. */
  readonly host: string;
  readonly isEncrypted: boolean;
  /** How to turn TLS on, as a sentence starts: "Give --kafka-tls". */
  readonly cure: string;
  /** How to say that the network is private, where that is not by `--private-network` alone. */
  readonly waiver?: string;
}

/** @throws InputError if the secret would leave this machine in clear, without `--private-network` */
export function checkNotInClear(crossing: SecretInTransit, isPrivateNetwork = false): void {
  const { secret, host, isEncrypted, cure, waiver = '--private-network' } = crossing;
  if (isEncrypted || isPrivateNetwork || isLoopback(host)) return;
  throw new InputError(
    `${secret} would cross the network in clear at ${host}. ${cure}, ` +
      `or give ${waiver} if a proxy or the network itself keeps it private`,
  );
}

/** A name or address as `--host` or a URL has it. No name is looked up. */
export function isLoopback(host: string): boolean {
  return /^(127(\.(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)){3}|localhost|::1|\[::1\])$/i.test(host);
}
