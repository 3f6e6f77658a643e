import { IDENTITY_TOPIC } from '@tailrace/gateway';
import { NOTIFIER_TOPICS } from '@tailrace/notifier';
import { TOPICS } from '@tailrace/runtime';
import type { TopicSpec } from '@tailrace/transport';

/** Those of all the services. */
export const EVERY_TOPIC: readonly TopicSpec[] = [...TOPICS, IDENTITY_TOPIC, ...NOTIFIER_TOPICS];
