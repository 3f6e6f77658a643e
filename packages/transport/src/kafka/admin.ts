import { whyRefused } from './admission.ts';
import type { Channel } from './channel.ts';
import { forUser, rootOf, SetupFault } from './faults.ts';
import type { Cluster } from './protocol.ts';
import type { KafkaSession } from './session.ts';

type Call<T> = (cluster: Cluster) => Promise<T>;

/** The calls about topics and groups. Every use of the log starts with one, so a wrong set-up shows here. */
export class Admin {
  private hasBeenAdmitted = false;

  constructor(private readonly channel: Channel) {}

  /** @throws InputError if how we were set up is at fault */
  async run<T>(purpose: string, call: Call<T>): Promise<T> {
    try {
      const result = await this.channel.run(purpose, (session) => this.attempt(session, call));
      this.hasBeenAdmitted = true;
      return result;
    } catch (error) {
      throw forUser(error);
    }
  }

  private async attempt<T>(session: KafkaSession, call: Call<T>): Promise<T> {
    try {
      return await call(await session.cluster());
    } catch (error) {
      // Once we have been let in, it is the broker that has changed, and it may change back.
      const why = this.hasBeenAdmitted ? undefined : await whyRefused(rootOf(error), session);
      if (why === undefined) throw error;
      throw new SetupFault(
        `Cannot connect to Kafka at ${String(session.endpoint.brokers)}: ${why}`,
      );
    }
  }
}
