import { FILED_BOOKS, UNHELD, type FaultDesk } from '../promise/desk.ts';

/** Edits the desk's files, as their owner might before a restart. */
export class FileEditor {
  /** The books that have an acknowledged trade, though ingest may not have read it yet. */
  readonly traded = new Set<string>();

  constructor(private readonly desk: FaultDesk) {}

  /** A new close, a row that moves to another book, and rows of live books that must be ignored. */
  edit() {
    const { history, lateCloses, positions, writeFiles } = this.desk;
    history.closes[UNHELD]!.push(...lateCloses.splice(0, 1));
    const row = positions.pop()!;
    positions.push({ ...row, book: FILED_BOOKS.find((book) => book !== row.book)! });
    writeFiles(
      positions.map((each) => (this.traded.has(each.book) ? { ...each, quantity: 1 } : each)),
    );
  }

  /** Leaves the files that an unbroken run would have been seeded with. */
  undoIgnored() {
    this.desk.writeFiles(this.desk.positions);
  }
}
