import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@tailrace/events';
import { SAMPLE_FOLDER } from '../sample.ts';
import { print } from '../terminal.ts';

export async function run(folder: string): Promise<void> {
  const names = readdirSync(SAMPLE_FOLDER);
  const taken = names.map((name) => join(folder, name)).find((path) => existsSync(path));
  if (taken !== undefined) {
    throw new InputError('it exists already, so nothing was written; name an empty folder', {
      file: taken,
    });
  }
  try {
    cpSync(SAMPLE_FOLDER, folder, { recursive: true });
  } catch (error) {
    throw new InputError(`cannot write here: ${(error as Error).message}`, { file: folder });
  }
  await print(
    `Wrote ${names.join(', ')} in ${folder}`,
    `Next: tailrace report ${join(folder, 'desk.yaml')}`,
  );
}
