import { addCounter, addGauge, type MetricReading, type Registry } from '@tailrace/runtime/metrics';
import type { Courier } from './courier.ts';

/** By a target's name, never its address, which may be a secret. A standby has none of these. */
export function measureNotifier(registry: Registry, couriers: () => readonly Courier[]): void {
  const byTarget = (read: (courier: Courier) => number) => (): MetricReading =>
    couriers().map((courier) => [{ target: courier.target.name }, read(courier)]);

  addCounter(registry, {
    name: 'tailrace_notifier_deliveries_total',
    help: 'Attempts to deliver an event: delivered, failed and to be retried, or abandoned',
    labelNames: ['target', 'outcome'],
    read: () =>
      couriers().flatMap(({ target, sender }) =>
        Object.entries(sender.outcomes).map(
          ([outcome, count]) => [{ target: target.name, outcome }, count] as const,
        ),
      ),
  });
  addGauge(registry, {
    name: 'tailrace_notifier_owed_events',
    help: 'Events read from the log and not yet delivered',
    labelNames: ['target'],
    read: byTarget(({ dispatcher }) => dispatcher.owed.count),
  });
  addGauge(registry, {
    name: 'tailrace_notifier_owed_seconds',
    help: 'How long the oldest of them has waited',
    labelNames: ['target'],
    read: byTarget(({ dispatcher }) => dispatcher.owed.waitedMs / 1000),
  });
}
