// A security master and a positions file define instruments, as the desk file itself does.
import type { Definition } from '@tailrace/events';
import { definitionKey } from '@tailrace/state';
import type { Desk, FiledData, FiledDefinition } from './desk.ts';

/** In the state's record of the desk file, only what its files defined has a `statedAs`. It may be empty. */
export function isFiled(entry: FiledDefinition): boolean {
  return entry.statedAs !== undefined;
}

/**
 * The desk file's definitions, and then those of its files. If the files could not be read, what they
 * defined last time stands. So does the volatility or the spread that an unedited row implied, since
 * its price belongs with the closes of that time.
 */
export function definitionsOf(
  desk: Desk,
  files: FiledData | undefined,
  recorded: readonly FiledDefinition[],
): FiledDefinition[] {
  const before = new Map(recorded.filter(isFiled).map((entry) => [definitionKey(entry), entry]));
  const filed = (files ? (files.definitions ?? []) : [...before.values()]).map((entry) => {
    const { statedAs = '' } = entry;
    const earlier = before.get(definitionKey(entry));
    const wasPriced = earlier?.type === 'instrument' && earlier.definition?.kind !== 'unpriced';
    const stands = wasPriced && statedAs !== '' && earlier.statedAs!.startsWith(statedAs);
    return stands ? earlier : { ...entry, statedAs };
  });
  const own = new Set(desk.definitions.map(definitionKey));
  return [...desk.definitions, ...filed.filter((entry) => !own.has(definitionKey(entry)))];
}

/** As an event would give it. */
export function withoutStatement({ statedAs, ...entry }: FiledDefinition): Definition {
  return entry;
}
