import type { Logger } from 'pino';

/** Turns the failures of many callers into one line when a server goes, and one when it is back. */
export class Outage {
  private readonly waiting = new Set<object>();
  private hasWarned = false;

  /** `server` names it in the lines, so it must hold no secret. */
  constructor(
    private readonly server: string,
    private readonly logger: Logger,
  ) {}

  get isOn(): boolean {
    return this.waiting.size > 0;
  }

  failed(caller: object, cause: string): void {
    this.waiting.add(caller);
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.logger.warn(`${this.server} is unreachable (${cause}). Retrying until it is back.`);
  }

  succeeded(caller: object): void {
    this.waiting.delete(caller);
    if (!this.hasWarned || this.isOn) return;
    this.hasWarned = false;
    this.logger.info(`${this.server} is back.`);
  }

  /** The caller has stopped waiting, which says nothing about the server. */
  gaveUp(caller: object): void {
    this.waiting.delete(caller);
  }
}
