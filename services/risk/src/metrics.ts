import { limitState, rejectedEvent, type OutputEvent } from '@tailrace/events';
import { addGauge, Counter, Histogram, type Registry } from '@tailrace/runtime/metrics';
import type { Clock, Frame } from '@tailrace/state';

/** A frame may hold thousands of prices. This many, evenly spread, stand for them. */
const PRICES_TIMED_MAX = 8;

/** What a risk worker has put out. It outlives the worker's shares of the shards. */
export class RiskMetrics {
  shards?: { readonly owned: number; readonly all: number };
  private readonly latency = new Histogram({
    name: 'tailrace_tick_to_var_seconds',
    help: "From a price's own time until the log has its results, on the wall clock only",
    buckets: [0.01, 0.025, 0.05, 0.1, 0.15, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300],
    registers: [],
  });
  private readonly results = new Counter({
    name: 'tailrace_results_total',
    help: 'var and scenario-var events published',
    registers: [],
  });
  private readonly alerts = new Counter({
    name: 'tailrace_alerts_total',
    help: 'Alerts published, by the state that the limit entered',
    labelNames: ['state'],
    registers: [],
  });
  private readonly rejections = new Counter({
    name: 'tailrace_rejected_total',
    help: 'Rejections published, by code',
    labelNames: ['code'],
    registers: [],
  });
  private priceTimes: { readonly frame: number; readonly time: number }[] = [];

  constructor() {
    // Prometheus sees no increase in a series that starts at 1.
    for (const state of limitState.options) this.alerts.inc({ state }, 0);
    for (const code of rejectedEvent.shape.code.options) this.rejections.inc({ code }, 0);
  }

  addTo(registry: Registry): void {
    registry.registerMetric(this.latency);
    registry.registerMetric(this.results);
    registry.registerMetric(this.alerts);
    registry.registerMetric(this.rejections);
    addGauge(registry, {
      name: 'tailrace_shards',
      help: 'The shards that the books are split into',
      read: () => this.shards?.all,
    });
    addGauge(registry, {
      name: 'tailrace_shards_owned',
      help: 'The shards that this worker evaluates',
      read: () => this.shards?.owned ?? 0,
    });
  }

  /** Its prices are timed once all of its results are out. */
  evaluated({ number, changes }: Frame, clock: Clock): void {
    if (clock !== 'wall') return;
    for (const change of changes) {
      if (change.kind !== 'quotes') continue;
      const stride = Math.ceil(change.quotes.length / PRICES_TIMED_MAX);
      for (let i = 0; i < change.quotes.length; i += stride) {
        this.priceTimes.push({ frame: number, time: change.quotes[i]![2] });
      }
    }
  }

  /** `pendingSince` is the first frame with results still waiting. */
  published(events: readonly OutputEvent[], pendingSince = Infinity): void {
    const now = Date.now();
    for (const { frame, time } of this.priceTimes) {
      if (frame < pendingSince) this.latency.observe(Math.max(0, now - time) / 1000);
    }
    this.priceTimes = this.priceTimes.filter(({ frame }) => frame >= pendingSince);

    let results = 0;
    for (const event of events) {
      if (event.type === 'var' || event.type === 'scenario-var') results++;
      else if (event.type === 'alert') this.alerts.inc({ state: event.state });
      else if (event.type === 'rejected') this.rejections.inc({ code: event.code });
    }
    this.results.inc(results);
  }
}
