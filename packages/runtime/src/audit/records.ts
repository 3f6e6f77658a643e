import { ArchiveReader, type ArchiveView, type Damage } from '@tailrace/archive';
import { InputError } from '@tailrace/basics';
import type { Log } from '@tailrace/transport';

/** What one question is answered from: a log, its archive as of one commit, or both. */
export class AuditRecords {
  private readonly damageByFile = new Map<string, Damage>();

  /** `ask` is called again if the archive is compacted meanwhile. */
  static async read<T>(
    { log, identity, folder }: { log?: Log; identity?: string; folder?: string },
    ask: (records: AuditRecords) => Promise<T>,
  ): Promise<T> {
    if (folder === undefined) return ask(new AuditRecords(log));
    return new ArchiveReader(folder).read(async (view) => {
      const { head } = view;
      if (!head && !log) throw new InputError(`${folder} is not an archive that serve has written`);
      if (!head) return ask(new AuditRecords(log, undefined, `${folder} holds no archive`));
      // A restored pipeline uses frame numbers again, so another history would give plausible figures.
      if (log && head.log !== identity) {
        const why = `${folder} is the archive of another pipeline, or of this one before a restore, and can be read only alone`;
        return ask(new AuditRecords(log, undefined, why));
      }
      return ask(new AuditRecords(log, view));
    });
  }

  private constructor(
    readonly log: Log | undefined,
    readonly archive?: ArchiveView,
    /** Why a folder that was named is not read. */
    readonly whyNoArchive?: string,
  ) {}

  /** The files that the question needed and could not read. */
  get damaged(): Damage[] {
    return [...this.damageByFile.values()];
  }

  /** Every answer of the archive goes through here. */
  note<T extends { readonly damaged: readonly Damage[] }>(answer: T): T {
    for (const damage of answer.damaged) this.damageByFile.set(damage.file, damage);
    return answer;
  }
}
