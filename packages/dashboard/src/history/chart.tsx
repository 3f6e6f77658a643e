import { limitFigure, money } from '@tailrace/reports/numbers';
import { createPortal, type JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import UPlot from 'uplot';
import { linkTo } from '../data/place.ts';
import { useWidth } from '../parts/use-width.ts';
import { compact, limitName, momentText, timeText } from '../parts/words.ts';
import {
  closesIn,
  isOnLine,
  samplesOf,
  type BookHistory,
  type Breach,
  type ChartSample,
} from './series.ts';

/** In the order in which they are drawn. */
const SERIES = ['loss', 'exception', 'lossSoFar', 'limit', 'var'] as const;

/** On each side of a pipeline's first result. */
const LONE_MARGIN_SECONDS = 1800;

type Range = [low: number, high: number];

/** VaR, its limit and the day's loss over time. A click goes to that moment. */
export function Chart({ history, height }: { history: BookHistory; height: number }): JSX.Element {
  const samples = samplesOf(history);
  const [box, width] = useWidth<HTMLDivElement>();
  const [plot, setPlot] = useState<UPlot>();
  const [pointed, setPointed] = useState<number | null>();
  const latest = useRef(samples);
  latest.current = samples;

  useLayoutEffect(() => {
    const chart = new UPlot(optionsIn(box.current!, setPointed), [[]], box.current!);
    chart.over.addEventListener('click', ({ target, offsetX }) => {
      const at = latest.current[chart.posToIdx(offsetX)]?.at;
      if (target === chart.over && at) location.assign(linkTo({ at }));
    });
    setPlot(chart);
    return () => chart.destroy();
  }, []);

  const [x, y] = rangesOf(samples);
  // At each drawing of the page, so that the canvas follows the theme too.
  useLayoutEffect(() => {
    plot?.batch(() => {
      if (width > 0 && width !== plot.width) plot.setSize({ width, height });
      const series = SERIES.map((name) => samples.map((sample) => sample[name]));
      plot.setData([samples.map(({ seconds }) => seconds), ...series], false);
      plot.setScale('x', { min: x[0], max: x[1] });
      plot.setScale('y', { min: y[0], max: y[1] });
    });
  });

  const marks = history.breaches.map((breach) => (
    <BreachMark key={breach.id} breach={breach} isDot={isOnLine(breach, history)} x={x} y={y} />
  ));
  return (
    <>
      <div ref={box} class="chart" style={{ height: `${height}px` }} />
      {plot && createPortal(marks, plot.over)}
      <Legend history={history} sample={samples[pointed ?? -1] ?? samples.at(-1)!} />
    </>
  );
}

function rangesOf(samples: readonly ChartSample[]): [x: Range, y: Range] {
  const [first, last] = [samples[0]!.seconds, samples.at(-1)!.seconds];
  const margin = first === last ? LONE_MARGIN_SECONDS : Math.max(1, (last - first) / 60);
  const amounts = samples.flatMap((sample) => SERIES.map((name) => sample[name] ?? 0));
  return [
    [first - margin, last + margin],
    [1.1 * Math.min(0, ...amounts), 1.15 * Math.max(1, ...amounts)],
  ];
}

/** A dot on the VaR that was in breach, or for a limit on another figure a flag along the top. */
function BreachMark(props: { breach: Breach; isDot: boolean; x: Range; y: Range }): JSX.Element {
  const { breach, isDot, x, y } = props;
  const { time, observed, max, unit } = breach;
  const along = (value: number, [low, high]: Range): string =>
    `${(100 * (value - low)) / (high - low)}%`;
  const figures = `${limitFigure(observed, unit)} against ${limitFigure(max, unit)}`;
  return (
    <a
      class={isDot ? 'breach-mark dot' : 'breach-mark flag'}
      href={linkTo({ at: time })}
      title={`Breach of ${limitName(breach)} at ${momentText(time)}: ${figures}`}
      style={{
        left: along(Date.parse(time) / 1000, x),
        bottom: isDot ? along(observed!, y) : '100%',
      }}
    />
  );
}

/** The key, with the figures under the pointer or else the latest. */
function Legend({ history, sample }: { history: BookHistory; sample: ChartSample }): JSX.Element {
  const { limit, breaches, points } = history;
  const loss = sample.loss ?? sample.lossSoFar;
  const hasMarks = (isDot: boolean): boolean =>
    breaches.some((breach) => isOnLine(breach, history) === isDot);
  return (
    <ul class="legend">
      <li>{secondsText(sample.seconds)} UTC</li>
      <li class="key-var">
        VaR <b>{money(sample.var)}</b>
      </li>
      {limit && (
        <li class="key-limit">
          {limit.limit} <b>{money(sample.limit)}</b>
        </li>
      )}
      <li class="key-loss">Day's loss {loss !== null && <b>{money(loss)}</b>}</li>
      {closesIn(points).some(({ isException }) => isException) && (
        <li class="key-exception">Over the day before's VaR</li>
      )}
      {hasMarks(true) && <li class="key-dot">Breach</li>}
      {hasMarks(false) && <li class="key-flag">Breach of a limit on another figure</li>}
    </ul>
  );
}

function optionsIn(element: HTMLElement, onPoint: (index?: number | null) => void): UPlot.Options {
  // A canvas cannot read the theme, so each colour is resolved as it is drawn.
  const colour = (name: string) => (): string => {
    element.style.outlineColor = `var(--${name})`;
    return getComputedStyle(element).outlineColor;
  };
  const axis = {
    stroke: colour('muted'),
    grid: { stroke: colour('grid'), width: 1 },
    ticks: { show: false },
  };
  const bars = { paths: UPlot.paths.bars!({ size: [0.7, 12, 1] }), width: 0 };
  const steps = { paths: UPlot.paths.stepped!({ align: 1 }) };
  const styles: Record<(typeof SERIES)[number], UPlot.Series> = {
    loss: { ...bars, fill: colour('columns') },
    exception: { ...bars, fill: colour('warning') },
    lossSoFar: { ...steps, width: 1.5, stroke: colour('columns') },
    limit: { ...steps, width: 1.5, dash: [6, 4], stroke: colour('breach') },
    var: {
      ...steps,
      width: 2,
      stroke: colour('accent'),
      // A single moment makes no line.
      points: {
        show: ({ data: [times] }) => times[0] === times[times.length - 1],
        fill: colour('accent'),
        size: 8,
      },
    },
  };
  return {
    width: element.clientWidth,
    height: element.clientHeight,
    padding: [10, 24, 0, 0],
    tzDate: (seconds) => UPlot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
    legend: { show: false },
    cursor: { y: false, drag: { x: false }, points: { show: false } },
    hooks: { setCursor: [({ cursor }) => onPoint(cursor.idx)] },
    scales: { y: { auto: false } },
    axes: [
      {
        ...axis,
        size: 26,
        space: 85,
        values: (_, ticks, _axis, _space, step) => ticks.map((tick) => tickText(tick, step)),
      },
      { ...axis, size: 52, values: (_, ticks) => ticks.map(compact) },
    ],
    series: [{}, ...SERIES.map((name) => ({ points: { show: false }, ...styles[name] }))],
  };
}

function secondsText(seconds: number): string {
  return timeText(new Date(seconds * 1000).toISOString());
}

const DATE = new Intl.DateTimeFormat('en-US', { month: 'short', day: 'numeric', timeZone: 'UTC' });

/** Short, so that the last one fits on a phone. The legend has the whole time. */
function tickText(seconds: number, stepSeconds: number): string {
  if (!Number.isInteger(seconds)) return '';
  const time = secondsText(seconds).slice(11);
  if (time === '00:00:00') return DATE.format(seconds * 1000);
  return stepSeconds >= 60 ? time.slice(0, 5) : time;
}
