// Metrics that are read at each scrape, and so cost nothing in between.
import { Counter, Gauge, type Registry } from 'prom-client';

type Labels = Readonly<Record<string, string>>;

/** One value, or one for each set of labels. What is not known is left out, since 0 would mislead. */
export type MetricReading = number | undefined | readonly (readonly [Labels, number | undefined])[];

export interface Metric {
  readonly name: string;
  readonly help: string;
  readonly labelNames?: readonly string[];
  read(): MetricReading | Promise<MetricReading>;
}

export function addGauge(registry: Registry, metric: Metric): void {
  const gauge: Gauge = new Gauge({
    ...definitionOf(metric, registry),
    async collect() {
      const series = seriesOf(await metric.read());
      empty(gauge);
      for (const [labels, value] of series) gauge.set(labels, value);
    },
  });
}

/** For a total that is kept elsewhere. */
export function addCounter(registry: Registry, metric: Metric): void {
  const counter: Counter = new Counter({
    ...definitionOf(metric, registry),
    async collect() {
      const series = seriesOf(await metric.read());
      empty(counter);
      for (const [labels, value] of series) counter.inc(labels, value);
    },
  });
}

/** How many of the values are each of the known ones, none included. */
export function tally(
  label: string,
  known: readonly string[],
  values: readonly string[],
): MetricReading {
  return known.map((each) => [{ [label]: each }, values.filter((value) => value === each).length]);
}

function definitionOf(
  { name, help, labelNames = [] }: Metric,
  registry: Registry,
): { name: string; help: string; labelNames: readonly string[]; registers: Registry[] } {
  return { name, help, labelNames, registers: [registry] };
}

function seriesOf(reading: MetricReading): (readonly [Labels, number])[] {
  const all = typeof reading === 'object' ? reading : [[{}, reading] as const];
  return all.flatMap(([labels, value]) => (value === undefined ? [] : [[labels, value] as const]));
}

function empty(metric: Gauge | Counter): void {
  metric.reset();
  // A reset leaves a metric that has no labels at 0.
  metric.remove({});
}
