import { InputError, type DeskFilesStatus } from '@tailrace/events';
import type { Desk, DeskFiles } from './desk.ts';
import type { Draft } from './draft.ts';
import { FiledCloses } from './filed-closes.ts';
import { isHeldAsStated, takeFiledPositions, type FiledPositions } from './filed-positions.ts';

/** The status goes to every subscriber each second. */
const LISTED_MAX = 50;

const NO_FILES: DeskFiles = { history: { days: [], closes: [] }, positions: [] };

/** The desk's price and positions files as they stand at a restart, on their way into the pipeline. */
export class Reload {
  readonly closes: FiledCloses;
  private readonly unreadable: string[] = [];
  private files?: DeskFiles;
  private positions?: FiledPositions;

  constructor(
    private readonly draft: Draft,
    desk: Desk,
  ) {
    const { clock, followsFiles, startTime } = draft.state;
    // The closes that a replay's seed left out are its future, and will be streamed.
    const upTo = clock === 'event' && !followsFiles ? startTime : Infinity;
    try {
      this.files = desk.reload?.(upTo);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The stored state is whole, and a file that is being rewritten must not stop a failover.
      this.unreadable.push(`The desk's prices and positions were not read again: ${error.message}`);
    }
    this.closes = new FiledCloses(draft, (this.files ?? NO_FILES).history);
  }

  /** Call once the unread input is in, since a trade in it makes its book a live one. Returns the books that changed. */
  takePositions(): string[] {
    const { positions, history } = this.files ?? NO_FILES;
    this.files = undefined;
    this.positions = takeFiledPositions(this.draft, positions, history.days.at(-1)?.closeTime ?? 0);
    return this.positions.reloaded;
  }

  /** Undefined if the pipeline agrees with its files. A difference goes once events have mended it. */
  get status(): DeskFilesStatus | undefined {
    const { state } = this.draft;
    const problems = [
      ...this.unreadable,
      ...this.closes.problems,
      ...(this.positions?.problems ?? []),
    ];
    const differing = this.positions?.ignored.filter((row) => !isHeldAsStated(state, row)) ?? [];
    if (problems.length + differing.length === 0) return undefined;
    return {
      differenceCount: differing.length,
      differences: differing.slice(0, LISTED_MAX).map(({ book, symbol, quantity }) => ({
        book,
        symbol,
        file: quantity,
        live: state.books.quantity(book, symbol),
      })),
      problemCount: problems.length,
      problems: problems.slice(0, LISTED_MAX),
    };
  }
}
