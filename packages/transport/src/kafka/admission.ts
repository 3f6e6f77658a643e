// Why a broker will not let us in. Most such faults look like an outage, which would be waited out for ever.
import { tlsRefusal } from '../tls-refusal.ts';
import { kindOf, LoginRefused, rootOf, SetupFault, type Fault } from './faults.ts';
import type { Cluster } from './protocol.ts';
import type { KafkaEndpoint, KafkaSession } from './session.ts';

/** Undefined if the fault may be an outage, or is not about getting in. */
export async function whyRefused(fault: Fault, session: KafkaSession): Promise<string | undefined> {
  const { sasl, ssl } = session.endpoint;
  if (fault instanceof LoginRefused) return fault.message;
  if (fault.type === 'UNSUPPORTED_SASL_MECHANISM') {
    return `it does not offer SASL ${sasl!.mechanism.toUpperCase()}; change --kafka-sasl`;
  }
  if (fault.type === 'ILLEGAL_SASL_STATE')
    return 'it does not use SASL on that port; leave out --kafka-sasl';
  if (fault.name === 'KafkaJSSASLAuthenticationError') {
    return kindOf(fault) === 'fatal' ? fault.message : undefined;
  }
  const hasHungUp = fault.name === 'KafkaJSConnectionClosedError' || fault.code === 'ECONNRESET';
  if (!hasHungUp) return tlsRefusal(fault);

  // A broker hangs up on the wrong protocol without a word, so try the others. No credentials are sent.
  if (!sasl && (await offersSasl(session))) return 'it needs SASL on that port; give --kafka-sasl';
  const other = await session.tryInstead({ ssl: !ssl, sasl: undefined });
  if (ssl) return other ? undefined : 'it does not speak TLS on that port; give its TLS port';
  return !other || tlsRefusal(other) ? 'it needs TLS on that port; give --kafka-tls' : undefined;
}

/** A listener with no SASL gives another error for a mechanism that it has never heard of. */
async function offersSasl(session: KafkaSession): Promise<boolean> {
  const sasl: KafkaEndpoint['sasl'] = {
    mechanism: 'none',
    authenticationProvider: () => ({ authenticate: () => Promise.resolve() }),
  };
  return (await session.tryInstead({ sasl }))?.type === 'UNSUPPORTED_SASL_MECHANISM';
}

/** kafkajs takes a group that we may not use for one whose coordinator is down. */
export async function checkMayJoin(cluster: Cluster, groupId: string): Promise<void> {
  await cluster.refreshMetadataIfNecessary();
  const broker = await cluster.findControllerBroker();
  await broker.findGroupCoordinator({ groupId, coordinatorType: 0 }).catch((error: unknown) => {
    // Any other fault is for the member to wait out.
    if (rootOf(error).type !== 'GROUP_AUTHORIZATION_FAILED') return;
    throw new SetupFault(
      `Kafka's ACLs give this user no access to the group ${groupId}. Have an administrator grant Read on it`,
    );
  });
}
