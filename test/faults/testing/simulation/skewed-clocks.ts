import { SUBMISSIONS } from '@tailrace/runtime';
import { OPENING_PRICE } from '../promise/desk.ts';
import type { Input } from '../promise/ledger.ts';
import { inputOf } from '../promise/workload.ts';
import type { World } from './world.ts';

const SKEW_MS_MAX = 20_000;
const HOLDING = { book: 'desk1/skewed', symbol: 'B' };

/**
 * One book's trades and its true position statements, from two systems whose clocks are each off.
 * The holding must be the sum of the trades, as if no statement had come.
 */
export class SkewedClocks {
  private readonly tradeSkewMs: number;
  private readonly statementSkewMs: number;
  private held = 0;

  constructor(private readonly world: World) {
    this.tradeSkewMs = world.dice.between(-SKEW_MS_MAX, SKEW_MS_MAX);
    this.statementSkewMs = world.dice.between(-SKEW_MS_MAX, SKEW_MS_MAX);
  }

  /** To be sent in this order, at the given true time. */
  next(now: number): Input[] {
    const { dice, clock } = this.world;
    const quantity = dice.between(1, 9);
    this.held += quantity;
    const trade = { type: 'trade', id: `S${this.held}`, version: 1, ...HOLDING, quantity };
    const inputs = [
      [{ ...trade, price: OPENING_PRICE, time: now + this.tradeSkewMs }],
    ] as object[][];
    if (dice.chance(0.5)) {
      // On the event clock, two dates are believed whatever clocks they came from.
      const isDated = clock === 'wall' && dice.chance(0.5);
      const time = isDated ? now + this.statementSkewMs : undefined;
      inputs.push([{ type: 'position', ...HOLDING, quantity: this.held, time }]);
      this.world.count(`${isDated ? 'dated' : 'undated'} position`);
    }
    this.world.count(this.tradeSkewMs < 0 ? 'slow clock' : 'fast clock');
    return inputs.map((events) => inputOf(SUBMISSIONS, events));
  }
}
