export { readNotifierFile } from './notifier-file.ts';
export { Notifier } from './notifier.ts';
export type { Target } from './target.ts';
export { NOTIFIER_TOPICS } from './topics.ts';
export { targetSettings } from './target.ts';
