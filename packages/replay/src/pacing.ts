import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { DAY_MS, InputError } from '@tailrace/basics';
import type { Step } from '@tailrace/sequencer';

/** A longer gap in the data is skipped, not waited out. It may be no more than a mistyped year. */
const GAP_MS_MAX = 31 * DAY_MS;

/** One timer cannot run for longer than 24 days. */
const SLEEP_MS_MAX = DAY_MS;

/** A replay that never has to wait still lets go this often, so that its controls are heard. */
const BUSY_MS_MAX = 50;

/**
 * Holds each step of a replay back until its time, at `speed` times real time. The controls may be
 * used at any moment, and change no figure: only when it arrives.
 *
 * @example
 * const pacer = new Pacer(86_400);
 * const done = replayIntoLog(log, steps, { pacer, warn });
 * pacer.pause();
 * pacer.step();
 */
export class Pacer {
  #speed = Infinity;
  #state: 'playing' | 'paused' | 'stopped' = 'playing';
  /** An event time, and when the replay stood there by the monotonic clock. */
  #anchor = { eventTime: -Infinity, atMs: 0 };
  /** The time of the last step let through, and of the latest asked about. */
  #released = -Infinity;
  #next = -Infinity;
  #stepsOwed = 0;
  #busySince = performance.now();
  #change = new AbortController();

  constructor(speed = Infinity) {
    this.setSpeed(speed);
  }

  get speed(): number {
    return this.#speed;
  }

  get state(): 'playing' | 'paused' | 'stopped' {
    return this.#state;
  }

  /** `Infinity` is as fast as it can go. */
  setSpeed(speed: number): void {
    if (!(speed > 0)) throw new InputError(`a speed must be above 0, not ${speed}`);
    this.#settle();
    this.#speed = speed;
  }

  pause(): void {
    this.#enter('paused');
  }

  resume(): void {
    this.#stepsOwed = 0;
    this.#enter('playing');
  }

  /** Lets through all that has the next time in the data, which for closes is a day, and pauses. */
  step(): void {
    this.#stepsOwed += 1;
    this.#enter('paused');
  }

  /** Ends the replay for good, even if it is paused. */
  stop(): void {
    this.#enter('stopped');
  }

  /** How long until the step is due, as things stand. Steps of one time are never parted. */
  delayMs({ time }: Pick<Step, 'time'>): number {
    if (time <= this.#released || this.#state === 'stopped') return 0;
    this.#next = time;
    if (this.#state === 'paused') return this.#stepsOwed > 0 ? 0 : Infinity;
    if (this.#speed === Infinity || time - this.#released > GAP_MS_MAX) return 0;
    return this.#anchor.atMs + (time - this.#anchor.eventTime) / this.#speed - performance.now();
  }

  /** False if the replay was stopped instead. */
  async waitFor(step: Pick<Step, 'time'>): Promise<boolean> {
    const { time } = step;
    if (time <= this.#released) return true;
    if (performance.now() - this.#busySince > BUSY_MS_MAX) {
      await nextTurn();
      this.#busySince = performance.now();
    }
    for (let delayMs = this.delayMs(step); delayMs > 0; delayMs = this.delayMs(step)) {
      const { signal } = this.#change;
      // It rejects only when a control cuts it short.
      await sleep(Math.min(delayMs, SLEEP_MS_MAX), undefined, { signal }).catch(() => undefined);
    }
    if (this.#state === 'stopped') return false;

    const isStepped = this.#state === 'paused';
    if (isStepped) this.#stepsOwed -= 1;
    if (isStepped || time - this.#released > GAP_MS_MAX) {
      this.#anchor = { eventTime: time, atMs: performance.now() };
    }
    this.#released = time;
    return true;
  }

  #enter(state: Pacer['state']): void {
    this.#settle();
    if (this.#state !== 'stopped') this.#state = state;
  }

  /** Takes stock before a control acts, so that no time is made up for afterwards. */
  #settle(): void {
    const now = performance.now();
    const { eventTime, atMs } = this.#anchor;
    const speed = this.#state === 'playing' ? this.#speed : 0;
    const reached = speed === Infinity ? this.#next : eventTime + (now - atMs) * speed;
    this.#anchor = { eventTime: Math.min(reached, this.#next), atMs: now };
    this.#change.abort();
    this.#change = new AbortController();
  }
}
