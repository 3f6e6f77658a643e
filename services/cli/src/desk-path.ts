import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@tailrace/basics';

const DESK_NAMES = ['desk.yaml', 'desk.yml', 'desk.json'];

/** A folder that holds a desk file stands for it. Any other path stays as it is. */
export function deskAt(path: string): string {
  return deskIn(path) ?? path;
}

export function deskNearby(): string {
  const found = deskIn('.');
  if (found !== undefined) return found;
  throw new InputError(
    'Name a desk file, or both a price file and a positions file. `tailrace init` writes a desk',
  );
}

function deskIn(folder: string): string | undefined {
  return DESK_NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
}
