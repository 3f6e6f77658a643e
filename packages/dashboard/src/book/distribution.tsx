import type { DistributionAnswer, VarEvent } from '@tailrace/events';
import { money, percent } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';
import { useSession } from '../data/session.ts';
import { useAnswer } from '../data/use-answer.ts';
import { Loaded, Panel } from '../parts/panel.tsx';
import { compact } from '../parts/words.ts';

const [WIDTH, HEIGHT, TOP, BASE] = [420, 215, 34, 195];

export function Distribution({ risk }: { risk: VarEvent }): JSX.Element {
  const { client } = useSession();
  const answer = useAnswer(risk.book, risk.frame, () => client.distribution({ book: risk.book }));
  return (
    <Panel title="Distribution of P&L" note={risk.headline}>
      <Loaded answer={answer}>
        {(value) =>
          value.bins.length > 0 ? <Histogram {...value} /> : <p class="empty">VaR sees no risk</p>
        }
      </Loaded>
    </Panel>
  );
}

function Histogram({ bins, var: valueAtRisk, es }: DistributionAnswer): JSX.Element {
  const reach = bins.at(-1)!.to;
  const x = (pnl: number): number => (WIDTH * (pnl + reach)) / (2 * reach);
  const tallest = Math.max(...bins.map(({ probability }) => probability));
  const step = Number((0.35 * reach).toPrecision(1));
  const ticks = [-2, -1, 0, 1, 2]
    .map((count) => count * step)
    .filter((pnl) => Math.abs(pnl) < 0.95 * reach);
  const rules = [
    { name: 'ES', loss: es, y: 12 },
    { name: 'VaR', loss: valueAtRisk, y: 27 },
  ];
  return (
    <svg
      class="histogram"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`VaR is a loss of ${money(valueAtRisk)} and ES of ${money(es)}`}
    >
      {bins.map(({ from, to, probability }) => {
        // One bad day among hundreds must still show.
        const height = probability > 1e-4 ? Math.max(2, ((BASE - TOP) * probability) / tallest) : 0;
        const isTail = (from + to) / 2 <= -valueAtRisk;
        return (
          <rect
            class={isTail ? 'tail' : undefined}
            x={x(from)}
            width={x(to) - x(from) - 1}
            y={BASE - height}
            height={height}
          >
            <title>{`${money(from)} to ${money(to)}: ${percent(probability)}`}</title>
          </rect>
        );
      })}
      {rules.map(
        ({ name, loss, y }) =>
          loss !== null && (
            <g>
              <line x1={x(-loss)} x2={x(-loss)} y1={y - 9} y2={BASE} />
              <text x={x(-loss) + 4} y={y}>{`${name} ${compact(loss)}`}</text>
            </g>
          ),
      )}
      {ticks.map((pnl) => (
        <text class="tick" x={x(pnl)} y={HEIGHT - 5}>
          {compact(pnl)}
        </text>
      ))}
    </svg>
  );
}
