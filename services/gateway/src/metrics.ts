// What names a limit or tells of its use is here, and in no other service, since only the gateway has tokens.
import { limitState, quality, type LimitStatus } from '@tailrace/events';
import { addGauge, tally, type MetricReading, type Registry } from '@tailrace/runtime/metrics';
import type { Backend } from './backend.ts';
import { statusesIn } from './routes/limits.ts';

/** Limits can be defined without end, and Prometheus pays for each series. The most used are shown. */
const LIMIT_SERIES_MAX = 500;

export function measureGateway(registry: Registry, backend: Backend): void {
  const { feed, statusWatch, results, store } = backend;
  // The metrics of one scrape are read together, and share one read of the store.
  let reading: Promise<LimitStatus[] | undefined> | undefined;
  const limits = (): Promise<LimitStatus[] | undefined> =>
    (reading ??= statusesIn(store)
      .catch(() => undefined)
      .finally(() => (reading = undefined)));

  addGauge(registry, {
    name: 'tailrace_limit_use_ratio',
    help: "A limit's figure over its maximum, on the book where that is highest",
    labelNames: ['limit'],
    read: async () => highestUse((await limits()) ?? []),
  });
  addGauge(registry, {
    name: 'tailrace_limits',
    help: 'Limits by state, counted once for each book that they apply to',
    labelNames: ['state'],
    async read() {
      const states = (await limits())?.map(({ state }) => state);
      return states && tally('state', limitState.options, states);
    },
  });
  addGauge(registry, {
    name: 'tailrace_books',
    help: 'Books, by the quality of their latest figures',
    labelNames: ['quality'],
    async read() {
      const latest = feed.hasCaughtUp ? await results.all('var').catch(() => undefined) : undefined;
      const statuses = latest?.map((event) => event.quality.status);
      return statuses && tally('quality', quality.shape.status.options, statuses);
    },
  });
  addGauge(registry, {
    name: 'tailrace_figures_stale',
    help: '1 while ingest or a shard has stopped, or the log is unreachable',
    read: () => Number(statusWatch.status.stale),
  });
  addGauge(registry, {
    name: 'tailrace_subscribers',
    help: 'Open streams of server-sent events',
    read: () => backend.streams.size,
  });
}

function highestUse(statuses: readonly LimitStatus[]): MetricReading {
  const highest = new Map<string, number>();
  for (const { limit: id, use } of statuses) {
    if (use !== null) highest.set(id, Math.max(use, highest.get(id) ?? -Infinity));
  }
  return [...highest]
    .sort(([, a], [, b]) => b - a)
    .slice(0, LIMIT_SERIES_MAX)
    .map(([limit, use]) => [{ limit }, use]);
}
