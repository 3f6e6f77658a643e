/** The parts of kafkajs 2.2.4 that we call and its own types leave out. Its version is pinned. */
import type * as kafkajs from 'kafkajs';

export const READ_COMMITTED = 1;

export interface Cluster extends Omit<
  kafkajs.Cluster,
  'findBroker' | 'findControllerBroker' | 'findGroupCoordinator'
> {
  findBroker(node: { nodeId: string }): Promise<Broker>;
  findControllerBroker(): Promise<Broker>;
  findGroupCoordinator(group: { groupId: string }): Promise<Broker>;
}

/** A request, and how to read its reply. */
export interface KafkaCall<Reply> {
  readonly request: object;
  readonly response: {
    readonly decode: (bytes: Buffer) => Reply | Promise<Reply>;
    readonly parse: (reply: Reply) => Reply;
  };
}

export interface Broker extends Pick<kafkajs.Broker, 'offsetCommit'> {
  /** By API key. */
  readonly versions: Partial<Record<number, { maxVersion: number }>>;
  readonly connectionPool: { send<Reply>(exchange: KafkaCall<Reply>): Promise<Reply> };
  /** Of a request's versions, the latest that the broker has too. */
  lookupRequest<Reply>(apiKey: number, versions: object): (fields: object) => KafkaCall<Reply>;
  fetch(request: Parameters<kafkajs.Broker['fetch']>[0]): Promise<{
    clientSideThrottleTime?: number;
    responses: { topicName: string; partitions: FetchedPartition[] }[];
  }>;
  alterConfigs: kafkajs.Admin['alterConfigs'];
  describeConfigs: kafkajs.Admin['describeConfigs'];
  findGroupCoordinator(request: { groupId: string; coordinatorType: 0 }): Promise<unknown>;
  deleteRecords(request: { topics: kafkajs.TopicOffsets[] }): Promise<unknown>;
  joinGroup(request: {
    groupId: string;
    memberId: string;
    sessionTimeout: number;
    rebalanceTimeout: number;
    groupProtocols: { name: string; metadata: Buffer }[];
  }): Promise<{ generationId: number; memberId: string; leaderId: string; members: Member[] }>;
  syncGroup(request: {
    groupId: string;
    memberId: string;
    generationId: number;
    groupAssignment: kafkajs.GroupMemberAssignment[];
  }): Promise<{ memberAssignment: Buffer }>;
  heartbeat(request: {
    groupId: string;
    memberId: string;
    groupGenerationId: number;
  }): Promise<unknown>;
  leaveGroup(request: { groupId: string; memberId: string }): Promise<unknown>;
}

export interface Member {
  readonly memberId: string;
  readonly memberMetadata: Buffer;
}

export interface FetchedPartition {
  readonly partition: number;
  readonly lastStableOffset: string;
  readonly abortedTransactions: readonly { producerId: string; firstOffset: string }[];
  /** `nextOffset` follows the last whole batch. It comes from our patch, in infra/patches. */
  readonly messages: readonly FetchedMessage[] & { readonly nextOffset?: number };
}

export interface FetchedMessage {
  readonly offset: string;
  readonly timestamp?: string;
  readonly key: Buffer | null;
  readonly value: Buffer | null;
  readonly isControlRecord?: boolean;
  /** Absent from the message formats before Kafka 0.11. */
  readonly batchContext?: { readonly producerId: string; readonly inTransaction: boolean };
}

/** The client's connections and metadata with no producer or consumer on top. */
export function createCluster(kafka: kafkajs.Kafka): Cluster {
  const key = Object.getOwnPropertySymbols(kafka).find(
    ({ description }) => description === 'private:Kafka:createCluster',
  );
  const create = (kafka as unknown as Record<symbol, (options: object) => Cluster>)[key!]!;
  return create({ allowAutoTopicCreation: false, isolationLevel: READ_COMMITTED });
}
