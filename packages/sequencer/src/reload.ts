import { firstFew, InputError } from '@tailrace/basics';
import type { Definition, DeskFilesStatus } from '@tailrace/events';
import { definitionKey, type State } from '@tailrace/state';
import type { Desk, FiledData } from './desk.ts';
import type { Draft } from './draft.ts';
import { MissedCloses } from './filed-closes.ts';
import { isFiled } from './filed-definitions.ts';
import { isHeldAsStated, takeFiledPositions, type FiledPositions } from './filed-positions.ts';
import { whySecuritiesAreLooser } from './loosening.ts';
import { takePriceDoubts } from './price-doubts.ts';
import { faultInRemovingLive } from './removals.ts';
import { isSecurity } from './restatements.ts';
import { asFirstSized, recordSizes } from './sized-rows.ts';

/** The status goes to every subscriber each second. */
const LISTED_MAX = 50;

const NO_FILES: FiledData = { history: { days: [], closes: [] }, positions: [] };

export interface ReadFiles {
  /** Undefined if the desk has none, or if they could not be read. */
  readonly files?: FiledData;
  /** The file's rows at the prices that the pipeline was seeded with, if it has no record of its own. */
  readonly rowsAtSeed?: FiledData['positions'];
  readonly problem?: string;
}

/** The desk's files as they stand at a restart. */
export function readAgain(state: State, desk: Desk): ReadFiles {
  const { clock, followsFiles, startTime, seededAt, ledger } = state;
  // The closes that a replay's seed left out are its future, and will be streamed.
  const upTo = clock === 'event' && !followsFiles ? startTime : Infinity;
  try {
    const files = desk.reload?.(upTo);
    // Format 1 did not record how rows were sized.
    const lacksSizes =
      seededAt && ledger.sizedRows.size === 0 && files?.positions.some((row) => row.sizedFrom);
    return { files, rowsAtSeed: lacksSizes ? desk.reload!(seededAt).positions : [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The stored state is whole, and a file that is being rewritten must not stop a failover.
    return { problem: `The desk's prices and positions were not read again: ${error.message}` };
  }
}

/** The desk's price and positions files on their way into a pipeline that restarts. */
export class Reload {
  readonly closes: MissedCloses;
  private readonly unreadable: readonly string[];
  private readonly refusedRemovals: string[] = [];
  private files?: FiledData;
  private readonly rowsAtSeed: FiledData['positions'];
  private positions?: FiledPositions;

  constructor(
    private readonly draft: Draft,
    { files, rowsAtSeed = [], problem }: ReadFiles,
    /** The instruments that the desk file or its files have dropped. */
    private readonly removals: readonly Definition[],
  ) {
    this.files = files;
    this.rowsAtSeed = rowsAtSeed;
    this.unreadable = problem === undefined ? [] : [problem];
    this.closes = new MissedCloses(draft, (files ?? NO_FILES).history);
  }

  /** Call once the unread input is in, since a trade in it makes its book a live one. Returns the books that changed. */
  takePositions(): string[] {
    const { positions, history } = this.files ?? NO_FILES;
    this.files = undefined;
    takePriceDoubts(this.draft, history);
    const rows = asFirstSized(this.draft.state, positions, this.rowsAtSeed);
    this.positions = takeFiledPositions(this.draft, rows, history.days.at(-1)?.closeTime ?? 0);
    recordSizes(this.draft, rows);
    this.removeInstruments();
    return this.positions.reloaded;
  }

  /** A removal that is refused stays in the record of the desk file, so the next restart tries it again. */
  private removeInstruments(): void {
    const { draft } = this;
    const filed = new Set(draft.state.deskFile.filter(isFiled).map(definitionKey));
    const holders = [...draft.state.books.holdings.values()];
    const free: Definition[] = [];
    for (const entry of this.removals) {
      const fault = faultInRemovingLive(draft.state, entry);
      // A row leaves a day's file with no word from the user that a live book's contract is now a share.
      const isHeld = (): boolean => holders.some((holdings) => holdings.get(entry.id)?.quantity);
      if (fault === undefined && filed.has(definitionKey(entry)) && isHeld()) continue;
      if (fault === undefined) {
        free.push(entry);
      } else {
        this.refusedRemovals.push(
          `The instrument ${entry.id} has left the desk file, but keeps its terms: ${fault}, and restart`,
        );
      }
    }
    if (free.length === 0 || !this.mayRemoveAlone(free)) return;
    for (const entry of free) draft.add({ kind: 'define', entry, time: draft.time });
    const removed = new Set(free.map(({ id }) => id));
    const definitions = draft.state.deskFile.filter(
      ({ type, id }) => type !== 'instrument' || !removed.has(id),
    );
    draft.add({ kind: 'desk-file', definitions });
  }

  /** An instrument that nobody holds may still be an underlying, or in a benchmark. */
  private mayRemoveAlone(removals: readonly Definition[]): boolean {
    const { state } = this.draft;
    const { settings, defined } = state.catalogue;
    if (!settings.approvals) return true;
    const live = removals.filter(isSecurity).filter(({ id }) => defined.instrument.has(id));
    const reason = whySecuritiesAreLooser(state, live);
    if (reason === undefined) return true;
    this.refusedRemovals.push(
      `The desk file has dropped ${firstFew(live.map(({ id }) => id))}, but the terms are kept: ${reason}, so it needs approval; send that instrument's removal as an event, and restart once it is approved`,
    );
    return false;
  }

  /** Undefined if the pipeline agrees with its files. A difference goes once events have mended it. */
  get status(): DeskFilesStatus | undefined {
    const { state } = this.draft;
    const problems = [
      ...this.unreadable,
      ...this.refusedRemovals,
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
