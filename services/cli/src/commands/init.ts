import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@tailrace/basics';
import { draftDesk, openDesk } from '@tailrace/importers';
import { SAMPLE_FOLDER } from '@tailrace/sdk/sample-folder';
import { STATE_FOLDER } from '../connections/default-folder.ts';
import type { DeskFlags } from '../open-engine.ts';
import { readingOf } from '../reading.ts';
import { print, warn } from '../terminal.ts';

export async function run(folder: string, flags: DeskFlags): Promise<void> {
  const { prices, securities, positions } = flags;
  const desk = join(folder, 'desk.yaml');
  if ((prices ?? securities ?? positions) === undefined) {
    // The sample itself may have been served.
    const names = readdirSync(SAMPLE_FOLDER).filter((name) => name !== STATE_FOLDER);
    write(folder, names, () => {
      for (const name of names) cpSync(join(SAMPLE_FOLDER, name), join(folder, name));
    });
    return print(`Wrote ${names.join(', ')} in ${folder}`, `Next: tailrace report ${desk}`);
  }

  if ([...(prices ?? []), ...(securities ?? []), positions].includes('-')) {
    throw new InputError('A desk names its files, so it cannot start from standard input');
  }
  const text = draftDesk(folder, { prices, securities, positions, reading: readingOf(flags) });
  write(folder, ['desk.yaml'], () => writeFileSync(desk, text));
  openDesk({ file: desk, warn }).load();
  await print(
    `Wrote ${desk}. Its currency and factors are worked out from your files, so read it over`,
    `Next: tailrace check ${desk}, then tailrace report ${desk}`,
  );
}

function write(folder: string, names: readonly string[], act: () => void): void {
  // An earlier desk's state would be resumed in place of the new desk's positions.
  const taken = [...names, join(STATE_FOLDER, 'desk.yaml')]
    .map((name) => join(folder, name))
    .find((path) => existsSync(path));
  if (taken !== undefined) {
    throw new InputError('it exists already, so nothing was written; name an empty folder', {
      file: taken,
    });
  }
  try {
    mkdirSync(folder, { recursive: true });
    ignoreState(join(folder, '.gitignore'));
    act();
  } catch (error) {
    throw new InputError(`cannot write here: ${(error as Error).message}`, { file: folder });
  }
}

/** Keeps the state that `serve` writes, which holds positions, out of git. */
function ignoreState(gitignore: string): void {
  const rule = `${STATE_FOLDER}/`;
  const rules = existsSync(gitignore) ? readFileSync(gitignore, 'utf8') : '';
  if (rules.split(/\r?\n/).includes(rule)) return;
  appendFileSync(gitignore, `${rules === '' || rules.endsWith('\n') ? '' : '\n'}${rule}\n`);
}
