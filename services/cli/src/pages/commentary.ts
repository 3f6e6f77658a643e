import type { InputEvent, OutputEvent, VarEvent } from '@tailrace/events';
import { describeExplanation, money, printableLine, units } from '@tailrace/reports';
import type { Step } from '@tailrace/sequencer';
import { styled } from '../terminal.ts';
import { describeAlert } from './event-line.ts';
import { headlineOf } from './format.ts';

/** The limit's mark sits this far along the bar, which stops at twice that. */
const LIMIT_COLUMN = 14;

/** The demo's running account: a line for each close, with arrivals and alerts as they happen. */
export class Commentary {
  private readonly arrivals: { readonly time: number; readonly text: string }[];

  constructor(
    steps: readonly Step[],
    private readonly firmLimit: number,
  ) {
    this.arrivals = steps.flatMap(({ time, arrivals }) =>
      arrivals.flatMap(({ event }) => describeArrival(event).map((text) => ({ time, text }))),
    );
  }

  introduction(): string[] {
    return [
      styled(
        'bold',
        'Autumn 2008, replayed through a sample desk of shares, options, bonds, oil and currencies',
      ),
      `The firm's one-day 99% VaR at each close, in dollars. | marks its limit of ${money(this.firmLimit)}.`,
      '',
      styled('bold', row('Close', "Day's P&L", 'Historical', 'Filtered')),
    ];
  }

  on(events: readonly OutputEvent[]): string[] {
    const lines: string[] = [];
    for (const event of events) {
      while (this.arrivals[0] && this.arrivals[0].time <= Date.parse(event.time)) {
        lines.push(styled('cyan', `  > ${printableLine(this.arrivals.shift()!.text)}`));
      }
      if (event.type === 'alert') {
        const { explanation, ...alert } = event;
        lines.push(`  ! ${describeAlert(alert)}`);
        if (explanation) lines.push(`    ${printableLine(describeExplanation(explanation))}`);
      }
      if (event.type === 'var' && event.book === 'total' && event.closeDate)
        lines.push(this.closeLine(event));
    }
    return lines;
  }

  private closeLine(event: VarEvent): string {
    const risk = headlineOf(event).var ?? 0;
    const length = Math.min(Math.round((LIMIT_COLUMN * risk) / this.firmLimit), 2 * LIMIT_COLUMN);
    const within = '█'.repeat(Math.min(length, LIMIT_COLUMN)).padEnd(LIMIT_COLUMN);
    const beyond = styled('red', '█'.repeat(Math.max(length - LIMIT_COLUMN, 0)));
    const figures = [event.pnl, event.measures.historical?.var, risk].map(money);
    return `${row(event.closeDate!, ...figures)}  ${within}|${beyond}`;
  }
}

function row(date: string, ...figures: string[]): string {
  return date.padEnd(10) + figures.map((figure) => figure.padStart(12)).join('');
}

function describeArrival(event: InputEvent): string[] {
  if (event.type === 'scenario') return [`new scenario: ${event.id}`];
  if (event.type !== 'trade') return [];
  const { book, symbol, quantity } = event;
  return [
    `trade: ${book} ${quantity < 0 ? 'sells' : 'buys'} ${units(Math.abs(quantity))} ${symbol}`,
  ];
}
