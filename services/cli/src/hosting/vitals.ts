import { setTimeout as sleep } from 'node:timers/promises';
import type { Probes } from '@tailrace/gateway';
import type { Service } from '@tailrace/runtime';
import {
  addGauge,
  collectDefaultMetrics,
  Lag,
  Registry,
  type Measured,
  type MetricReading,
} from '@tailrace/runtime/metrics';
import type { Log } from '@tailrace/transport';
import type { RedisStore } from '@tailrace/transport/redis';
import manifest from '../../../../package.json' with { type: 'json' };
import { DEFAULT_MAX_LAG_MS } from '../defaults.ts';

const LOOK_INTERVAL_MS = 1000;

/** A service may ask the log whether it is ready, and a probe must not wait out an outage. */
const ANSWER_MS_MAX = 2000;

export interface VitalsOptions {
  readonly log: Log;
  readonly redis?: RedisStore;
  readonly namespace: string;
  /** Upstream first, so that each is asked whether it is ready only once those before it are. */
  readonly services: readonly (Service & Measured)[];
  readonly maxLagMs?: number;
}

/** A process's readiness and metrics. It runs beside the services, to watch their lag. */
export class Vitals implements Probes {
  readonly registry = new Registry();
  private readonly lags: readonly Lag[];

  constructor(private readonly options: VitalsOptions) {
    const { log, namespace, services } = options;
    this.lags = services.map((service) => new Lag(log, service));
    // Kubernetes has taken the label `namespace`.
    this.registry.setDefaultLabels({ pipeline: namespace });
    collectDefaultMetrics({ register: this.registry });
    // These gauges are named like counters, which `promtool` refuses. Each only sums its namesake.
    for (const kind of ['handles', 'requests', 'resources'])
      this.registry.removeSingleMetric(`nodejs_active_${kind}_total`);
    this.measureProcess();
    this.measureLags();
    for (const service of services) service.measure(this.registry);
  }

  async run(signal: AbortSignal): Promise<void> {
    while (await sleep(LOOK_INTERVAL_MS, true, { signal }).catch(() => false)) {
      await Promise.all(this.lags.map((lag) => lag.look()));
    }
  }

  whyNotReady(): Promise<string | undefined> {
    const silence = sleep(ANSWER_MS_MAX, 'The log is slow to answer', { ref: false });
    return Promise.race([this.ask(), silence]);
  }

  private async ask(): Promise<string | undefined> {
    const { log, services, maxLagMs = DEFAULT_MAX_LAG_MS } = this.options;
    for (const [i, service] of services.entries()) {
      if (!log.reachable) return 'Kafka is not reachable';
      if (!(await service.isReady())) return `${service.name} has not caught up`;
      const { seconds = 0 } = this.lags[i]!;
      if (!service.mayLag && seconds * 1000 > maxLagMs)
        return `${service.name} is ${Math.ceil(seconds)} s behind`;
    }
    return undefined;
  }

  private measureProcess(): void {
    const { log, redis } = this.options;
    addGauge(this.registry, {
      name: 'tailrace_build_info',
      help: 'Always 1',
      labelNames: ['version'],
      read: () => [[{ version: manifest.version }, 1]],
    });
    addGauge(this.registry, {
      name: 'tailrace_ready',
      help: '1 while /readyz answers 200',
      read: async () => Number((await this.whyNotReady()) === undefined),
    });
    addGauge(this.registry, {
      name: 'tailrace_log_up',
      help: '0 while calls are waiting for Kafka to come back',
      read: () => Number(log.reachable),
    });
    addGauge(this.registry, {
      name: 'tailrace_redis_up',
      help: '0 while Redis cannot be reached, or refuses writes',
      read: () => redis && Number(redis.isWorking),
    });
  }

  private measureLags(): void {
    const byService = (read: (lag: Lag) => number | undefined) => (): MetricReading =>
      this.lags.map((lag) => [{ service: lag.service.name }, read(lag)]);
    addGauge(this.registry, {
      name: 'tailrace_active',
      help: '1 for a service that is at work, and 0 for one that is starting or standing by',
      labelNames: ['service'],
      read: byService(({ service }) => Number(service.positions() !== undefined)),
    });
    addGauge(this.registry, {
      name: 'tailrace_lag_seconds',
      help: "How long the service's oldest unread record has been seen in the log",
      labelNames: ['service'],
      read: byService(({ seconds }) => seconds),
    });
    addGauge(this.registry, {
      name: 'tailrace_lag_records',
      help: 'Records in the log that the service has yet to work through',
      labelNames: ['service'],
      read: byService(({ records }) => records),
    });
  }
}
