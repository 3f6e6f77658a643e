import { receiptFor, SUBMISSIONS } from '@tailrace/runtime';
import { Ledger, type Entry, type Input } from '../promise/ledger.ts';
import { isTracer, type Workload } from '../promise/workload.ts';
import type { Nemesis } from './nemesis.ts';
import { SkewedClocks } from './skewed-clocks.ts';
import { pause } from './virtual-time.ts';
import type { World } from './world.ts';

const [DAYS, STEPS_PER_DAY, STEP_MS] = [3, 5, 700];

/** The firm's feeds. They lose requests and replies, resend, and now and then give up. */
export class Sender {
  readonly ledger = new Ledger();

  constructor(
    private readonly world: World,
    private readonly workload: Workload,
    private readonly nemesis: Nemesis,
  ) {}

  async run() {
    const { world, workload, ledger } = this;
    const skewed = new SkewedClocks(world);
    for (let day = 0; day < DAYS; day++) {
      for (let step = 0; step < STEPS_PER_DAY; step++) {
        await pause(STEP_MS);
        await Promise.all(workload.next(STEP_MS, 1).map((input) => this.send(input)));
        // A statement is true only if each trade before it got in.
        for (const input of skewed.next(world.clock === 'wall' ? Date.now() : workload.time))
          await this.send(input, { mayGiveUp: false });
        const earlier = world.dice.pick(
          ledger.entries.filter((entry) => entry.receipts.length > 0 && isSafeToRepeat(entry)),
        );
        if (world.strikes('redelivery', 0.2)) earlier.receipts.push(await this.append(earlier));
      }
      ledger.closedDates.push(workload.date);
      const close = workload.endDay();
      // On the wall clock the night passes at a stroke, and ingest must see to the close itself.
      if (world.clock === 'wall') world.time.setDate(workload.time);
      else await this.send(close);
    }
  }

  private async send(input: Input, { mayGiveUp = true } = {}) {
    const { world } = this;
    const entry = this.ledger.enter(input);
    await pause(world.dice.between(0, 30));
    // Only a trade leaves a trace from which the checker can tell whether it got in.
    const isTraceable = entry.events.some(({ type }) => type === 'trade');
    while (world.strikes('unanswered send', isTraceable ? 0.15 : 0.05)) {
      if (world.dice.chance(0.5)) await this.append(entry);
      if (mayGiveUp && isTraceable && world.strikes('abandoned send', 0.5)) return;
    }
    // The gateway's retry can land much later.
    const posted = isSafeToRepeat(entry) ? await this.post(entry) : undefined;
    entry.receipts.push(posted ?? (await this.append(entry)));
    for (const event of entry.events)
      if (event.type === 'trade' && !isTracer(event)) world.editor.traded.add(event.book);
  }

  /** Undefined unless the gateway acknowledges it. */
  private async post({ topic, value }: Entry): Promise<string | undefined> {
    if (topic !== SUBMISSIONS.topic) return undefined;
    const reply = await this.nemesis.server?.inject({
      method: 'POST',
      url: '/v1/events',
      body: value,
    });
    return reply?.statusCode === 202 ? reply.json().receipt : undefined;
  }

  private async append({ topic, partition, value }: Entry) {
    const offset = await this.world.shared.log.append(topic, partition, [{ value }]);
    return receiptFor({ topic, partition, offset });
  }
}

/** A position with no date would set the holding again, as of its second arrival. */
function isSafeToRepeat({ events }: Entry) {
  return !events.some(({ type, time }) => type === 'position' && !time);
}
