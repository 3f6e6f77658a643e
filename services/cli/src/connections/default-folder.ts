// Where an embedded pipeline keeps its state when `--data` names no folder.
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '@tailrace/basics';
import { deskAt } from '@tailrace/importers';

export const STATE_FOLDER = '.tailrace';

/** Each desk file has its own, beside it. A pipeline with no desk file uses the current folder. */
export function defaultDataFolder(desk: string | undefined): string {
  const file = desk === undefined ? 'no-desk' : deskAt(desk);
  return join(dirname(file), STATE_FOLDER, basename(file));
}

/** Where an embedded pipeline keeps its archive when `--archive` names no folder. */
export function archiveIn(dataFolder: string): string {
  return join(dataFolder, 'archive');
}

export interface FolderFlags {
  readonly data?: string;
  readonly desk?: string;
}

/** The data folder that `--data` or `--desk` names, if either does. */
export function dataFolderIn({ data, desk }: FolderFlags): string | undefined {
  if (desk === undefined) return data;
  // A mistyped desk must not get a restore that no `serve` will ever find.
  if (!statSync(deskAt(desk), { throwIfNoEntry: false })?.isFile()) {
    throw new InputError('--desk must name a desk file, or a folder that holds one', {
      file: desk,
    });
  }
  return defaultDataFolder(desk);
}

/**
 * Makes the folder for its owner alone, since it holds positions. An existing one stays as it is.
 * `ifReadOnly` says what to do instead.
 */
export function makeDataFolder(folder: string, ifReadOnly: string): void {
  const parent = dirname(folder);
  try {
    const isNewParent = mkdirSync(parent, { recursive: true }) !== undefined;
    // This keeps the state out of git for a desk that `init` did not write, too.
    if (isNewParent && basename(parent) === STATE_FOLDER)
      writeFileSync(join(parent, '.gitignore'), '*\n');
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new InputError(
      `Cannot write to the data folder ${folder}: ${(error as Error).message}. ${ifReadOnly}`,
    );
  }
}
