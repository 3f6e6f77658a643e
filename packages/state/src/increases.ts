/** The temporary increases in force, by limit: the last millisecond of each. */
export class Increases extends Map<string, number> {
  #earliestEnd: number | undefined;

  /** Infinity if there is none. It is asked for at every tick, so it is remembered. */
  get earliestEnd(): number {
    return (this.#earliestEnd ??= [...this.values()].reduce((a, b) => Math.min(a, b), Infinity));
  }

  override set(limit: string, end: number): this {
    if (this.has(limit)) this.#earliestEnd = undefined;
    if (this.#earliestEnd !== undefined) this.#earliestEnd = Math.min(this.#earliestEnd, end);
    return super.set(limit, end);
  }

  override delete(limit: string): boolean {
    if (this.get(limit) === this.#earliestEnd) this.#earliestEnd = undefined;
    return super.delete(limit);
  }
}
