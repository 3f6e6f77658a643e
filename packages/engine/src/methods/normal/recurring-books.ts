/** Foresees which books will be asked about, as one with a limit is whenever the prices move. */
export class RecurringBooks {
  private market = 0;
  /** By book: the last two markets that it was asked at. */
  private readonly asked = new Map<string, { last: number; before: number }>();

  /** Call when the prices have moved. */
  nextMarket(): void {
    this.market += 1;
  }

  note(book: string): void {
    const { market } = this;
    const asked = this.asked.get(book);
    if (!asked) this.asked.set(book, { last: market, before: -Infinity });
    else if (asked.last < market) [asked.before, asked.last] = [asked.last, market];
  }

  /** Those that were asked at the last two markets, and not yet at this one. */
  get expected(): string[] {
    const books: string[] = [];
    for (const [book, { before, last }] of this.asked)
      if (before === this.market - 2 && last === this.market - 1) books.push(book);
    return books;
  }
}
